// Where everything lies in the module's memory. All positions and strides here count floats, not bytes.
import { required } from '../../collections.ts';
import type { Job } from '../../program/job.ts';
import { LANES, type Plan, type Tape, tapesFoldedBy, type View, vectorsIn } from '../../schedule/plan.ts';
import { Packing, type Rows } from '../packing.ts';

const CACHE_LINE = 16;

export class Layout {
  /** Packed weights and constants follow the tapes, and grow as kernels are written. */
  readonly weightsStart: number;
  readonly weights = new Packing();
  /** Packed gradients lie after those, at a place that is known only once all kernels have been written. */
  readonly gradients = new Packing();
  readonly constants = new Map<number, number>();
  private readonly places = new Map<Tape, { start: number; stride: number }>();
  private readonly batch: number;

  constructor(plan: Plan, { steps, batch }: Job) {
    this.batch = batch;
    const fed = new Set([...plan.streams, ...plan.seeds]);
    const kernels = [...plan.forward, ...plan.backward].flatMap((pass) => pass.kernels);
    const spilling = new Set(
      kernels.flatMap((kernel) =>
        kernel.kind === 'map' ? tapesFoldedBy(kernel) : kernel.kind === 'product' ? [] : [kernel.out],
      ),
    );
    let end = 0;
    for (const tape of plan.tapes) {
      // What the host feeds is left unpadded, to be copied in one go. Some kernels write three floats too far.
      const stride = fed.has(tape) ? tape.width : strideFor(tape.width + (spilling.has(tape) ? LANES - 1 : 0));
      this.places.set(tape, { start: end + tape.before * batch * stride, stride });
      const rows = tape.transient ? batch : (tape.before + steps + tape.after) * batch;
      end += wholeLines(rows * stride + LANES);
    }
    this.weightsStart = end;
  }

  get gradientsStart(): number {
    return this.weightsStart + wholeLines(this.weights.length);
  }

  get end(): number {
    return this.gradientsStart + this.gradients.length;
  }

  /** Where a view's row for the first step and example lies, and the distance to the next row. */
  placeOf({ tape, column = 0, shift = 0 }: Partial<View> & { tape: Tape }): Omit<Rows, 'data'> {
    const { start, stride } = required(this.places.get(tape), 'a tape');
    return { start: start + shift * this.batch * stride + column, stride };
  }

  /** Where a vector of this number lies. Loading one is quicker than building it in a register. */
  constant(value: number): number {
    const position = this.constants.get(value) ?? this.weightsStart + this.weights.add(LANES, () => -1);
    this.constants.set(value, position);
    return position;
  }
}

function wholeLines(floats: number): number {
  return Math.ceil(floats / CACHE_LINE) * CACHE_LINE;
}

/** Rows that are a large power of two apart would all compete for the same few places in the cache. */
function strideFor(width: number): number {
  const padded = vectorsIn(width) * LANES;
  return padded % (4 * CACHE_LINE) === 0 ? padded + CACHE_LINE : padded;
}
