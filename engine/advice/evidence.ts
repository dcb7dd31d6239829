// What can be measured about a model's mistakes. Nothing here judges; advise.ts does that.
import { range, required, sum } from '../collections.ts';
import { type Series, sliceSeries } from '../data/series.ts';
import type { LinearBaseline } from '../results/linear-baseline.ts';
import type { ColumnPrediction, Predictor } from '../results/predict.ts';
import { forEachScored } from '../results/scored.ts';

const BINS = 8;
const LAGS = 12;
const LONGEST_RESPONSE = 2000;
/** A response has settled once it stays within this share of its largest value from where it ends. */
const SETTLED = 0.3;
/** A value counts as outside the training range once it is beyond it by this share of its width. */
const MARGIN = 0.1;

/** Whole series while they fit, or the start of a first one that is too long. */
export function firstRows(data: Series[], rows: number): Series[] {
  let left = rows;
  const whole = data.filter(({ length }) => {
    left -= length;
    return left >= 0;
  });
  return whole.length > 0 ? whole : data.slice(0, 1).map((series) => sliceSeries(series, 0, rows));
}

/** For each series, measured minus predicted. NaN where a step is not scored. */
export function residualsOf(data: Series[], prediction: ColumnPrediction, predictor: Predictor): Float64Array[] {
  const residuals = data.map(({ length }) => new Float64Array(length).fill(Number.NaN));
  forEachScored(data, prediction, (measured, sequence, step) => {
    residuals[sequence][step] = measured - predictor(sequence, step);
  });
  return residuals;
}

/**
 * The share of the variance of `values` that knowing each one's group explains, less what chance would give.
 * A value that is NaN, or whose group is, is left out.
 */
function explainedShare(values: ArrayLike<number>, groups: number, groupOf: (at: number) => number): number {
  const [totals, counts] = [new Float64Array(groups), new Float64Array(groups)];
  let squares = 0;
  for (let at = 0; at < values.length; at++) {
    const group = groupOf(at);
    if (Number.isNaN(values[at] + group)) continue;
    totals[group] += values[at];
    counts[group]++;
    squares += values[at] ** 2;
  }
  const count = sum(counts);
  const within = squares - sum(totals.map((total, group) => total ** 2 / (counts[group] || 1)));
  const overall = squares - sum(totals) ** 2 / count;
  return count > groups && overall > 0 ? 1 - within / (count - groups) / (overall / (count - 1)) : 0;
}

/** How much of the movement around the running mean repeats every `period` steps: as a share, and as an RMS. */
export function seasonalPart(values: Float64Array, period: number): { share: number; size: number } {
  const half = period >> 1;
  const swings = values.map((value, step) =>
    step < half || step - half + period > values.length
      ? Number.NaN
      : value - sum(values.subarray(step - half, step - half + period)) / period,
  );
  const share = explainedShare(swings, period, (step) => step % period);
  const known = swings.filter(Number.isFinite);
  return { share, size: Math.sqrt((Math.max(0, share) * sum(known.map((swing) => swing ** 2))) / known.length) };
}

function boundsOf(data: Series[], column: string): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { columns } of data) {
    for (const value of columns.get(column) ?? []) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

/** The largest share of the residuals that one recent value of an input explains, by any curve. */
export function leftInInputs(series: Series, inputs: string[], residuals: Float64Array): number {
  const shares = inputs.flatMap((column) => {
    const [low, high] = boundsOf([series], column);
    const bins = required(series.columns.get(column), column).map((value) =>
      Math.min(BINS - 1, Math.floor((BINS * (value - low)) / (high - low))),
    );
    return range(LAGS).map((lag) => explainedShare(residuals, BINS, (step) => bins[step - lag] ?? Number.NaN));
  });
  return shares.reduce((most, share) => Math.max(most, share), 0);
}

/** The steps that the linear model's `column` takes to settle, once an input has stepped up. The slowest counts. */
export function settlingTime(linear: LinearBaseline, series: Series, inputs: string[], column: string): number {
  const run = (stepped?: string): Float64Array => {
    const columns = [...series.columns.keys()].map((name): [string, Float64Array] => {
      const [low, high] = boundsOf([series], name);
      return [name, new Float64Array(LONGEST_RESPONSE).fill(low).fill(name === stepped ? high : low, 1)];
    });
    const still = { start: 0, length: LONGEST_RESPONSE, columns: new Map(columns) };
    return required(linear.predict(still, 0).get(column), column);
  };
  const resting = run();
  const responses = inputs.map((input) => run(input).map((value, step) => value - resting[step]));
  const largest = Math.max(0, ...responses.map((response) => Math.max(...response.map(Math.abs))));
  const times = responses.map((response) =>
    response.findLastIndex((value) => Math.abs(value - response[response.length - 1]) > SETTLED * largest),
  );
  return Math.max(0, ...times);
}

export interface Excursion {
  column: string;
  /** Of the values looked at. */
  share: number;
  known: [number, number];
  furthest: number;
}

/** The column of `data` that most often lies well outside what it spans in `training`. */
export function worstExcursion(training: Series[], data: Series[], columns: string[]): Excursion | undefined {
  const excursions = columns.map((column): Excursion => {
    const [low, high] = boundsOf(training, column);
    const margin = MARGIN * (high - low);
    let [count, outside] = [0, 0];
    for (const series of data) {
      for (const value of series.columns.get(column) ?? []) {
        if (!Number.isNaN(value)) count++;
        if (value < low - margin || value > high + margin) outside++;
      }
    }
    const [least, most] = boundsOf(data, column);
    const furthest = low - least > most - high ? least : most;
    return { column, share: outside / (count || 1), known: [low, high], furthest };
  });
  return excursions.sort((a, b) => b.share - a.share).at(0);
}
