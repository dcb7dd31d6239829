// A short record leaves much of a plant's range unvisited. Models that fit it equally well are played inputs that it
// lacks, and those that answer unlike the rest are not trusted.
import { median } from '../../collections.ts';
import { rootMeanSquare } from './fitter.ts';

const FEWEST = 4;
/** A stray is this many times as far from the middle answer as the usual model, and at least so many deviations. */
const FAR = { times: 2, deviations: 0.1 };

/** `answers` are those of `answerToHolds`. Gives for each whether it strays. */
export function findStrays(answers: Float32Array[]): boolean[] {
  if (answers.length < FEWEST) return answers.map(() => false);
  const middle = answers[0].map((_, at) => median(answers.map((answer) => answer[at])));
  const distances = answers.map((answer) => rootMeanSquare(answer.map((value, at) => value - middle[at])));
  const limit = Math.max(FAR.deviations, FAR.times * median(distances));
  return distances.map((distance) => distance > limit);
}
