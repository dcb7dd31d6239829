// The directions in which a state varies most, by power iteration.
import { range, sum } from '../collections.ts';
import { Random } from '../random.ts';
import { addScaled, dot } from '../vectors.ts';

export interface Component {
  /** Of length 1, with its largest part positive, so that it does not flip from one snapshot to the next. */
  direction: Float64Array;
  /** Where the mean state lies along it. */
  origin: number;
  /** Its share of the variance. */
  share: number;
  /** Where the state is along it at a step, from the mean. */
  valueAt(step: number): number;
}

/** A longer stretch is sampled, since the directions are found again for every snapshot. */
const MOST_SAMPLED_VALUES = 60_000;
const MOST_ITERATIONS = 60;

/** The first two. Steps at which the state is not finite are left out. */
export function principalComponents(
  steps: number,
  width: number,
  valueAt: (step: number, unit: number) => number,
): Component[] {
  const random = new Random(1);
  const most = Math.max(32, Math.floor(MOST_SAMPLED_VALUES / width));
  // At random, since even spacing could fall in step with an oscillation.
  const sampled = steps <= most ? range(steps) : range(most).map(() => Math.floor(random.next() * steps));
  const rows = sampled
    .map((step) => new Float64Array(width).map((_, unit) => valueAt(step, unit)))
    .filter((row) => row.every(Number.isFinite));
  const mean = new Float64Array(width);
  for (const row of rows) addScaled(mean, 1, row);
  for (let unit = 0; unit < width; unit++) mean[unit] /= rows.length || 1;
  for (const row of rows) addScaled(row, -1, mean);
  const total = sum(rows.map((row) => dot(row, row)));

  return range(2).map(() => {
    const direction = strongestDirection(
      rows,
      new Float64Array(width).map(() => random.normal()),
    );
    const share = total > 0 ? sum(rows.map((row) => dot(row, direction) ** 2)) / total : 0;
    // What is left holds the next component.
    for (const row of rows) addScaled(row, -dot(row, direction), direction);
    const along = (step: number): number => {
      let place = 0;
      for (let unit = 0; unit < width; unit++) place += direction[unit] * (valueAt(step, unit) - mean[unit]);
      return place;
    };
    return { direction, origin: dot(direction, mean), share, valueAt: along };
  });
}

function strongestDirection(rows: Float64Array[], guess: Float64Array): Float64Array {
  let direction = guess;
  for (let iteration = 0, change = 1; iteration < MOST_ITERATIONS && change > 1e-12; iteration++) {
    const next = new Float64Array(guess.length);
    for (const row of rows) addScaled(next, dot(row, direction), row);
    const length = Math.sqrt(dot(next, next));
    if (length === 0) return next;
    change = Math.abs(1 - dot(next, direction) / length);
    direction = next.map((part) => part / length);
  }
  const sign = Math.sign(direction.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
  return direction.map((part) => sign * part);
}
