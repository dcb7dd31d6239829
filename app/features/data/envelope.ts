import type { RowRange } from '../../../engine/project/data-settings.ts';

const BUCKETS = 1000;

/**
 * Points that draw like the rows themselves: where there are many rows to a pixel, the lowest and highest of each
 * stretch, so that no spike is lost. A null is a gap, and the last point only carries the axis to the range's end.
 */
export function envelope(values: Float64Array, [from, to]: RowRange): [number[], (number | null)[]] {
  const size = to - from <= 4 * BUCKETS ? 1 : Math.ceil((to - from) / BUCKETS);
  const rows: number[] = [];
  const heights: (number | null)[] = [];
  for (let start = from; start < to; start += size) {
    let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let row = start, end = Math.min(to, start + size); row < end; row++) {
      if (values[row] < low) low = values[row];
      if (values[row] > high) high = values[row];
    }
    rows.push(start);
    heights.push(low <= high ? low : null);
    if (low < high) {
      rows.push(start + 1);
      heights.push(high);
    }
  }
  return [
    [...rows, to],
    [...heights, null],
  ];
}
