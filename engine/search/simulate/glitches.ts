// A sensor that drops out for a step would swamp every squared error, so such readings count as blanks.
import { required } from '../../collections.ts';
import type { Series } from '../../data/series.ts';
import type { Settings } from '../problem.ts';

const WIDEST = 3;
/** A glitch lies this many large steps from its neighbours. One step in twenty counts as large. */
const WILD = 5;
const MOST_SAMPLED = 10_000;

function largeStep(columns: Float64Array[]): number {
  const stride = Math.ceil(columns.reduce((rows, { length }) => rows + length, 0) / MOST_SAMPLED);
  const steps: number[] = [];
  for (const values of columns) {
    for (let at = 1; at < values.length; at += stride) steps.push(Math.abs(values[at] - values[at - 1]));
  }
  const sorted = Float64Array.from(steps.filter(Number.isFinite)).sort();
  return sorted[Math.floor(0.95 * sorted.length)] ?? 0;
}

/** The steps at which the values leap further than `limit`, and come straight back. */
function leaps(values: Float64Array, limit: number): number[] {
  const found: number[] = [];
  for (let from = 1; from < values.length; from++) {
    const before = values[from - 1];
    let least = Number.POSITIVE_INFINITY;
    for (let end = from + 1; end <= from + WIDEST; end++) {
      least = Math.min(least, Math.abs(values[end - 1] - before));
      if (!(least > limit)) break;
      if (!(Math.abs(values[end] - before) < least / 4)) continue;
      while (from < end) found.push(from++);
      break;
    }
  }
  return found;
}

/** Gives the series with the targets' glitches blank, and how many there were. */
export function withoutGlitches(all: Series[], { inputs, targets }: Settings): { series: Series[]; glitches: number } {
  const columnsOf = (name: string): Float64Array[] => all.map(({ columns }) => required(columns.get(name), name));
  // A plant that is struck now and then may rightly answer with spikes.
  const isStruck = inputs.map(columnsOf).some((columns) => {
    const limit = WILD * largeStep(columns);
    return columns.some((values) => leaps(values, limit).length > 0);
  });
  const series = all.map((each) => ({ ...each, columns: new Map(each.columns) }));
  let glitches = 0;
  for (const target of isStruck ? [] : targets) {
    const columns = columnsOf(target);
    const limit = WILD * largeStep(columns);
    if (limit === 0) continue;
    for (const [index, values] of columns.entries()) {
      const steps = leaps(values, limit);
      if (steps.length === 0) continue;
      const blanked = values.slice();
      for (const step of steps) blanked[step] = Number.NaN;
      series[index].columns.set(target, blanked);
      glitches += steps.length;
    }
  }
  return { series, glitches };
}
