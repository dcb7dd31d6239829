// What the kernel writers share: a routine that covers some rows of the tapes, starting at the row it is called with.
import type { Tape, View } from '../../schedule/plan.ts';
import { type Address, int, type Local, Routine, type Stride, type Vector, vector } from './assembler.ts';
import type { Layout } from './layout.ts';
import type { Maths } from './maths.ts';

export const FLOAT = 4;
export const VECTOR = 16;

type Target = Partial<View> & { tape: Tape };

/** A position within several tapes at once. Tapes whose rows are equally far apart share one pointer. */
export interface Cursor {
  /** `row` and `column` are relative to where the cursor stands. */
  at(target: Target, row: number, column: number): Address;
  byRow: Stride[];
  /** For a loop whose every item is this many floats further along the row. */
  byColumns(floats: number): Stride[];
}

export class KernelWriter implements Maths {
  readonly routine = new Routine();
  readonly layout: Layout;
  readonly rows: number;
  private readonly relaxed: boolean;
  private readonly constants = new Map<number, Vector>();

  constructor(layout: Layout, rows: number, relaxed: boolean) {
    this.layout = layout;
    this.rows = rows;
    this.relaxed = relaxed;
  }

  constant(value: number): Vector {
    const address = { pointer: int.constant(0), offset: FLOAT * this.layout.constant(value) };
    const local = this.constants.get(value) ?? this.routine.letFirst(vector.load(address));
    this.constants.set(value, local);
    return local;
  }

  multiplyAdd(a: Vector, b: Vector, c: Vector): Vector {
    return this.relaxed ? vector.fusedMultiplyAdd(a, b, c) : vector.add(vector.multiply(a, b), c);
  }

  cursor(targets: Target[]): Cursor {
    const { routine, layout } = this;
    const pointers = new Map<string, { pointer: Local<'i32'>; stride: number }>();
    const pointerFor = (target: Target): Local<'i32'> => {
      const { stride } = layout.placeOf(target);
      const key = `${stride} ${target.tape.transient}`;
      const first = target.tape.transient ? int.constant(0) : int.multiply(routine.argument, FLOAT * stride);
      const pointer = pointers.get(key)?.pointer ?? routine.let(first);
      pointers.set(key, { pointer, stride });
      return pointer;
    };
    for (const target of targets) pointerFor(target);
    const all = [...pointers.values()];
    return {
      at(target, row, column) {
        const { start, stride } = layout.placeOf(target);
        return { pointer: pointerFor(target), offset: FLOAT * (start + row * stride + column) };
      },
      byRow: all.map(({ pointer, stride }) => [pointer, FLOAT * stride]),
      byColumns: (floats) => all.map(({ pointer }) => [pointer, FLOAT * floats]),
    };
  }
}
