// The GLSL for each kind of kernel. A fragment computes four neighbouring units at one step, for one row of its sheet.
import { range, sum } from '../../collections.ts';
import {
  type ConcatKernel,
  type FoldKernel,
  type Kernel,
  LANES,
  type MapKernel,
  type ProductKernel,
  productWeights,
  type SpreadKernel,
  vectorsIn,
  weightIndex,
} from '../../schedule/plan.ts';
import type { Packing } from '../packing.ts';
import { EXPRESSIONS, FUNCTIONS } from './functions.ts';
import type { Shader, ShaderWriter } from './shader.ts';
import type { Sheet } from './sheets.ts';

const LANE_NAMES = 'xyzw';

export function writeKernel(
  writer: ShaderWriter,
  kernel: Kernel,
  target: Sheet,
  weights: Packing,
  isScan: boolean,
): Shader {
  const { fold, rowsPerStep, layers } = target;
  const [step, row] = isScan ? ['0', 'here.y'] : [`here.y / ${rowsPerStep}`, `here.y % ${rowsPerStep}`];
  writer.line(`int t = origin.z + ${step}, example = ${row} * ${fold};`);
  if (kernel.kind === 'map') writeMap(writer, kernel, weights);
  else if (kernel.kind === 'product') writeProduct(writer, kernel, weights, fold);
  else if (kernel.kind === 'spread') writeSpread(writer, kernel);
  else if (kernel.kind === 'fold') writeFold(writer, kernel);
  else writeConcat(writer, kernel);
  return writer.finish(layers, kernel.kind === 'map' ? FUNCTIONS : '');
}

function writeMap(writer: ShaderWriter, { width, instructions }: MapKernel, weights: Packing): void {
  const results: string[] = [];
  let outputs = 0;
  for (const step of instructions) {
    let value: string;
    if (step.kind === 'load') value = writer.reader(step.view)('here.x');
    else if (step.kind === 'constant') value = `vec4(${step.value.toExponential(9)})`;
    else if (step.kind === 'apply') value = EXPRESSIONS[step.name](...step.args.map((arg) => results[arg]));
    else {
      const start = weights.add(vectorsIn(width) * LANES, (unit) =>
        unit < width ? weightIndex(step.block, 0, unit) : -1,
      );
      value = `texelFetch(weights, listed(${writer.given(start / LANES)} + here.x), 0)`;
    }
    results.push(writer.let('vec4', value));
    if (step.kind === 'apply' && step.out) writer.line(`out${outputs++} = ${results.at(-1)};`);
  }
}

/** Weights are packed `[result vector][operand unit]`, so a fragment reads its own straight through, four at a time. */
function writeProduct(writer: ShaderWriter, kernel: ProductKernel, weights: Packing, fold: number): void {
  const units = kernel.operands.flatMap(({ width }, operand) =>
    range(vectorsIn(width) * LANES).map((unit) => (unit < width ? { operand, unit } : undefined)),
  );
  // Starting on a multiple of four texels keeps each group of four within one row of the texture.
  weights.add(-weights.length & (LANES * LANES - 1), () => -1);
  const weightAt = productWeights(kernel);
  const start = weights.add(vectorsIn(kernel.out.width) * units.length * LANES, (position) => {
    const texel = Math.floor(position / LANES);
    const source = units[texel % units.length];
    return source
      ? weightAt(source.operand, source.unit, Math.floor(texel / units.length) * LANES + (position % LANES))
      : -1;
  });

  const first = writer.let('int', `${writer.given(start / LANES)} + here.x * ${units.length}`);
  const totals = range(fold).map(() => writer.let('vec4', 'vec4(0)'));
  let before = 0;
  for (const operand of kernel.operands) {
    const read = writer.reader(operand);
    const accumulate = (vector: string, lanes: number): void => {
      const at = writer.let('ivec3', `listed(${first} + ${before} + ${vector} * ${LANES})`);
      const rows = range(lanes).map((lane) =>
        writer.let('vec4', `texelFetch(weights, ${at} + ivec3(${lane}, 0, 0), 0)`),
      );
      for (const [further, total] of totals.entries()) {
        const x = writer.let('vec4', read(vector, further));
        writer.line(`${total} += ${rows.map((row, lane) => `${x}.${LANE_NAMES[lane]} * ${row}`).join(' + ')};`);
      }
    };
    const whole = Math.floor(operand.width / LANES);
    if (whole > 0) {
      writer.line(`for (int k = 0; k < ${whole}; k++) {`);
      accumulate('k', LANES);
      writer.line('}');
    }
    if (operand.width % LANES > 0) accumulate(String(whole), operand.width % LANES);
    before += vectorsIn(operand.width) * LANES;
  }
  writer.line(...totals.map((total, further) => `out${further} = ${total};`));
}

function writeConcat(writer: ShaderWriter, { parts }: ConcatKernel): void {
  const readers = parts.map((part) => writer.reader(part));
  writer.line(
    'vec4 joined = vec4(0);',
    `for (int lane = 0; lane < ${LANES}; lane++) {`,
    `int unit = here.x * ${LANES} + lane;`,
  );
  for (const [index, read] of readers.entries()) {
    const start = sum(parts.slice(0, index).map(({ width }) => width));
    const within = `(unit - ${start})`;
    const isInside = `unit >= ${start} && unit < ${start + parts[index].width}`;
    writer.line(`if (${isInside}) joined[lane] = ${read(`(${within} >> 2)`)}[${within} & 3];`);
  }
  writer.line('}', 'out0 = joined;');
}

/** Runs `lines` for each of the fragment's units below `width`. They set `result[lane]`. */
function writeByUnit(writer: ShaderWriter, width: number, lines: string[]): void {
  writer.line(
    'vec4 result = vec4(0);',
    `for (int lane = 0; lane < ${LANES}; lane++) {`,
    `int unit = min(here.x * ${LANES} + lane, ${width - 1});`,
    ...lines,
    '}',
    'out0 = result;',
  );
}

function writeSpread(writer: ShaderWriter, { source, pattern, out }: SpreadKernel): void {
  const read = writer.reader(source);
  const at = pattern === 'each' ? `unit / ${out.width / source.width}` : `unit % ${source.width}`;
  writeByUnit(writer, out.width, [`int at = ${at};`, `result[lane] = ${read('(at >> 2)')}[at & 3];`]);
}

function writeFold(writer: ShaderWriter, { source, pattern, by, out }: FoldKernel): void {
  const read = writer.reader(source);
  const terms = source.width / out.width;
  writeByUnit(writer, out.width, [
    'float total = 0.0;',
    `for (int k = 0; k < ${terms}; k++) {`,
    `int at = ${pattern === 'each' ? `unit * ${terms} + k` : `k * ${out.width} + unit`};`,
    `float term = ${read('(at >> 2)')}[at & 3];`,
    by === 'max' ? 'total = k == 0 ? term : max(total, term);' : 'total += term;',
    '}',
    'result[lane] = total;',
  ]);
}
