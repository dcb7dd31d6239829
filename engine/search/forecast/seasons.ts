// Fits the settings of the season-profile cell. The profile itself is no weight: the cell learns it from whatever
// history it is given, so a model works from any starting row and keeps up with new data.
import { median, range } from '../../collections.ts';
import { slopeOf } from '../../results/season.ts';
import { ALPHAS, smoothingErrors } from './smoothing.ts';
import { costOfErrors, tune } from './tune.ts';

export interface Season {
  period: number;
  /** The first row that it reads. An earlier season has been taken out of the series from there on. */
  from: number;
  doubt: number;
  rate: number;
  /** How many neighbouring steps on either side the profile is averaged over. */
  blur: number;
}

const DOUBTS = [0.5, 0, 1.5, 4, 10];
const RATES = [0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.8];
const BLURS = [0, 1, 2, 4, 8, 16];
/** The typical change is that over a tenth of the series, and the slope may be half as much again. */
const STRETCHES = 10;
const BORNE_OUT = 1.5;
/** What a season must take off the cost of the errors, since its settings were chosen on them. */
const LEAST_GAIN = 2;

/** The weights of a mean over one season that is centred on a step. An even period needs a half at either end. */
export function centredMean(period: number): number[] {
  const length = period + 1 - (period % 2);
  return range(length).map((at) => (length > period && at % period === 0 ? 0.5 : 1) / period);
}

/** Where in the profile's delay line the coming step's season lies, and the weight of each tap. */
export function readOut({ period, blur }: Season): { taps: number[]; weights: number[] } {
  const offsets = range(2 * blur + 1).map((at) => at - blur);
  return {
    taps: offsets.map((offset) => period - 1 - (period >> 1) + offset),
    weights: offsets.map((offset) => (blur + 1 - Math.abs(offset)) / (blur + 1) ** 2),
  };
}

/** The step at which the cell's window is first full. */
export function firstEstimate({ from, period }: Pick<Season, 'from' | 'period'>): number {
  return from + centredMean(period).length;
}

/** The first step whose season is known. */
export function readyAt(season?: Pick<Season, 'from' | 'period'>): number {
  return season ? firstEstimate(season) + season.period - 1 - (season.period >> 1) : 0;
}

/** The centred mean of each window that is full, oldest first. */
export function movingMean(values: Float64Array, period: number): Float64Array {
  const totals = new Float64Array(values.length + 1);
  for (const [step, value] of values.entries()) totals[step + 1] = totals[step] + value;
  const means = totals.subarray(period).map((total, step) => (total - totals[step]) / period);
  return period % 2 === 1 ? means : means.subarray(1).map((mean, step) => (mean + means[step]) / 2);
}

/** The series less its season, as the graph computes it: each step uses only what came before it. */
export function withoutSeason(values: Float64Array, season: Season): Float64Array {
  const { period, from, doubt, rate } = season;
  const [first, means] = [firstEstimate(season), movingMean(values.subarray(from), period)];
  const profile = new Float64Array(values.length);
  for (let step = first; step < values.length; step++) {
    const gain = Math.max(1 / (Math.floor((step - first) / period) + 1 + doubt), rate);
    const kept = profile[step - period];
    profile[step] = kept + gain * (values[step - 1 - (period >> 1)] - means[step - first] - kept);
  }
  const rest = values.slice();
  const { taps, weights } = readOut(season);
  for (const [index, tap] of taps.entries()) {
    for (let step = tap; step < values.length; step++) rest[step] -= weights[index] * profile[step - tap];
  }
  return rest;
}

/**
 * The long-run slope, with the longest season averaged out. One jump in the level tilts a fitted line but not the typical
 * change, so the line's slope counts only as far as that change bears it out.
 */
export function trendOf(values: Float64Array, seasons: Pick<Season, 'period'>[]): number {
  const means = movingMean(values, seasons.at(-1)?.period ?? 1);
  const slope = slopeOf(means);
  const lag = Math.ceil(means.length / STRETCHES);
  const typical = median(Array.from(means.subarray(lag), (mean, step) => (mean - means[step]) / lag));
  return slope * typical > 0 ? Math.sign(slope) * Math.min(Math.abs(slope), BORNE_OUT * Math.abs(typical)) : 0;
}

/** Keeps each period, shortest first, that makes the one-step errors of a smoothed level smaller. */
export function fitSeasons(values: Float64Array, periods: number[], adapts: boolean): Season[] {
  const seasons: Season[] = [];
  let rest = values;
  for (const period of periods) {
    const from = readyAt(seasons.at(-1));
    if (values.length - from < 2 * period) continue;
    const ready = readyAt({ from, period });
    const drift = trendOf(values, [{ period }]);
    const cost = (series: Float64Array, alpha: number): number =>
      costOfErrors(smoothingErrors(series, ready, { alpha, drift }), ready + 1);
    const choices = {
      alpha: ALPHAS,
      doubt: DOUBTS,
      rate: adapts ? RATES : [0],
      blur: BLURS.filter((blur) => 12 * blur <= period),
    };
    const best = tune(choices, ({ alpha, ...own }) => cost(withoutSeason(rest, { period, from, ...own }), alpha));
    if (best.cost > Math.min(...ALPHAS.map((alpha) => cost(rest, alpha))) - LEAST_GAIN) continue;
    const { doubt, rate, blur } = best.settings;
    seasons.push({ period, from, doubt, rate, blur });
    rest = withoutSeason(rest, seasons[seasons.length - 1]);
  }
  return seasons;
}
