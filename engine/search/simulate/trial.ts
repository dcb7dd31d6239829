// One structure, fitted on each fold and scored on the rows that the fold holds out.
import type { Backend } from '../../backends/backend.ts';
import { lowest, range } from '../../collections.ts';
import type { Project } from '../../project/schema.ts';
import type { Problem } from '../problem.ts';
import { type Budget, Fitter, meanError } from './fitter.ts';
import { type Fit, grown, unfitted } from './growth.ts';
import { foldsOf, recordingOf, type Span, spansOf, type Timing } from './recording.ts';
import { blankSketch, blindStart, fittedArx, fittedStateSpace, type Start, sketchOf, startsFor } from './starts.ts';
import type { Structure } from './structures.ts';
import { whitened } from './subspace.ts';

export interface Trial {
  structure: Structure;
  /** Counts the fresh attempts at one structure, from 1. */
  attempt: number;
  timing: Timing;
  budget: Budget;
  /** For each fold, the linear model to build on. Without them it finds its own. */
  starts?: Start[];
  /** For each fold, a fit of this structure or a smaller one to carry on from. */
  parent?: { structure: Structure; fits: Fit[] };
}

export interface Tried {
  trial: Trial;
  fits: Fit[];
  /** For each output, the errors on every fold's held-out rows, in the model's units. */
  errors: Float32Array[];
  error: number;
  hasConverged: boolean;
  /** The multiplications that fitting took. */
  work: number;
  /** The fold whose model does best on all the rows. */
  bestFold: number;
  project: Project;
  /** Whether that model runs away in a run that is longer, or has larger inputs, than the data. */
  isFragile: boolean;
  /** What that model answers to inputs that dwell longer than the data's. */
  answer: Float32Array;
  /** For a linear model, each fold's fit as a start for others. */
  asStarts: Start[];
}

const ROWS_TO_CHOOSE_A_START = 3000;
const ROUNDS_OF_A_TRY = 3;

export function runTrial(problem: Problem, trial: Trial, backend: Backend): Tried {
  const { structure, timing, budget, parent } = trial;
  const [recording, folds] = [recordingOf(problem), foldsOf(problem, timing)];
  const everything = spansOf(problem.train, timing.warmup);
  const blind = blindStart(structure, recording, everything);
  const fitter = new Fitter(problem, timing, structure, sketchOf(problem, structure, blind, 0), backend);
  try {
    const results = folds.map(({ fitted, heldOut }, fold) => {
      const seed = problem.settings.seed + 1009 * (fold + 10 * trial.attempt);
      let start = trial.starts?.[fold] ?? blind;
      if (parent) {
        const [small, large] = [parent.structure, structure].map((each) => blankSketch(problem, each, seed + 1));
        fitter.fit = grown(parent.fits[fold], small, large);
      } else {
        if (!trial.starts)
          start = bestStart(problem, fitter, structure, startsFor(structure, recording, fitted), fitted);
        fitter.fit = bestDraw(problem, fitter, trial, start, fitted, seed);
      }
      const hasConverged = fitter.improve(fitted, budget, parent !== undefined);
      const states = (): Float32Array[] => fitter.trace('state', fitted, budget.rows);
      return {
        fit: fitter.fit,
        hasConverged,
        errors: fitter.errors(heldOut),
        overall: folds.length > 1 ? meanError(fitter.errors(everything)) : 0,
        asStart: structure.units === 0 ? [fittedStart(structure, fitter.fit, states)] : [],
      };
    });
    const errors = results[0].errors.map((_, output) =>
      Float32Array.from(results.flatMap((each) => each.errors[output])),
    );
    const bestFold = lowest(range(folds.length), (fold) => results[fold].overall);
    fitter.fit = results[bestFold].fit;
    return {
      trial: { ...trial, starts: undefined, parent: undefined },
      fits: results.map(({ fit }) => fit),
      errors,
      error: meanError(errors),
      hasConverged: results.every(({ hasConverged }) => hasConverged),
      work: fitter.work,
      bestFold,
      project: fitter.toProject(),
      isFragile: fitter.runsAway(),
      answer: fitter.answerToHolds(),
      asStarts: results.flatMap(({ asStart }) => asStart),
    };
  } finally {
    fitter.dispose();
  }
}

function bestStart(problem: Problem, fitter: Fitter, structure: Structure, starts: Start[], spans: Span[]): Start {
  return lowest(starts, (start) => {
    fitter.fit = unfitted(sketchOf(problem, structure, start, 0));
    return fitter.trainingError(spans, ROWS_TO_CHOOSE_A_START);
  });
}

/** Gives each of a few random draws around the start a short run. */
function bestDraw(
  problem: Problem,
  fitter: Fitter,
  { structure, budget }: Trial,
  start: Start,
  spans: Span[],
  seed: number,
): Fit {
  const { tries = 1 } = budget;
  if (tries === 1) return unfitted(sketchOf(problem, structure, start, seed));
  const draws = range(tries).map((index) => {
    fitter.fit = unfitted(sketchOf(problem, structure, start, seed + index));
    fitter.improve(spans, { ...budget, rounds: ROUNDS_OF_A_TRY, work: budget.work / 4 });
    return { fit: fitter.fit, error: fitter.trainingError(spans, ROWS_TO_CHOOSE_A_START) };
  });
  return lowest(draws, ({ error }) => error).fit;
}

function fittedStart({ family }: Structure, { weights }: Fit, states: () => Float32Array[]): Start {
  if (family === 'state') return { stateSpace: whitened(fittedStateSpace(weights), states()) };
  return { arx: fittedArx(weights) };
}

/** Carries one fold's fit on over all the training rows. It is kept as it was if that spoils its long runs. */
export function refit(
  problem: Problem,
  { structure, timing, budget }: Trial,
  fit: Fit,
  backend: Backend,
): Pick<Tried, 'project' | 'answer'> {
  const [recording, everything] = [recordingOf(problem), spansOf(problem.train, timing.warmup)];
  // A model that is only a regression is simply solved again.
  const isRegression = budget.rounds === 0;
  const start = isRegression
    ? startsFor(structure, recording, everything)[0]
    : blindStart(structure, recording, everything);
  const sketch = sketchOf(problem, structure, start, 0);
  const fitter = new Fitter(problem, timing, structure, sketch, backend);
  try {
    fitter.fit = fit;
    const before = meanError(fitter.errors(everything));
    const wasFragile = fitter.runsAway();
    if (isRegression) fitter.fit = unfitted(sketch);
    else fitter.improve(everything, budget, true);
    const isWorse = meanError(fitter.errors(everything)) > (isRegression ? 1.2 : 1) * before;
    if (isWorse || (!wasFragile && fitter.runsAway())) fitter.fit = fit;
    return { project: fitter.toProject(), answer: fitter.answerToHolds() };
  } finally {
    fitter.dispose();
  }
}
