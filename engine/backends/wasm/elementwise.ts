// The kernels that treat each row by itself: fused elementwise loops, and concatenation.
import { range } from '../../collections.ts';
import type { ElementwiseName } from '../../program/elementwise.ts';
import {
  type ConcatKernel,
  LANES,
  type MapKernel,
  tapesWrittenBy,
  vectorsIn,
  viewsReadBy,
  weightIndex,
} from '../../schedule/plan.ts';
import { int, type Vector, vector } from './assembler.ts';
import { FLOAT, type KernelWriter, VECTOR } from './kernel.ts';
import { OPERATIONS } from './maths.ts';

/** A gradient this small changes nothing, and on its way to zero it would turn denormal, which CPUs handle slowly. */
const NEGLIGIBLE = 1e-30;

/** These are long chains in which each instruction waits for the last, so several vectors go through them in step. */
const LONG: ElementwiseName[] = ['sigmoid', 'tanh', 'softplus', 'exp', 'log', 'sin', 'cos'];
const IN_STEP = 2;

export function writeMap(writer: KernelWriter, kernel: MapKernel, isBackward: boolean): void {
  const { routine, layout, rows } = writer;
  const { instructions, width } = kernel;
  const vectors = vectorsIn(width);
  const cursor = writer.cursor([...viewsReadBy(kernel), ...tapesWrittenBy(kernel).map((tape) => ({ tape }))]);
  const pointer = routine.let(int.constant(FLOAT * layout.weightsStart));
  const packedAt = instructions.map((step) =>
    step.kind === 'parameter'
      ? layout.weights.add(vectors * LANES, (unit) => (unit < width ? weightIndex(step.block, 0, unit) : -1))
      : 0,
  );
  const flushed = (value: Vector): Vector =>
    vector.andNot(value, vector.less(vector.abs(value), writer.constant(NEGLIGIBLE)));

  const writeVector = (row: number, column: number): void => {
    const results: Vector[] = [];
    for (const [index, step] of instructions.entries()) {
      if (step.kind === 'load') results.push(routine.let(vector.load(cursor.at(step.view, row, column))));
      else if (step.kind === 'constant') results.push(writer.constant(step.value));
      else if (step.kind === 'parameter') {
        results.push(routine.let(vector.load({ pointer, offset: FLOAT * (packedAt[index] + column) })));
      } else {
        const result = routine.let(OPERATIONS[step.name](writer, ...step.args.map((arg) => results[arg])));
        results.push(result);
        if (step.out) routine.store(cursor.at({ tape: step.out }, row, column), isBackward ? flushed(result) : result);
      }
    }
  };

  const together = instructions.some((step) => step.kind === 'apply' && LONG.includes(step.name)) ? IN_STEP : 1;
  routine.blocks(rows, Math.max(1, Math.floor(together / vectors)), cursor.byRow, (height) =>
    routine.blocks(vectors, together, [...cursor.byColumns(LANES), [pointer, VECTOR]], (count) =>
      routine.interleave(
        range(height * count).map((at) => () => writeVector(Math.floor(at / count), (at % count) * LANES)),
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
