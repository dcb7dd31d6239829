// The results for a column of numbers, all in the data's units.

import { required } from '../collections.ts';
import type { Series } from '../data/series.ts';
import type { Orders } from './arx.ts';
import type { Baselines } from './baselines.ts';
import { isBeyondChance } from './chance.ts';
import { type BothModes, type ColumnPrediction, inBothModes, type Predictor } from './predict.ts';
import { autocorrelation, extremeSteps } from './residuals.ts';
import { drawable, runawayFrom } from './runaway.ts';
import { forEachScored } from './scored.ts';

export interface NumberScore {
  /** Infinite if it diverges. */
  rmse: number;
  /** 100 · (1 − RMSE / the measured values' standard deviation). NaN if those never vary. */
  fit: number;
  /** Where it first runs away. Both count from 0. */
  diverges?: { sequence: number; step: number };
}

/** A bounded number of the scored steps, for drawing. Null stands for a value that is too far off to draw. */
interface Plot {
  /** Timesteps through the sequences one after another; or the sequence's number, when only its last step counts. */
  x: number[];
  measured: number[];
  model: (number | null)[];
  linear?: (number | null)[];
  /** Of the residuals, at lags from 1. */
  autocorrelation: number[];
}

export interface NumberResult {
  kind: 'numbers';
  column: string;
  /** Scored steps. */
  count: number;
  lastOnly: boolean;
  model: BothModes<NumberScore>;
  linear?: BothModes<NumberScore> & { name: string };
  naive?: BothModes<NumberScore> & { season: number };
  mean: NumberScore;
  /** Whether the free run's lead over the mean is more than luck would give. */
  isConvincing: boolean;
  /** Of the linear model. */
  orders?: Orders;
  plots: BothModes<Plot>;
}

export function numberResult(prediction: ColumnPrediction, data: Series[], baselines: Baselines): NumberResult {
  const { column, port, model, linear, naive } = prediction;
  const { measured, sequences, steps } = scoredSteps(prediction, data);
  const count = measured.length;
  const mean = required(baselines.means.get(column), column);
  const centre = measured.reduce((total, value) => total + value, 0) / count;
  const rmseOf = (values: Float64Array): number =>
    Math.sqrt(values.reduce((total, value, at) => total + (value - measured[at]) ** 2, 0) / count);
  const spread = rmseOf(measured.map(() => centre));
  const hasRunAway = runawayFrom(Float64Array.of(mean, Math.abs(centre) + spread));

  const gather = (predictor: Predictor): Float64Array => measured.map((_, at) => predictor(sequences[at], steps[at]));
  const score = (values: Float64Array): NumberScore => {
    const at = values.findIndex(hasRunAway);
    const rmse = at < 0 ? rmseOf(values) : Number.POSITIVE_INFINITY;
    const diverges = at < 0 ? undefined : { sequence: sequences[at], step: steps[at] };
    return { rmse, fit: spread > 0 ? 100 * (1 - rmse / spread) : Number.NaN, diverges };
  };
  const own = inBothModes(model, gather);
  const rival = linear && inBothModes(linear, gather);

  const starts = [0];
  for (const { length } of data) starts.push(starts[starts.length - 1] + length);
  const plot = (mode: keyof BothModes<Plot>): Plot => {
    const residuals = measured.map((value, at) => value - own[mode][at]);
    const shown = extremeSteps(residuals);
    const line = (values: Float64Array): (number | null)[] =>
      drawable(
        shown.map((at) => values[at]),
        measured,
        values.some(hasRunAway),
      );
    return {
      x: shown.map((at) => (port.scoresLastOnly ? sequences[at] + 1 : starts[sequences[at]] + steps[at])),
      measured: shown.map((at) => measured[at]),
      model: line(own[mode]),
      linear: rival && line(rival[mode]),
      autocorrelation: port.scoresLastOnly || own[mode].some(hasRunAway) ? [] : autocorrelation(residuals, sequences),
    };
  };
  return {
    kind: 'numbers',
    column,
    count,
    lastOnly: port.scoresLastOnly,
    model: inBothModes(own, score),
    linear: rival && baselines.linear && { name: baselines.linear.name, ...inBothModes(rival, score) },
    naive: naive && { season: naive.season, ...inBothModes(inBothModes(naive, gather), score) },
    mean: score(measured.map(() => mean)),
    isConvincing: isBeyondChance(measured.map((value, at) => (value - mean) ** 2 - (value - own.freeRun[at]) ** 2)),
    orders: rival && baselines.linear?.orders,
    plots: { freeRun: plot('freeRun'), oneStep: plot('oneStep') },
  };
}

function scoredSteps(
  prediction: ColumnPrediction,
  data: Series[],
): { measured: Float64Array; sequences: number[]; steps: number[] } {
  const [values, sequences, steps]: number[][] = [[], [], []];
  forEachScored(data, prediction, (value, sequence, step) => {
    values.push(value);
    sequences.push(sequence);
    steps.push(step);
  });
  return { measured: new Float64Array(values), sequences, steps };
}
