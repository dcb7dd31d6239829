// The 80% band of a forecast, from the errors of the same model's forecasts at earlier origins.
import { range, sum } from '../collections.ts';

/** 80% of errors lie within this many mean absolute errors: 1.606 if they are normal, and 1.609 if Laplace's. */
const WIDTH = 1.61;
/** A lead, which is how many steps ahead a value lies, borrows the errors of leads up to this factor from it. */
const NEIGHBOURS = 1.3;
/** Past errors are on rows that the model was fitted to, so they understate the next ones: as if this many were lost. */
const ROWS_SPENT_ON_FITTING = 4;

export interface PastForecast {
  origin: number;
  path: Float64Array;
}

export interface Band {
  lower: number[];
  upper: number[];
}

type Transform = (value: number) => number;

/** For each lead, the absolute errors that can be checked against a measured value. */
function errorsByLead(measured: Float64Array, past: PastForecast[], transform: Transform): number[][] {
  const errors: number[][] = range(past[0]?.path.length ?? 0).map(() => []);
  for (const { origin, path } of past) {
    for (const [lead, value] of path.entries()) {
      const error = Math.abs(transform(measured[origin + lead]) - transform(value));
      if (Number.isFinite(error)) errors[lead].push(error);
    }
  }
  return errors;
}

/** Whether errors are better described as shares of the value, by their likelihood either way. */
function errsInProportion(measured: Float64Array, past: PastForecast[], values: number[]): boolean {
  const isPositive = (list: Float64Array | number[]): boolean => !list.some((value) => value <= 0);
  if (![measured, values, ...past.map(({ path }) => path)].every(isPositive)) return false;
  const pairs = past
    .map(({ origin, path }) => [measured[origin], path[0]])
    .filter((pair) => pair.every(Number.isFinite));
  const typical = Math.exp(sum(pairs.map(([value]) => Math.log(value))) / pairs.length);
  const relative = sum(pairs.map(([value, forecast]) => Math.abs(Math.log(value / forecast))));
  return typical * relative < sum(pairs.map(([value, forecast]) => Math.abs(value - forecast)));
}

/** The mean absolute error at each lead. It never shrinks, and past the last known lead it grows as it did before. */
function errorSizes(errors: number[][], horizon: number): number[] {
  const usable = errors.filter(({ length }) => length > 0 && 2 * length >= errors[0].length);
  const totals = usable.map(sum);
  const sizes: number[] = [];
  for (let lead = 1; lead <= usable.length; lead++) {
    const [from, to] = [Math.ceil(lead / NEIGHBOURS) - 1, Math.floor(lead * NEIGHBOURS)];
    const size = sum(totals.slice(from, to)) / sum(usable.slice(from, to).map(({ length }) => length));
    sizes.push(Math.max(size, sizes.at(-1) ?? 0));
  }
  const [last, earlier] = [sizes.length, Math.ceil(sizes.length / 4)];
  const growth = Math.log(sizes[last - 1] / sizes[earlier - 1]) / Math.log(last / earlier);
  // A random walk's error grows with the square root of the lead, which is the guess when nothing is known.
  const power = Number.isFinite(growth) ? Math.min(growth, 1) : 0.5;
  return range(horizon).map((step) => sizes[step] ?? sizes[last - 1] * ((step + 1) / last) ** power);
}

/** Undefined if no past forecast can be checked. */
export function bandAround(values: number[], measured: Float64Array, past: PastForecast[]): Band | undefined {
  const same: Transform = (value) => value;
  const [transform, restore] = errsInProportion(measured, past, values) ? [Math.log, Math.exp] : [same, same];
  const sizes = errorSizes(errorsByLead(measured, past, transform), values.length);
  if (!Number.isFinite(sizes[0])) return undefined;
  const rows = measured.length - past[0].origin;
  const caution = (step: number): number => Math.sqrt(1 + (ROWS_SPENT_ON_FITTING + Math.min(step, rows)) / rows);
  const edge = (side: number): number[] =>
    values.map((value, step) => restore(transform(value) + side * WIDTH * sizes[step] * caution(step)));
  const floor = measured.some((value) => value < 0) ? Number.NEGATIVE_INFINITY : 0;
  return { lower: edge(-1).map((value, step) => Math.max(value, Math.min(floor, values[step]))), upper: edge(1) };
}
