// Turns a linearisation into WebAssembly that carries the derivatives along a sequence, and sums their products.
import { type Address, assemble, doubles, type Int, int, Routine, vector } from '../../backends/wasm/assembler.ts';
import { range } from '../../collections.ts';
import { Gram } from './gram.ts';
import type { Factor, Linearisation, Sum } from './linearise.ts';

const FLOAT = 4;
const LANES = 4;
const VECTOR = FLOAT * LANES;
/** Vectors of a row that are summed side by side, so that each factor is loaded less often. */
const VECTORS_AT_ONCE = 8;
/** One mask for each choice among the lanes. */
const MASKS = 2 ** LANES;

type Routines = Record<string, (address: number) => void>;

export class Sensitivities {
  /** Its columns are the weights' and then the error. */
  readonly gram: Gram;
  private readonly plan: Linearisation;
  private readonly floats: Float32Array;
  private readonly vectors: number;
  private readonly block: number;
  /** In bytes. */
  private readonly starts: Record<'masks' | 'ones' | 'weights' | 'rows' | 'factors', number>;
  private readonly step: Routines[string];
  private readonly copyOutput: Routines[string][];

  /** `mostFactors` is the length of the longest recording that `load` will be given. */
  constructor(plan: Linearisation, weightCount: number, mostFactors: number) {
    this.plan = plan;
    // Blocks of one size need the code for a block only once.
    const blocks = Math.ceil(plan.columns.length / LANES / VECTORS_AT_ONCE);
    this.block = Math.ceil(plan.columns.length / LANES / blocks);
    this.vectors = blocks * this.block;
    const sizes = [MASKS, 2, Math.ceil(weightCount / LANES), plan.rows * this.vectors, mostFactors / LANES + 2];
    const before = (part: number): number => VECTOR * sizes.slice(0, part).reduce((a, b) => a + Math.ceil(b), 0);
    this.gram = new Gram(plan.columns.length + 1, before(sizes.length));
    const [masks, ones, weights, rows, factors] = sizes.map((_, part) => this.gram.end + before(part));
    this.starts = { masks, ones, weights, rows, factors };
    const { memory } = this.gram;
    this.floats = new Float32Array(memory.buffer);
    this.floats.fill(1, ones / FLOAT, weights / FLOAT);
    new Int32Array(memory.buffer, masks).set(range(MASKS * LANES).map((at) => -(((at >> 2) >> (at % LANES)) & 1)));

    const routines = [this.stepRoutine(), ...plan.outputs.map((row) => this.copyRoutine(row))];
    const module = new WebAssembly.Module(assemble(routines, Object.fromEntries(routines.map((_, at) => [at, at]))));
    const exports = new WebAssembly.Instance(module, { env: { memory } }).exports as Routines;
    [this.step, ...this.copyOutput] = routines.map((_, index) => exports[index]);
  }

  /** `factors` is a recording of the linearisation's `factors`, made with these weights. */
  load(weights: Float32Array, factors: Float32Array): void {
    this.floats.set(weights, this.starts.weights / FLOAT);
    this.floats.set(factors, this.starts.factors / FLOAT);
  }

  startSequence(): void {
    const from = this.starts.rows / FLOAT;
    this.floats.fill(0, from, from + this.plan.stateRows * this.vectors * LANES);
  }

  /** Takes the step whose factors begin at this position of the recording. */
  advance(position: number): void {
    this.step(this.starts.factors + FLOAT * position);
  }

  /** Adds an output unit's derivatives at the present step, with its error, to the sums. */
  score(unit: number, error: number): void {
    const row = this.gram.nextRow();
    this.copyOutput[unit](2 * FLOAT * row);
    this.gram.numbers[row + this.plan.columns.length] = error;
  }

  private rowStart(row: number): number {
    return this.starts.rows + row * this.vectors * VECTOR;
  }

  private stepRoutine(): Routine {
    const routine = new Routine();
    const pointer = routine.let(int.constant(0));
    const totals = range(VECTORS_AT_ONCE).map(() => routine.let(vector.zero));
    const scale = routine.let(vector.zero);
    for (const { row, sum } of this.plan.assignments) {
      routine.blocks(this.vectors, this.block, [[pointer, VECTOR]], (size) => {
        const place = (of: number, index: number): Address => ({ pointer, offset: this.rowStart(of) + index * VECTOR });
        for (const [order, { row: source, factor }] of sum.terms.entries()) {
          if (factor) routine.set(scale, vector.splat(this.addressOf(factor, routine.argument)));
          for (const index of range(size)) {
            const part = vector.load(place(source, index));
            const term = factor ? vector.multiply(scale, part) : part;
            routine.set(totals[index], order === 0 ? term : vector.add(totals[index], term));
          }
        }
        for (const index of range(size))
          routine.store(place(row, index), sum.terms.length ? totals[index] : vector.zero);
      });
      for (const run of sum.direct) this.addRun(routine, row, run);
    }
    return routine;
  }

  /** A run starts and ends anywhere, so it is added in whole vectors with the lanes outside it masked off. */
  private addRun(routine: Routine, row: number, { column, count, factor }: Sum['direct'][0]): void {
    const pointer = int.constant(0);
    const source = this.addressOf(factor, routine.argument);
    for (let first = column - (column % LANES); first < column + count; first += LANES) {
      const outside = range(LANES).filter((lane) => first + lane < column || first + lane >= column + count);
      const mask = outside.reduce((bits, lane) => bits + 2 ** lane, 0);
      const values = vector.load({
        pointer: int.add(source.pointer, source.offset + FLOAT * (first - column)),
        offset: 0,
      });
      const kept = mask
        ? vector.andNot(values, vector.load({ pointer, offset: this.starts.masks + VECTOR * mask }))
        : values;
      const target = { pointer, offset: this.rowStart(row) + FLOAT * first };
      routine.store(target, vector.add(vector.load(target), kept));
    }
  }

  private addressOf(factor: Factor, step: Int): Address {
    if (factor?.of === 'step') return { pointer: step, offset: FLOAT * factor.at };
    const offset = factor ? this.starts.weights + FLOAT * factor.at : this.starts.ones + VECTOR;
    return { pointer: int.constant(0), offset };
  }

  private copyRoutine(row: number): Routine {
    const routine = new Routine();
    for (const pair of range(Math.ceil(this.plan.columns.length / 2))) {
      const floats = vector.load({ pointer: int.constant(0), offset: this.rowStart(row) + 2 * FLOAT * pair });
      routine.store({ pointer: routine.argument, offset: VECTOR * pair }, doubles.fromFloats(floats));
    }
    return routine;
  }
}
