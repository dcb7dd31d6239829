// Judges a forecaster the way it will be used: fitted on the past alone, it forecasts from later origins.
import type { Backend } from '../../backends/backend.ts';
import { required, sum } from '../../collections.ts';
import { Network } from '../../model/network.ts';
import type { Project } from '../../project/schema.ts';
import { LookAhead, originsBetween } from '../../results/look-ahead.ts';
import type { Problem } from '../problem.ts';
import type { ForecastRecord } from './record.ts';

const HELD_OUT_SHARE = 0.4;
const ORIGINS_IN_A_FOLD = 24;
/** How many times as much a forecast from the last held-out row counts as one from the first, since a series changes. */
const RECENCY = 5;
/** Bounds what a job sends back. */
const LONGEST_LEAD = 500;

/** The first row that is held out. A season can only be fitted to two of them, so those stay if the rows allow. */
export function firstHeldOut({ history: { start, length }, season }: ForecastRecord, { validation }: Problem): number {
  const chosen = validation.find((series) => series.start > start + 3 && series.start < start + length);
  if (chosen) return chosen.start - start;
  const usual = Math.ceil((1 - HELD_OUT_SHARE) * length);
  return 2 * season < length ? Math.max(usual, 2 * season) : Math.max(usual, season);
}

/**
 * The errors of forecasts from many origins, for one target after another. The model is fitted again halfway.
 * Each error is multiplied by a weight that favours late origins, and the weights have a mean of 1. With several
 * targets, each error is in standard deviations of its own.
 */
export function heldOutErrors(
  record: ForecastRecord,
  problem: Problem,
  backend: Backend,
  fitTo: (rows: number) => Project,
): number[] {
  const { history, horizon } = record;
  const { targets, inputs } = problem.settings;
  const first = firstHeldOut(record, problem);
  const middle = Math.ceil((first + history.length) / 2);
  const known = new Map(inputs.map((input) => [input, record.measured(input)]));
  const folds = [
    [first, middle],
    [middle, history.length],
  ].filter(([from, to]) => from < to);
  const weighed = folds.flatMap(([from, to]) => {
    const origins = originsBetween(from, to, ORIGINS_IN_A_FOLD);
    const network = new Network(fitTo(from), backend);
    try {
      const leads = Math.min(horizon, LONGEST_LEAD, history.length - from);
      const forecasts = new LookAhead(network, history).from(origins, leads, known);
      return targets.flatMap((column) => {
        const unit = targets.length > 1 ? record.scaleOf(column).deviation : 1;
        return origins.flatMap((origin, index) => {
          const path = required(forecasts[index].get(column), column);
          const truth = Array.from(record.measured(column).subarray(origin, origin + leads));
          const weight = RECENCY ** ((origin - first) / (history.length - first));
          return truth.flatMap((value, lead) =>
            Number.isNaN(value) ? [] : { error: (path[lead] - value) / unit, weight },
          );
        });
      });
    } finally {
      network.dispose();
    }
  });
  const usual = sum(weighed.map(({ weight }) => weight)) / weighed.length;
  return weighed.map(({ error, weight }) => (error * weight) / usual);
}
