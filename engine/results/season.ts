// Finds the length of a season: from the calendar, or from the values alone.
import { median, range, sum } from '../collections.ts';
import { tradingDays } from '../data/calendar.ts';
import { DAY } from '../data/time-axis.ts';
import { Moments } from './least-squares.ts';

const LONGEST_PERIOD = 400;
/** A day of minutes. */
const LONGEST_BY_CALENDAR = 1440;
const ROWS_LOOKED_AT = 6000;
/** What a period must add to twice the log-likelihood: for each of its steps, and for being the best of many. */
const PENALTY = { step: 2.5, period: 10 };
/** Enough past values to describe one cycle and some noise. */
const CYCLE_LAGS = 3;
const ROWS_TO_TELL_A_CYCLE = 60;
/** A period that leaves less than this share needs no other proof. */
const EXACT = 0.02;
/** In medians of the absolute value, which makes it about 2.7 standard deviations of normal noise. */
const WILD = 4;
const NAMED_PERIODS: [name: string, seconds: number][] = [
  ['day', DAY],
  ['week', 7 * DAY],
  ['year', 365.25 * DAY],
];

/** The seasons that dates suggest, shortest first: a day of 24 steps and a week of 168 for hourly rows. */
export function calendarSeasons(dates: Float64Array): { name: string; period: number }[] {
  const recent = dates.subarray(-ROWS_LOOKED_AT).filter(Number.isFinite);
  const step = median(Array.from(recent.subarray(1), (date, row) => date - recent[row]));
  if (Math.round(step / DAY) === 1 && tradingDays(recent)) {
    return [{ name: 'week', period: new Set(recent.map((date) => Math.floor(date / DAY) % 7)).size }];
  }
  return NAMED_PERIODS.map(([name, seconds]) => ({ name, period: Math.round(seconds / step) })).filter(
    ({ period }) => period >= 2 && period <= LONGEST_BY_CALENDAR,
  );
}

/** The least-squares slope against the step. */
export function slopeOf(values: Float64Array): number {
  const middle = (values.length - 1) / 2;
  const spread = sum(values.map((_, step) => (step - middle) ** 2));
  return spread > 0 ? sum(values.map((value, step) => (step - middle) * value)) / spread : 0;
}

/** Draws a line across each gap, and holds the nearest value at either end. */
export function withoutGaps(values: Float64Array): Float64Array {
  const filled = values.slice();
  let before = -1;
  for (const [after, value] of values.entries()) {
    if (Number.isNaN(value)) continue;
    for (let step = before + 1; step < after; step++) {
      filled[step] = before < 0 ? value : value + ((values[before] - value) * (after - step)) / (after - before);
    }
    before = after;
  }
  return filled.fill(values[before], before + 1);
}

/** Clips the largest few values, since one wild reading can outweigh a whole season. */
function tamed(values: Float64Array): Float64Array {
  const limit = WILD * median(Array.from(values, Math.abs));
  return values.map((value) => Math.max(-limit, Math.min(value, limit)));
}

/** What neither a straight line nor the step before explains. A slow wander would otherwise pass for a season. */
function surprises(values: Float64Array): Float64Array {
  const [slope, mean] = [slopeOf(values), sum(values) / values.length];
  const rest = values.map((value, step) => value - mean - slope * (step - (values.length - 1) / 2));
  const size = sum(rest.map((value) => value ** 2));
  if (!(size > 1e-20 * sum(values.map((value) => value ** 2)))) return new Float64Array();
  const memory = Math.max(0, sum(rest.subarray(1).map((value, step) => value * rest[step])) / size);
  return rest.subarray(1).map((value, step) => value - memory * rest[step]);
}

/** The mean at each step of the period. */
function profileOf(values: Float64Array, period: number): Float64Array {
  const totals = new Float64Array(period);
  for (let step = 0; step < values.length; step++) totals[step % period] += values[step];
  return totals.map((total, phase) => total / Math.ceil((values.length - phase) / period));
}

function withoutProfile(values: Float64Array, period: number): Float64Array {
  const profile = profileOf(values, period);
  return values.map((value, step) => value - profile[step % period]);
}

/** The evidence for a period that leaves this share of the squared errors. It counts if it is above 0. */
function evidence(shareLeft: number, period: number, rows: number): number {
  return -rows * Math.log(Math.max(shareLeft, 1e-4)) - PENALTY.step * (period - 1) - PENALTY.period;
}

function bestPeriod(values: Float64Array): number | undefined {
  const { length } = values;
  const total = sum(values.map((value) => value ** 2));
  let best: { period?: number; gain: number } = { gain: 0 };
  for (const period of range(Math.min(LONGEST_PERIOD, (length + 1) >> 1) + 1).slice(2)) {
    const explained = sum(profileOf(values, period).map((mean, at) => mean ** 2 * Math.ceil((length - at) / period)));
    const gain = evidence(1 - explained / total, period, length);
    if (gain > best.gain) best = { period, gain };
  }
  return best.period;
}

/** The squared errors of predicting each value from the few before it. */
function unpredictable(values: Float64Array): number {
  const rows = range(values.length - CYCLE_LAGS).map((step) => values.subarray(step, step + CYCLE_LAGS + 1));
  const moments = new Moments(CYCLE_LAGS + 1);
  for (const row of rows) moments.add(row);
  const [weights] = moments.regress([CYCLE_LAGS], range(CYCLE_LAGS));
  return sum(rows.map((row) => weights.reduce((left, weight, lag) => left - weight * row[lag], row[CYCLE_LAGS]) ** 2));
}

/** A cycle of uneven length matches some period by chance, but the last few values predict it just as well. */
function keepsTime(values: Float64Array, period: number): boolean {
  const { length } = values;
  if (length < ROWS_TO_TELL_A_CYCLE) return true;
  const rest = withoutProfile(values, period);
  const isExact = sum(rest.map((value) => value ** 2)) < EXACT * sum(values.map((value) => value ** 2));
  return isExact || evidence(unpredictable(rest) / unpredictable(values), period, length) > -PENALTY.period;
}

/** The period that best explains the values once the `known` seasons are taken out, if any does beyond chance. */
export function findSeason(values: Float64Array, known: number[] = []): number | undefined {
  const rest = known.reduce(withoutProfile, surprises(withoutGaps(values.subarray(-ROWS_LOOKED_AT))));
  for (const version of [rest, tamed(rest)]) {
    const period = bestPeriod(version);
    if (period !== undefined && keepsTime(version, period)) return period;
  }
  return undefined;
}
