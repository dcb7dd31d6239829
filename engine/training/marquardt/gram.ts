// Sums the products of every pair of columns over many rows, in float64. Most of a least-squares fit's time goes here.
import { assemble, doubles, int, Routine, type Stride, vector } from '../../backends/wasm/assembler.ts';
import { releaseMemory, takeMemory } from '../../backends/wasm/pool.ts';
import { range } from '../../collections.ts';

const DOUBLE = 8;
/** A square of this many sums a side stays in registers while a block of rows goes past. */
const TILE = 4;
const ROWS_AT_ONCE = 32;

export class Gram {
  /** The routines of a module that shares this memory can write rows straight into it. */
  readonly memory: WebAssembly.Memory;
  /** The first byte that is free for such a module. */
  readonly end: number;
  readonly numbers: Float64Array;
  private readonly stride: number;
  private readonly addRows: () => void;
  private waiting = 0;

  constructor(columns: number, spareBytes = 0) {
    const stride = TILE * Math.ceil(columns / TILE);
    this.stride = stride;
    this.end = DOUBLE * stride * (ROWS_AT_ONCE + stride);
    this.memory = takeMemory(this.end + spareBytes);
    this.numbers = new Float64Array(this.memory.buffer, 0, this.end / DOUBLE);
    const module = new WebAssembly.Module(assemble([addingRoutine(stride)], { add: 0 }));
    const { exports } = new WebAssembly.Instance(module, { env: { memory: this.memory } });
    this.addRows = exports.add as () => void;
  }

  /** Where in `numbers` to write the next row. */
  nextRow(): number {
    if (this.waiting === ROWS_AT_ONCE) this.flush();
    return this.stride * this.waiting++;
  }

  /** The sums of all rows so far, by their two columns. They hold until the next row is added. */
  sums(): (first: number, second: number) => number {
    this.flush();
    const { numbers, stride } = this;
    return (first, second) => numbers[(ROWS_AT_ONCE + Math.max(first, second)) * stride + Math.min(first, second)];
  }

  clear(): void {
    this.numbers.fill(0);
    this.waiting = 0;
  }

  dispose(): void {
    releaseMemory(this.memory);
  }

  private flush(): void {
    this.numbers.fill(0, this.waiting * this.stride, ROWS_AT_ONCE * this.stride);
    this.addRows();
    this.waiting = 0;
  }
}

/** Adds the waiting rows' products to the lower triangle of the sums, one strip of tiles after another. */
function addingRoutine(stride: number): Routine {
  const routine = new Routine();
  const rowBytes = DOUBLE * stride;
  const [left, right, sums] = range(3).map(() => routine.let(int.constant(0)));
  const pairs = range(TILE / 2).map((pair) => 2 * DOUBLE * pair);
  const places = range(TILE).flatMap((row) => pairs.map((pair) => ({ pointer: sums, offset: row * rowBytes + pair })));
  const totals = places.map(() => routine.let(vector.zero));
  const addRow = (): void => {
    const others = pairs.map((offset) => routine.let(vector.load({ pointer: right, offset })));
    for (const row of range(TILE)) {
      const own = routine.let(doubles.splat({ pointer: left, offset: DOUBLE * row }));
      for (const [pair, other] of others.entries()) {
        const total = totals[row * pairs.length + pair];
        routine.set(total, doubles.add(total, doubles.multiply(own, other)));
      }
    }
  };
  const along = (pointers: Stride[0][], bytes: number): Stride[] => pointers.map((pointer) => [pointer, bytes]);
  for (let first = 0; first < stride; first += TILE) {
    routine.set(left, int.constant(DOUBLE * first));
    routine.set(sums, int.constant((ROWS_AT_ONCE + first) * rowBytes));
    routine.blocks(first / TILE + 1, 1, along([right, sums], DOUBLE * TILE), () => {
      for (const [index, total] of totals.entries()) routine.set(total, vector.load(places[index]));
      routine.blocks(ROWS_AT_ONCE, 1, along([left, right], rowBytes), addRow);
      for (const [index, total] of totals.entries()) routine.store(places[index], total);
    });
  }
  return routine;
}
