// Spreading and folding. Both write whole vectors from left to right, so each store overwrites what the last one spilled.
import { range } from '../../collections.ts';
import { type FoldKernel, LANES, type SpreadKernel, vectorsIn } from '../../schedule/plan.ts';
import { type Vector, vector } from './assembler.ts';
import type { KernelWriter } from './kernel.ts';

const UNROLL = 4;

export function writeSpread(writer: KernelWriter, { source, pattern, out: tape }: SpreadKernel): void {
  const { routine, rows } = writer;
  const [from, to] = [writer.cursor([source]), writer.cursor([{ tape }])];
  const copies = tape.width / source.width;
  const store = (count: number, valueAt: (column: number) => Vector): void => {
    for (const index of range(count)) routine.store(to.at({ tape }, 0, index * LANES), valueAt(index * LANES));
  };

  routine.blocks(rows, 1, [...from.byRow, ...to.byRow], () => {
    if (pattern === 'each') {
      routine.blocks(source.width, 1, [...from.byColumns(1), ...to.byColumns(copies)], () => {
        const entry = routine.let(vector.splat(from.at(source, 0, 0)));
        routine.blocks(vectorsIn(copies), UNROLL, to.byColumns(LANES), (count) => store(count, () => entry));
      });
      return;
    }
    routine.blocks(copies, 1, to.byColumns(source.width), () =>
      routine.blocks(vectorsIn(source.width), UNROLL, [...from.byColumns(LANES), ...to.byColumns(LANES)], (count) =>
        store(count, (column) => vector.load(from.at(source, 0, column))),
      ),
    );
  });
}

export function writeFold(writer: KernelWriter, { source, pattern, by, out: tape }: FoldKernel): void {
  const { routine, rows } = writer;
  const [from, to] = [writer.cursor([source]), writer.cursor([{ tape }])];
  const terms = source.width / tape.width;
  const combine = by === 'max' ? vector.max : vector.add;
  const total = routine.let(vector.zero);
  const include = (term: Vector): void => routine.set(total, combine(total, term));
  const gather = (vectors: number, apart: number): void => {
    routine.set(total, by === 'max' ? writer.constant(Number.NEGATIVE_INFINITY) : vector.zero);
    routine.blocks(vectors, UNROLL, from.byColumns(apart), (count) => {
      for (const index of range(count)) include(vector.load(from.at(source, 0, index * apart)));
    });
  };

  routine.blocks(rows, 1, [...from.byRow, ...to.byRow], () => {
    if (pattern === 'whole') {
      routine.blocks(vectorsIn(tape.width), 1, [...from.byColumns(LANES), ...to.byColumns(LANES)], () => {
        gather(terms, tape.width);
        routine.store(to.at({ tape }, 0, 0), total);
      });
      return;
    }
    routine.blocks(tape.width, 1, [...from.byColumns(terms), ...to.byColumns(1)], () => {
      const whole = Math.floor(terms / LANES);
      gather(whole, LANES);
      include(vector.reorder(total, [2, 3, 0, 1]));
      include(vector.reorder(total, [1, 0, 3, 2]));
      for (let at = whole * LANES; at < terms; at++) include(vector.splat(from.at(source, 0, at)));
      routine.store(to.at({ tape }, 0, 0), total);
    });
  });
}
