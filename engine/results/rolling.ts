// Predictions over a range as a chain of forecasts, each of which starts from all the measured rows before it.
import { range, required } from '../collections.ts';
import { type Series, sliceSeries } from '../data/series.ts';
import type { Network } from '../model/network.ts';
import { isBidirectional, simulate } from '../model/simulate.ts';
import { joined } from './history.ts';
import type { LinearBaseline } from './linear-baseline.ts';
import { LookAhead, type Paths } from './look-ahead.ts';
import type { ColumnPrediction, Predictor, PredictorsOf } from './predict.ts';

/** More than the linear baseline ever looks back. */
const LINEAR_WARMUP = 20;

interface Stretch {
  data: Series[];
  lead?: Series;
  warmup: number;
  horizon: number;
}

/** Only for a project that is meant for forecasting, and still can. */
export function horizonOf({ project, program, ports, feedback }: Network): number | undefined {
  const hasNumbers = ports.outputs.every(({ classes, scoresLastOnly }) => !classes && !scoresLastOnly);
  const canForecast = (feedback === 'output' || feedback === 'input') && !isBidirectional(program);
  return hasNumbers && canForecast ? project.forecast?.horizon : undefined;
}

export function rollingPredictors(
  network: Network,
  linear: LinearBaseline | undefined,
  stretch: Stretch,
): PredictorsOf {
  const { data, lead, warmup } = stretch;
  const offset = lead?.length ?? 0;
  const wholes = data.map((series) => (lead ? joined(lead, series) : series));
  const first = Math.max(1, offset + warmup);
  const horizon = Math.min(
    stretch.horizon,
    data.reduce((longest, { length }) => Math.max(longest, length), 1),
  );
  const originsIn = ({ length }: Series): number[] =>
    range(Math.ceil((length - first) / horizon)).map((index) => first + index * horizon);

  const oneStep = simulate(network, wholes, { oneStep: true });
  const own = wholes.map((whole) => new LookAhead(network, whole).from(originsIn(whole), horizon, whole.columns));
  const linearFrom = (baseline: LinearBaseline, whole: Series, origin: number): Paths => {
    const known = Math.min(origin, LINEAR_WARMUP);
    const paths = baseline.predict(sliceSeries(whole, origin - known, origin + horizon), known);
    return new Map([...paths].map(([column, path]) => [column, path.subarray(known)]));
  };
  const rival = linear && {
    chains: wholes.map((whole) => originsIn(whole).map((origin) => linearFrom(linear, whole, origin))),
    oneStep: wholes.map((whole) => linear.predict(whole, Number.POSITIVE_INFINITY)),
  };

  return ({ node, width, scales }, unit) => {
    const { column } = scales[unit];
    const chained =
      (chains: Paths[][], otherwise: Predictor): Predictor =>
      (sequence, step) => {
        const since = offset + step - first;
        return (
          chains[sequence][Math.floor(since / horizon)]?.get(column)?.[since % horizon] ?? otherwise(sequence, step)
        );
      };
    const next: Predictor = (sequence, step) =>
      required(oneStep[sequence].outputs.get(node), node).values[(offset + step) * width + unit];
    const model = { freeRun: chained(own, next), oneStep: next };
    if (!rival?.oneStep[0].has(column)) return { model };
    const nextLinear: Predictor = (sequence, step) =>
      required(rival.oneStep[sequence].get(column), column)[offset + step];
    return { model, linear: { freeRun: chained(rival.chains, nextLinear), oneStep: nextLinear } };
  };
}

/** Undefined unless a whole season is measured before the first forecast. */
export function seasonalNaive(column: string, season: number | undefined, stretch: Stretch): ColumnPrediction['naive'] {
  const { data, lead, warmup, horizon } = stretch;
  if (!season || (lead?.length ?? 0) + warmup < season) return undefined;
  const measured = (sequence: number, step: number): number | undefined =>
    (step < 0 ? lead : data[sequence])?.columns.get(column)?.at(step);
  const repeat = (sequence: number, step: number, origin: number): number => {
    for (let back = step - season * Math.ceil((step - origin + 1) / season); ; back -= season) {
      const value = measured(sequence, back);
      if (!Number.isNaN(value)) return value ?? measured(sequence, origin - 1) ?? Number.NaN;
    }
  };
  return {
    season,
    freeRun: (sequence, step) => repeat(sequence, step, step - (Math.max(0, step - warmup) % horizon)),
    oneStep: (sequence, step) => repeat(sequence, step, step),
  };
}
