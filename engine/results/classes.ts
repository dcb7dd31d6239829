// The results for a column of labels.
import { sum } from '../collections.ts';
import type { Series } from '../data/series.ts';
import type { Baselines } from './baselines.ts';
import { type BothModes, type ColumnPrediction, inBothModes, likeliestLabel, type Predictor } from './predict.ts';
import { forEachScored } from './scored.ts';

export interface ClassScore {
  /** In per cent. */
  accuracy: number;
  /** In nats. NaN if the model's outputs are not numbers. */
  crossEntropy: number;
  /** Counts, `[measured][predicted]`. */
  confusion: Uint32Array[];
}

export interface ClassResult {
  kind: 'classes';
  column: string;
  classes: string[];
  /** Scored steps. */
  count: number;
  lastOnly: boolean;
  model: BothModes<ClassScore>;
  /** Always gives each label its share of the training data, and so always answers with the commonest. */
  majority: ClassScore & { label: string };
}

export function classResult(prediction: ColumnPrediction, data: Series[], { training }: Baselines): ClassResult {
  const { column, port, model } = prediction;
  const { classes = [] } = port;
  let count = 0;
  forEachScored(data, prediction, () => count++);
  const score = (predictor: Predictor): ClassScore => {
    const confusion = classes.map(() => new Uint32Array(classes.length));
    let surprise = 0;
    forEachScored(data, prediction, (label, sequence, step) => {
      confusion[label][likeliestLabel(predictor, classes.length, sequence, step)]++;
      surprise -= Math.log(Math.max(predictor(sequence, step, label), Number.MIN_VALUE));
    });
    const right = sum(confusion.map((row, label) => row[label]));
    return { accuracy: (100 * right) / count, crossEntropy: surprise / count, confusion };
  };

  // Counting from 1 keeps a label that training never saw from being impossible.
  const seen = classes.map(() => 1);
  forEachScored(training, prediction, (label) => seen[label]++);
  const total = sum(seen);
  const majority: Predictor = (_sequence, _step, label = 0) => seen[label] / total;
  return {
    kind: 'classes',
    column,
    classes,
    count,
    lastOnly: port.scoresLastOnly,
    model: inBothModes(model, score),
    majority: { label: classes[likeliestLabel(majority, classes.length, 0, 0)], ...score(majority) },
  };
}
