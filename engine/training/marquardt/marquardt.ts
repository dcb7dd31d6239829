// Fits a small network's free run by the Levenberg-Marquardt method, which steers by the curvature JᵀJ of the squared
// error. That matrix costs as much as dozens of gradients, so it is taken from a part of the windows and then serves
// for a whole round of L-BFGS steps, in coordinates in which it makes the error surface round.
import { range, sum } from '../../collections.ts';
import { Cholesky } from '../../matrices.ts';
import { finishHere, type Work } from '../../model/work.ts';
import { addScaled, dot } from '../../vectors.ts';
import { Lbfgs, type Point } from '../lbfgs.ts';
import type { FreeRun, Sample } from './free-run.ts';

/** What each weight is expected to be, laid out like the weights. Straying from it is penalised. */
export interface Prior {
  centre: Float32Array;
  spread: Float32Array;
  /** At 1, straying by one spread costs as much as one independent error of the usual size. */
  strength: number;
}

export interface FitOptions {
  prior: Prior;
  /** The most rounds, and the most multiplications. */
  rounds: number;
  work: number;
  /** Whether the weights have been fitted before, so that bold steps are safe from the start. */
  isNear?: boolean;
}

const STEPS_A_ROUND = 16;
const FIRST_DAMPING = { far: 1e-2, near: 1e-6 };
/** Fitting ends after two rounds in a row that lower the objective by less than this share. */
const LEAST_GAIN = 2e-3;
/** The length of a first step of `Lbfgs` is 1 only if the gradient is no longer than this. */
const FIRST_SLOPE = 0.1;

/** Changes the network's weights. It has converged if more rounds would gain next to nothing. */
export function fitFreeRun(run: FreeRun, sample: Sample, options: FitOptions): { hasConverged: boolean; work: number } {
  const { weights } = run.network;
  const { columns } = run.plan;
  const size = columns.length;
  const [centre, spread] = [options.prior.centre, options.prior.spread].map((all) =>
    Float64Array.from(columns, (at) => all[at]),
  );
  const { groups, steps } = sample;
  const groupSteps = steps * groups[0].batch.size;
  const gradientWork = groups.length * groupSteps * (600 + 5 * size);
  const curvedGroups = Math.min(
    groups.length,
    Math.ceil((STEPS_A_ROUND * gradientWork * 0.5) / groupSteps / run.workPerStep),
  );
  const roundWork = STEPS_A_ROUND * gradientWork + curvedGroups * groupSteps * run.workPerStep + size ** 3;
  const rounds = Math.min(options.rounds, Math.ceil(options.work / roundWork));

  let damping = options.isNear ? FIRST_DAMPING.near : FIRST_DAMPING.far;
  let [idle, round] = [0, 0];
  for (; round < rounds && idle < 2; round++) {
    const penalty = options.prior.strength * noiseLevel(run.errors(sample));
    if (!Number.isFinite(penalty)) return { hasConverged: true, work: round * roundWork };
    const part = range(curvedGroups).map((index) => groups[(round * curvedGroups + index) % groups.length]);
    const products = run.normalEquations({ ...sample, groups: part });
    const share = groups.length / curvedGroups;
    const curvature = (i: number, j: number): number => share * products(i, j) * spread[i] * spread[j];
    const ridge = penalty + (damping * sum(range(size).map((i) => curvature(i, i)))) / size;
    const factor = new Cholesky(size, (i, j) => curvature(i, j) + (i === j ? ridge : 0));

    const start = Float64Array.from(columns, (at) => weights[at]);
    const moveTo = (position: Float64Array): void => {
      const step = factor.solveUpper(position);
      for (let i = 0; i < size; i++) weights[columns[i]] = start[i] + spread[i] * step[i];
    };
    const evaluate = (position: Float64Array): Point => {
      moveTo(position);
      const { squares, slope } = run.gradient(sample);
      const strayed = centre.map((expected, i) => (weights[columns[i]] - expected) / spread[i]);
      const gradient = addScaled(
        slope.map((value, i) => value * spread[i]),
        penalty,
        strayed,
      );
      return {
        position,
        value: (squares + penalty * dot(strayed, strayed)) / 2,
        gradient: factor.solveLower(gradient),
      };
    };
    const { position, gain, firstLength } = descend(evaluate, size);
    moveTo(position);
    damping *= firstLength >= 1 ? 1 / 5 : firstLength > 0.3 ? 1 : 4;
    idle = gain < LEAST_GAIN ? idle + 1 : 0;
  }
  return { hasConverged: idle > 0, work: round * roundWork };
}

function* alreadyDone<Result>(result: Result): Work<Result> {
  yield* [];
  return result;
}

/** A round of L-BFGS from the origin, whose first try is the whole Levenberg-Marquardt step. */
function descend(
  evaluate: (position: Float64Array) => Point,
  size: number,
): { position: Float64Array; gain: number; firstLength: number } {
  const origin = evaluate(new Float64Array(size));
  const unit = Math.sqrt(dot(origin.gradient, origin.gradient)) / FIRST_SLOPE;
  if (!(unit > 0 && Number.isFinite(unit))) return { position: origin.position, gain: 0, firstLength: 0 };
  const scaled = (vector: Float64Array, factor: number): Float64Array => vector.map((value) => value * factor);
  const inUnits = (position: Float64Array, { value, gradient }: Point): Point => ({
    position,
    value: value / unit ** 2,
    gradient: scaled(gradient, 1 / unit),
  });
  let evaluations = 1;
  const objective = (position: Float64Array): Work<Point> => {
    evaluations++;
    return alreadyDone(inUnits(position, evaluate(scaled(position, unit))));
  };
  const search = new Lbfgs(objective, inUnits(origin.position, origin));
  let isMoving = finishHere(search.iterate());
  const firstLength = (1.001 * Math.hypot(...search.current.position)) / FIRST_SLOPE;
  while (isMoving && evaluations < STEPS_A_ROUND) {
    const before = search.current.value;
    isMoving = finishHere(search.iterate()) && search.current.value < before * (1 - LEAST_GAIN / 100);
  }
  const { position, value } = search.current;
  return { position: scaled(position, unit), gain: 1 - (value * unit ** 2) / origin.value, firstLength };
}

const LAGS = [1, 2, 4, 8, 16, 32];

/**
 * The errors' variance, times the number of neighbouring errors that tell no more than one would. With this as the
 * weight of the prior, a model that fits closely is left free, and one that is fitted to few or drifting rows is not.
 */
function noiseLevel(errors: number[][]): number {
  const levels = errors.map((own) => {
    const product = (lag: number): number => {
      let total = 0;
      for (let at = lag; at < own.length; at++) total += own[at] * own[at - lag];
      return total;
    };
    const squares = product(0);
    const alike = LAGS.map((lag) => Math.max(1, 0.75 * lag) * (product(lag) / squares) ** 2);
    return squares === 0 ? 0 : (squares / own.length) * (1 + 2 * sum(alike));
  });
  return sum(levels) / levels.length;
}
