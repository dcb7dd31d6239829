// Judges a classifier by its scores, one for each class, on examples that it was not fitted to.
import { lowest, range, sum } from '../../collections.ts';

/** From 1/32 to 64, in even ratios. */
const FACTORS = range(45).map((index) => 2 ** (index / 4 - 5));

export function answerOf(scores: number[]): number {
  return scores.indexOf(Math.max(...scores));
}

/** In per cent. */
export function errorRate(answers: number[], labels: number[]): number {
  return (100 * labels.filter((label, at) => answers[at] !== label).length) / labels.length;
}

export function probabilities(scores: number[], factor = 1): number[] {
  const highest = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(factor * (score - highest)));
  const total = sum(odds);
  return odds.map((each) => each / total);
}

/**
 * The mean squared error of the probabilities, known as the Brier score. Unlike a count of mistakes, it tells apart two
 * models that are both always right, and one example cannot sway it much.
 */
export function brierScore(scores: number[][], labels: number[], factor = 1): number {
  // No run of right answers proves that the next is certain, so a little doubt is asked for.
  const doubt = 1 / (labels.length + 2);
  const errors = scores.map((row, at) =>
    sum(
      probabilities(row, factor).map(
        (p, label) => (p - (label === labels[at] ? 1 - doubt : doubt / (row.length - 1))) ** 2,
      ),
    ),
  );
  return sum(errors) / errors.length;
}

/** The factor on the scores that makes the probabilities most honest. It also puts all models' scores on one scale. */
export function calibration(scores: number[][], labels: number[]): number {
  return lowest(FACTORS, (factor) => brierScore(scores, labels, factor));
}

export function meanScores(members: number[][][]): number[][] {
  return members[0].map((row, at) =>
    row.map((_, label) => sum(members.map((each) => each[at][label])) / members.length),
  );
}
