// Runs the model and the linear baseline over a range, in free run and one step ahead.

import { required } from '../collections.ts';
import type { Series } from '../data/series.ts';
import type { Feedback, Network } from '../model/network.ts';
import type { Port } from '../model/ports.ts';
import { simulate } from '../model/simulate.ts';
import type { Baselines } from './baselines.ts';
import { horizonOf, rollingPredictors, seasonalNaive } from './rolling.ts';

export interface BothModes<Value> {
  freeRun: Value;
  oneStep: Value;
}

/** The prediction at a step. For classes, the probability of one `label`. */
export type Predictor = (sequence: number, step: number, label?: number) => number;

export interface ColumnPrediction {
  port: Port;
  column: string;
  warmup: number;
  feedback: Feedback;
  model: BothModes<Predictor>;
  linear?: BothModes<Predictor>;
  /** Repeats the last measured season. */
  naive?: BothModes<Predictor> & { season: number };
}

export function inBothModes<From, To>(both: BothModes<From>, change: (value: From) => To): BothModes<To> {
  return { freeRun: change(both.freeRun), oneStep: change(both.oneStep) };
}

/** `lead` holds the rows just before `data`, if that is one series. */
export function predictColumns(
  network: Network,
  baselines: Baselines,
  data: Series[],
  warmup: number,
  lead?: Series,
): ColumnPrediction[] {
  const horizon = horizonOf(network);
  const stretch = { data, lead, warmup, horizon: horizon ?? Number.POSITIVE_INFINITY };
  const predictorsOf = horizon
    ? rollingPredictors(network, baselines.linear, stretch)
    : unbrokenPredictors(network, baselines, data, warmup);
  return network.ports.outputs.flatMap((port) =>
    port.scales.map(({ column }, unit) => ({
      port,
      column,
      warmup,
      feedback: network.feedback,
      ...predictorsOf(port, unit),
      naive: seasonalNaive(column, baselines.seasons.get(column), stretch),
    })),
  );
}

export type PredictorsOf = (port: Port, unit: number) => Pick<ColumnPrediction, 'model' | 'linear'>;

function unbrokenPredictors(network: Network, { linear }: Baselines, data: Series[], warmup: number): PredictorsOf {
  const freeRun = simulate(network, data, { warmup });
  const oneStep = network.feedback === 'none' ? freeRun : simulate(network, data, { oneStep: true });
  const forced = { freeRun: warmup, oneStep: Number.POSITIVE_INFINITY };
  const linearRuns = linear && inBothModes(forced, (steps) => data.map((series) => linear.predict(series, steps)));
  return (port, unit) => {
    const { column } = port.scales[unit];
    return {
      model: inBothModes({ freeRun, oneStep }, (simulations): Predictor => {
        const traces = simulations.map(({ outputs }) => required(outputs.get(port.node), port.node).values);
        return (sequence, step, label = unit) => traces[sequence][step * port.width + label];
      }),
      linear: linearRuns?.freeRun[0].has(column)
        ? inBothModes(linearRuns, (runs): Predictor => {
            const traces = runs.map((run) => required(run.get(column), column));
            return (sequence, step) => traces[sequence][step];
          })
        : undefined,
    };
  };
}

export function likeliestLabel(predictor: Predictor, labels: number, sequence: number, step: number): number {
  let best = 0;
  for (let label = 1; label < labels; label++) {
    if (predictor(sequence, step, label) > predictor(sequence, step, best)) best = label;
  }
  return best;
}
