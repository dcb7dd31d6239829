// Ridge regression from features to classes. There are more features than examples, so it is solved for a weight on
// each example, from the products of every pair of them.
import { lowest, range, sum } from '../../collections.ts';
import { Cholesky } from '../../matrices.ts';
import { addScaled, dot } from '../../vectors.ts';
import type { Fold } from './examples.ts';

/** Beside a mean square of 1 for an example's features. */
const PENALTIES = [0.003, 0.03, 0.3, 3];
/** A feature that hardly varies must not be magnified, since it may vary more on new data. */
const LEAST_DEVIATION = 0.02;

interface Readout {
  /** `[class][feature]` */
  weights: number[][];
  bias: number[];
  /** For the held-out examples of one fold after another. */
  scores: number[][];
}

function weightedSum(rows: Float64Array[], chosen: number[], weightAt: (place: number) => number): Float64Array {
  const total = new Float64Array(rows[chosen[0]].length);
  for (const [place, at] of chosen.entries()) addScaled(total, weightAt(place), rows[at]);
  return total;
}

/** `features` is indexed by example, and need only hold those that the folds and `final` name. */
export function fitReadout(
  features: Float64Array[],
  labels: number[],
  classes: number,
  folds: Fold[],
  final: number[],
): Readout {
  const { length: width } = features[final[0]];
  const means = weightedSum(features, final, () => 1 / final.length);
  const gains = means.map((mean, unit) => {
    const variance = sum(final.map((at) => (features[at][unit] - mean) ** 2)) / final.length;
    return 1 / Math.sqrt(width * (variance + LEAST_DEVIATION ** 2));
  });
  const scaled = features.map((row) => row.map((value, unit) => (value - means[unit]) * gains[unit]));
  const products = scaled.map((_, row) => new Float64Array(row + 1));
  // The 1 stands for a constant feature, whose weight is the bias.
  const product = (a: number, b: number): number => {
    const [row, column] = [Math.max(a, b), Math.min(a, b)];
    products[row][column] ||= 1 + dot(scaled[a], scaled[b]);
    return products[row][column];
  };

  /** `[class][place among the fitted]` */
  const solve = (fitted: number[], penalty: number): Float64Array[] => {
    const system = new Cholesky(fitted.length, (a, b) => product(fitted[a], fitted[b]) + (a === b ? penalty : 0));
    return range(classes).map((label) => system.solve(fitted.map((at) => Number(labels[at] === label))));
  };
  const trials = PENALTIES.map((penalty) => ({
    penalty,
    scores: folds.flatMap(({ fitted, held }) => {
      const shares = solve(fitted, penalty);
      const likenesses = held.map((at) => Float64Array.from(fitted, (other) => product(at, other)));
      return likenesses.map((likeness) => shares.map((share) => dot(share, likeness)));
    }),
  }));
  const truth = folds.flatMap(({ held }) => held.map((at) => labels[at]));
  const { penalty, scores } = lowest(trials, (trial) =>
    sum(trial.scores.flatMap((row, at) => row.map((score, label) => (score - Number(truth[at] === label)) ** 2))),
  );

  const shares = solve(final, penalty);
  const weights = shares.map((share) =>
    weightedSum(scaled, final, (place) => share[place]).map((weight, unit) => weight * gains[unit]),
  );
  const bias = shares.map((share, label) => sum(share) - dot(weights[label], means));
  return { weights: weights.map((row) => Array.from(row)), bias, scores };
}
