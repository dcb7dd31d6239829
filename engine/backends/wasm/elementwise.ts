// The kernels that treat each row by itself: fused elementwise loops, and concatenation.
import { range } from '../../collections.ts';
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

export function writeMap(writer: KernelWriter, kernel: MapKernel, isBackward: boolean): void {
  const { routine, layout, rows } = writer;
  const vectors = vectorsIn(kernel.width);
  const cursor = writer.cursor([...viewsReadBy(kernel), ...tapesWrittenBy(kernel).map((tape) => ({ tape }))]);
  const column = routine.let(int.constant(0));
  const flushed = (value: Vector): Vector =>
    vector.andNot(value, vector.less(vector.abs(value), writer.constant(NEGLIGIBLE)));

  routine.blocks(rows, 1, cursor.byRow, () =>
    routine.blocks(vectors, 1, [...cursor.byColumns(LANES), [column, VECTOR]], () => {
      const results: Vector[] = [];
      for (const step of kernel.instructions) {
        if (step.kind === 'load') results.push(routine.let(vector.load(cursor.at(step.view, 0, 0))));
        else if (step.kind === 'constant') results.push(writer.constant(step.value));
        else if (step.kind === 'parameter') {
          const start = layout.weights.add(vectors * LANES, (unit) =>
            unit < kernel.width ? weightIndex(step.block, 0, unit) : -1,
          );
          results.push(routine.let(vector.load({ pointer: column, offset: FLOAT * (layout.weightsStart + start) })));
        } else {
          const result = routine.let(OPERATIONS[step.name](writer, ...step.args.map((arg) => results[arg])));
          results.push(result);
          if (step.out) routine.store(cursor.at({ tape: step.out }, 0, 0), isBackward ? flushed(result) : result);
        }
      }
    }),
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
