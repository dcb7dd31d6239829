// Weight gradients. A fragment sums a 4 × 4 block of one gradient over some of the steps, and writes its four rows to
// the four layers of the gradient texture. Unpacking adds the partial sums up.
import { range } from '../../collections.ts';
import { LANES, type Reduction, type View, vectorsIn, weightIndex } from '../../schedule/plan.ts';
import type { Packing } from '../packing.ts';
import type { Shader, ShaderWriter } from './shader.ts';
import { foldOf, LIST_WIDTH, type Shape } from './sheets.ts';

/** The sum is split over stretches of steps until there are about this many fragments to keep a GPU busy. */
const FRAGMENTS_WANTED = 2048;

export interface ReductionDraw {
  shader: Shader;
  /** The rows of the gradient texture that it fills. */
  y: number;
  rows: number;
}

/** `layers` has a packing for each layer of the gradient texture. */
export function writeReduction(
  writer: ShaderWriter,
  across: View,
  { view, block }: Reduction['factors'][number],
  layers: Packing[],
  { steps, batch }: Shape,
): ReductionDraw {
  const height = view?.width ?? 1;
  const vectors = vectorsIn(across.width);
  const blocks = vectors * vectorsIn(height);
  const stretch = Math.ceil(steps / Math.ceil(FRAGMENTS_WANTED / blocks));
  const fragments = blocks * Math.ceil(steps / stretch);
  const rows = Math.ceil(fragments / LIST_WIDTH);
  const y = layers[0].length / LANES / LIST_WIDTH;
  for (const [lane, packing] of layers.entries()) {
    packing.add(rows * LIST_WIDTH * LANES, (position) => {
      const fragment = Math.floor(position / LANES);
      const row = Math.floor((fragment % blocks) / vectors) * LANES + lane;
      const column = (fragment % vectors) * LANES + (position % LANES);
      return fragment < fragments && row < height && column < across.width ? weightIndex(block, row, column) : -1;
    });
  }

  writer.line(
    `int fragment = here.y * ${LIST_WIDTH} + here.x, first = fragment / ${blocks} * ${stretch};`,
    `int column = fragment % ${vectors}, row = fragment % ${blocks} / ${vectors}, example = 0;`,
    'mat4 total = mat4(0);',
    `for (int t = first; t < min(first + ${stretch}, ${steps}); t++) {`,
    `for (example = 0; example < ${batch}; example += ${foldOf(batch)}) {`,
  );
  const [readRight, readLeft] = [writer.reader(across), view && writer.reader(view)];
  const terms = range(foldOf(batch)).map((further) => {
    const right = writer.let('vec4', readRight('column', further));
    return readLeft ? `outerProduct(${right}, ${writer.let('vec4', readLeft('row', further))})` : right;
  });
  writer.line(`${readLeft ? 'total' : 'total[0]'} += ${terms.join(' + ')};`, '}', '}');
  writer.line(...range(LANES).map((lane) => `out${lane} = total[${lane}];`));
  return { shader: writer.finish(LANES), y, rows };
}
