// The results for a column of labels.

import { sum } from '../collections.ts';
import type { Series } from '../data/series.ts';
import type { Baselines } from './baselines.ts';
import { isBeyondChance } from './chance.ts';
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
  /** Whether the model's lead over that is more than luck would give. */
  isConvincing: boolean;
  /** The accuracy, in per cent, of copying the label of the most similar training sequence. */
  nearest?: number;
  /** Classes that are scored here, but that the model never met in training. */
  untaught: string[];
}

export function classResult(
  prediction: ColumnPrediction,
  data: Series[],
  { training, taught, nearest }: Baselines,
): ClassResult {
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
  const commonest = likeliestLabel(majority, classes.length, 0, 0);
  const leads: number[] = [];
  const untaught = new Set<number>();
  forEachScored(data, prediction, (label, sequence, step) => {
    const answer = likeliestLabel(model.freeRun, classes.length, sequence, step);
    leads.push(Number(answer === label) - Number(commonest === label));
    untaught.add(label);
  });
  forEachScored(taught, prediction, (label) => untaught.delete(label));
  const neighbour = port.scoresLastOnly ? nearest : undefined;
  let copiedRightly = 0;
  if (neighbour) {
    forEachScored(data, prediction, (label, sequence) => {
      if (neighbour(data[sequence]).columns.get(column)?.at(-1) === label) copiedRightly++;
    });
  }
  return {
    kind: 'classes',
    column,
    classes,
    count,
    lastOnly: port.scoresLastOnly,
    model: inBothModes(model, score),
    majority: { label: classes[commonest], ...score(majority) },
    nearest: neighbour && (100 * copiedRightly) / count,
    isConvincing: isBeyondChance(leads),
    untaught: classes.filter((_, label) => untaught.has(label)),
  };
}
