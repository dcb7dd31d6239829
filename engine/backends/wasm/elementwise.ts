// The kernels that treat each row by itself: fused elementwise loops, and concatenation.
import { range } from '../../collections.ts';
import type { ElementwiseName } from '../../program/elementwise.ts';
import {
  type ConcatKernel,
  type Instruction,
  LANES,
  type MapKernel,
  vectorsIn,
  weightIndex,
} from '../../schedule/plan.ts';
import { type Address, int, type Local, type Vector, vector } from './assembler.ts';
import { type Cursor, FLOAT, type KernelWriter, VECTOR } from './kernel.ts';
import { OPERATIONS } from './maths.ts';

/** A gradient this small changes nothing, and on its way to zero it would turn denormal, which CPUs handle slowly. */
const NEGLIGIBLE = 1e-30;

/** These are long chains in which each instruction waits for the last, so several vectors go through them in step. */
const LONG: ElementwiseName[] = ['sigmoid', 'tanh', 'softplus', 'exp', 'log', 'sin', 'cos'];
const IN_STEP = 2;

/** Writes a kernel's instructions for one vector at a time, wherever the caller's loops have moved the pointers. */
export class MapWriter {
  readonly cursor: Cursor;
  /** Moves along the units of the kernel's parameters. */
  readonly weights: Local<'i32'>;
  private readonly writer: KernelWriter;
  private readonly instructions: Instruction[];
  private readonly isBackward: boolean;
  private readonly packedAt: number[];

  constructor(writer: KernelWriter, { instructions, width }: MapKernel, isBackward: boolean) {
    const { routine, layout } = writer;
    this.writer = writer;
    this.instructions = instructions;
    this.isBackward = isBackward;
    const views = instructions.flatMap((step) => (step.kind === 'load' && !step.spread ? [step.view] : []));
    const outs = instructions.flatMap((step) => (step.kind === 'apply' && step.out ? [{ tape: step.out }] : []));
    this.cursor = writer.cursor([...views, ...outs]);
    this.weights = routine.let(int.constant(FLOAT * layout.weightsStart));
    this.packedAt = instructions.map((step) =>
      step.kind === 'parameter'
        ? layout.weights.add(vectorsIn(width) * LANES, (unit) => (unit < width ? weightIndex(step.block, 0, unit) : -1))
        : 0,
    );
  }

  /** Returns the result of each instruction. `given` holds those that the caller has loaded itself. */
  writeVector(row: number, column: number, given?: Map<number, Vector>): Vector[] {
    const { writer, cursor } = this;
    const { routine } = writer;
    const results: Vector[] = [];
    for (const [index, step] of this.instructions.entries()) {
      if (step.kind === 'load')
        results.push(given?.get(index) ?? routine.let(vector.load(cursor.at(step.view, row, column))));
      else if (step.kind === 'constant') results.push(writer.constant(step.value));
      else if (step.kind === 'parameter') {
        results.push(
          routine.let(vector.load({ pointer: this.weights, offset: FLOAT * (this.packedAt[index] + column) })),
        );
      } else {
        const result = routine.let(OPERATIONS[step.name](writer, ...step.args.map((arg) => results[arg])));
        results.push(result);
        if (step.out) this.store(cursor.at({ tape: step.out }, row, column), result);
      }
    }
    return results;
  }

  store(to: Address, value: Local<'v128'>): void {
    const { writer } = this;
    const flushed = (): Vector => vector.andNot(value, vector.less(vector.abs(value), writer.constant(NEGLIGIBLE)));
    writer.routine.store(to, this.isBackward ? flushed() : value);
  }
}

export function writeMap(writer: KernelWriter, kernel: MapKernel, isBackward: boolean): void {
  const { routine, rows } = writer;
  const { instructions, width } = kernel;
  const vectors = vectorsIn(width);
  const map = new MapWriter(writer, kernel, isBackward);
  const { cursor } = map;
  const together = instructions.some((step) => step.kind === 'apply' && LONG.includes(step.name)) ? IN_STEP : 1;
  routine.blocks(rows, Math.max(1, Math.floor(together / vectors)), cursor.byRow, (height) =>
    routine.blocks(vectors, together, [...cursor.byColumns(LANES), [map.weights, VECTOR]], (count) =>
      routine.interleave(
        range(height * count).map((at) => () => map.writeVector(Math.floor(at / count), (at % count) * LANES)),
      ),
    ),
  );
}

/** Copies whole vectors from left to right, so each part overwrites what the one before it spilled. */
export function writeConcat(writer: KernelWriter, { parts, out }: ConcatKernel): void {
  const { routine, rows } = writer;
  const cursor = writer.cursor([...parts, { tape: out }]);
  routine.blocks(rows, 1, cursor.byRow, () => {
    let start = 0;
    for (const part of parts) {
      routine.blocks(vectorsIn(part.width), 4, cursor.byColumns(LANES), (count) => {
        for (const column of range(count).map((index) => index * LANES)) {
          routine.store(cursor.at({ tape: out }, 0, start + column), vector.load(cursor.at(part, 0, column)));
        }
      });
      start += part.width;
    }
  });
}
