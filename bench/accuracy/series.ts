// Simulated series of kinds that the measured suite lacks, for judging the search for a forecaster.
import { range } from '../../engine/collections.ts';
import { Random } from '../../engine/random.ts';

export interface SeriesKind {
  /** Rows to search, and then steps to forecast. */
  rows: number;
  horizon: number;
  /** What seasonal naive is told. The search has to find it. */
  season: number;
  /** Makes a function that gives one step after another. */
  start(random: Random): (step: number) => number;
}

function wave(step: number, period: number): number {
  return Math.sin((2 * Math.PI * step) / period);
}

/** Noise that keeps these shares of its latest values. */
function remembering(random: Random, ...shares: number[]): () => number {
  let past = shares.map(() => 0);
  return () => {
    const value = shares.reduce((total, share, lag) => total + share * past[lag], random.normal());
    past = [value, ...past.slice(0, -1)];
    return value;
  };
}

export const SERIES: Record<string, SeriesKind> = {
  'hourly-load': {
    rows: 1500,
    horizon: 48,
    season: 168,
    start(random) {
      const weather = remembering(random, 0.9);
      return (step) => 50 + 10 * wave(step, 24) + 4 * wave(step, 12) - (step % 168 >= 120 ? 12 : 0) + weather();
    },
  },
  'daily-visits': {
    rows: 200,
    horizon: 14,
    season: 7,
    start: (random) => (step) =>
      (300 + step) * [1, 1.1, 1.1, 1, 0.9, 0.5, 0.4][step % 7] * (1 + 0.06 * random.normal()),
  },
  growth: {
    rows: 60,
    horizon: 12,
    season: 1,
    start: (random) => (step) => 20 * Math.exp(0.04 * step + 0.05 * random.normal()),
  },
  'random-walk': { rows: 300, horizon: 20, season: 1, start: (random) => remembering(random, 1) },
  cycles: { rows: 400, horizon: 20, season: 1, start: (random) => remembering(random, 1.7, -0.9) },
  'rare-sales': {
    rows: 120,
    horizon: 12,
    season: 1,
    start: (random) => () => (random.next() < 0.3 ? 1 + random.below(4) : 0),
  },
  'level-shift': {
    rows: 96,
    horizon: 12,
    season: 12,
    start: (random) => (step) => (step < 60 ? 100 : 140) + 10 * wave(step, 12) + 3 * random.normal(),
  },
  outliers: {
    rows: 120,
    horizon: 12,
    season: 12,
    start: (random) => (step) =>
      100 + step / 4 + 10 * wave(step, 12) + (random.next() < 0.04 ? 40 : 2) * random.normal(),
  },
  'three-years': {
    rows: 36,
    horizon: 12,
    season: 12,
    start: (random) => (step) => 80 + step / 2 + 15 * wave(step, 12) + 3 * random.normal(),
  },
  'two-tones': {
    rows: 500,
    horizon: 30,
    season: 1,
    start: (random) => (step) => wave(step, 17.3) + 0.6 * wave(step, 6.7) + 0.1 * random.normal(),
  },
  'weekly-sales': {
    rows: 190,
    horizon: 26,
    season: 52,
    start: (random) => (step) =>
      200 + step / 5 + 30 * wave(step, 52.18) + (step % 52 === 50 ? 90 : 0) + 8 * random.normal(),
  },
  'daily-temperature': {
    rows: 1200,
    horizon: 90,
    season: 365,
    start(random) {
      const weather = remembering(random, 0.75);
      return (step) => 4 + 12 * wave(step, 365.25) + 2 * weather();
    },
  },
  'week-and-year': {
    rows: 1100,
    horizon: 60,
    season: 7,
    start: (random) => (step) =>
      500 + step / 10 + 100 * wave(step, 365.25) - (step % 7 >= 5 ? 120 : 0) + 20 * random.normal(),
  },
  'solar-power': {
    rows: 720,
    horizon: 48,
    season: 24,
    start(random) {
      const cloud = remembering(random, 0.9);
      return (step) => Math.max(0, wave(step, 24) - 0.1) * Math.max(0.5, 5 + 0.5 * cloud());
    },
  },
  'closed-on-sundays': {
    rows: 150,
    horizon: 14,
    season: 7,
    start: (random) => (step) => (step % 7 === 6 ? 0 : (100 + step) * (1 + 0.08 * random.normal())),
  },
  'late-shift': {
    rows: 96,
    horizon: 12,
    season: 12,
    start: (random) => (step) => (step < 88 ? 100 : 60) + 10 * wave(step, 12) + 3 * random.normal(),
  },
  saturating: {
    rows: 70,
    horizon: 15,
    season: 1,
    start: (random) => (step) => (1000 / (1 + Math.exp((35 - step) / 7))) * (1 + 0.02 * random.normal()),
  },
  'eighteen-months': {
    rows: 18,
    horizon: 6,
    season: 12,
    start: (random) => (step) => 80 + 25 * wave(step, 12) + 3 * random.normal(),
  },
  'quarterly-losses': {
    rows: 28,
    horizon: 8,
    season: 4,
    start: (random) => (step) => 10 - step + [4, -2, -6, 4][step % 4] + random.normal(),
  },
  chaotic: {
    rows: 600,
    horizon: 3,
    season: 1,
    start(random) {
      let [value, before] = [random.uniform(0, 0.2), 0];
      return () => {
        [value, before] = [1 - 1.4 * value ** 2 + 0.3 * before, value];
        return value + 0.005 * random.normal();
      };
    },
  },
};

/** The rows to search, followed by those to forecast. */
export function seriesOf({ rows, horizon, start }: SeriesKind, seed: number): number[] {
  return range(rows + horizon).map(start(new Random(seed, 'series')));
}
