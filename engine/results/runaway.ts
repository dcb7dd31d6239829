/** A prediction has diverged when it is this many times the size of anything measured. */
export const RUNAWAY_FACTOR = 1000;

/** A test of whether a predicted value has left the measured ones far behind, or is no number at all. */
export function runawayFrom(measured: Float64Array): (value: number) => boolean {
  const size = measured.reduce((peak, value) => Math.max(peak, Math.abs(value) || 0), 0);
  return (value) => !(Math.abs(value) < RUNAWAY_FACTOR * (size || Number.POSITIVE_INFINITY));
}

/** How many times the measured values' own span a line may stray from them and still be drawn. */
const SIGHT = 2;

/** A test of whether a value is near enough to the measured ones to share an axis with them. */
function inSightOf(measured: ArrayLike<number>): (value: number) => boolean {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let at = 0; at < measured.length; at++) {
    if (measured[at] < low) low = measured[at];
    if (measured[at] > high) high = measured[at];
  }
  if (!(low < high)) return Number.isFinite;
  const room = SIGHT * (high - low);
  return (value) => value >= low - room && value <= high + room;
}

/**
 * The values to draw beside the measured ones, with null in the place of those that would stretch the axis. A line
 * that is wholly elsewhere without diverging, such as an untrained model's, is drawn as it is.
 */
export function drawable(values: ArrayLike<number>, measured: ArrayLike<number>, diverges: boolean): (number | null)[] {
  const all = Array.from(values);
  const isInSight = inSightOf(measured);
  const isDrawn = diverges || all.some(isInSight) ? isInSight : Number.isFinite;
  return all.map((value) => (isDrawn(value) ? value : null));
}
