/** A prediction has diverged when it is this many times the size of anything measured. */
export const RUNAWAY_FACTOR = 1000;

/** A test of whether a predicted value has left the measured ones far behind, or is no number at all. */
export function runawayFrom(measured: Float64Array): (value: number) => boolean {
  const size = measured.reduce((peak, value) => Math.max(peak, Math.abs(value) || 0), 0);
  return (value) => !(Math.abs(value) < RUNAWAY_FACTOR * (size || Number.POSITIVE_INFINITY));
}
