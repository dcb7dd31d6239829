// The nearest-neighbour baseline: a sequence gets the label of the known one that it is most like, step for step.
import { median, range, required } from '../collections.ts';
import type { Series } from '../data/series.ts';
import type { Scale } from '../project/schema.ts';

/** Bounds the work: the numbers that stand for a sequence, and the known sequences that it is compared with. */
const MOST = { numbers: 1200, known: 1000 };

/** Every column, scaled and stretched or squeezed to `steps` steps, one after another. */
function outlineOf({ columns, length }: Series, scales: Scale[], steps: number): Float64Array {
  const outline = new Float64Array(scales.length * steps);
  for (const [index, { column, mean, deviation }] of scales.entries()) {
    const values = required(columns.get(column), column);
    for (let step = 0; step < steps; step++) {
      const at = (step * (length - 1)) / Math.max(1, steps - 1);
      const [before, after] = [values[Math.floor(at)], values[Math.ceil(at)]];
      outline[index * steps + step] = (before + (at % 1) * (after - before) - mean) / deviation;
    }
  }
  return outline;
}

/** Gives a function that finds the closest of the `known` sequences, by the sum of squared differences. */
export function nearestAmong(known: Series[], scales: Scale[]): (series: Series) => Series {
  const count = Math.min(known.length, MOST.known);
  const kept = range(count).map((index) => known[Math.floor((index * known.length) / count)]);
  const steps = Math.ceil(Math.min(median(kept.map(({ length }) => length)), MOST.numbers / scales.length));
  const outlines = kept.map((series) => outlineOf(series, scales, steps));
  // Results asks about the same sequences again for every model.
  const found = new WeakMap<Series, Series>();
  return (series) => {
    const earlier = found.get(series);
    if (earlier) return earlier;
    const own = outlineOf(series, scales, steps);
    let best = { index: 0, distance: Number.POSITIVE_INFINITY };
    for (const [index, other] of outlines.entries()) {
      let distance = 0;
      for (let at = 0; at < own.length && distance < best.distance; at++) distance += (own[at] - other[at]) ** 2;
      if (distance < best.distance) best = { index, distance };
    }
    found.set(series, kept[best.index]);
    return kept[best.index];
  };
}
