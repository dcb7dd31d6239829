// One structure, fitted on each fold and scored on the rows that the fold holds out.
import type { Backend } from '../../backends/backend.ts';
import { lowest, range } from '../../collections.ts';
import type { Project } from '../../project/schema.ts';
import type { Problem } from '../problem.ts';
import { type Budget, Fitter, meanError } from './fitter.ts';
import { foldsOf, recordingOf, type Span, spansOf, type Timing } from './recording.ts';
import { fittedArx, fittedStateSpace, type Start, sketchOf, startsFor } from './starts.ts';
import type { Structure } from './structures.ts';
import { whitened } from './subspace.ts';

/** Where one fold's fit began and how far it has come. */
export interface Fit {
  start: Start;
  seed: number;
  weights: number[];
}

export interface Trial {
  structure: Structure;
  /** Counts the fresh attempts at one structure, from 1. */
  attempt: number;
  timing: Timing;
  budget: Budget;
  /** For each fold, the linear model to build on. Without them it finds its own. */
  starts?: Start[];
  /** For each fold, a fit to carry on with. */
  fits?: Fit[];
}

export interface Tried {
  trial: Trial;
  fits: Fit[];
  /** For each output, the errors on every fold's held-out rows, in the model's units. */
  errors: Float32Array[];
  error: number;
  hasConverged: boolean;
  /** The fold whose model does best on all the rows. */
  bestFold: number;
  project: Project;
  /** Whether that model runs away when its inputs are somewhat larger than in the data. */
  isFragile: boolean;
  /** For a linear model, each fold's fit as a start for others. */
  asStarts: Start[];
}

const ROWS_TO_CHOOSE_A_START = 3000;
const ROUNDS_OF_A_TRY = 3;

export function runTrial(problem: Problem, trial: Trial, backend: Backend): Tried {
  const { structure, timing, budget } = trial;
  const folds = foldsOf(problem, timing);
  const everything = spansOf(problem.train, timing.warmup);
  const choices = folds.map(({ fitted }, fold) => {
    const given = trial.fits?.[fold].start ?? trial.starts?.[fold];
    return given ? [given] : startsFor(structure, recordingOf(problem), fitted);
  });
  const fitter = new Fitter(problem, timing, sketchOf(structure, choices[0][0], 0), backend);
  try {
    const results = folds.map(({ fitted, heldOut }, fold) => {
      const firstSeed = problem.settings.seed + 1009 * (fold + 10 * trial.attempt);
      const { start, seed, weights } =
        trial.fits?.[fold] ?? bestBeginning(fitter, trial, choices[fold], fitted, firstSeed);
      fitter.weights = weights;
      const hasConverged = fitter.fit(sketchOf(structure, start, seed), fitted, budget, trial.fits !== undefined);
      const states = (): Float32Array[] => fitter.trace('state', fitted, budget.rows);
      return {
        fit: { start, seed, weights: fitter.weights },
        hasConverged,
        errors: fitter.errors(heldOut),
        overall: folds.length > 1 ? fitter.trainingError(everything, budget.rows) : 0,
        asStart: structure.units === 0 ? [fittedStart(start, fitter.toProject(), states)] : [],
      };
    });
    const errors = results[0].errors.map((_, output) =>
      Float32Array.from(results.flatMap((each) => each.errors[output])),
    );
    const bestFold = lowest(range(folds.length), (fold) => results[fold].overall);
    fitter.weights = results[bestFold].fit.weights;
    return {
      trial: { ...trial, fits: undefined },
      fits: results.map(({ fit }) => fit),
      errors,
      error: meanError(errors),
      hasConverged: results.every(({ hasConverged }) => hasConverged),
      bestFold,
      project: fitter.toProject(),
      isFragile: structure.units > 0 && fitter.runsAway(everything),
      asStarts: results.flatMap(({ asStart }) => asStart),
    };
  } finally {
    fitter.dispose();
  }
}

/** Takes the best of the linear starts, and gives each of a few random draws around it a short run. */
function bestBeginning(
  fitter: Fitter,
  { structure, budget }: Trial,
  starts: Start[],
  spans: Span[],
  firstSeed: number,
): Fit {
  const { tries = 1 } = budget;
  const errorOf = ({ weights }: Fit): number => {
    fitter.weights = weights;
    return fitter.trainingError(spans, ROWS_TO_CHOOSE_A_START);
  };
  const begin = (start: Start, seed: number, rounds: number): Fit => {
    const sketch = sketchOf(structure, start, seed);
    fitter.start(sketch);
    if (rounds > 0) fitter.fit(sketch, spans, { ...budget, rounds, work: budget.work / 4 });
    return { start, seed, weights: fitter.weights };
  };
  const { start } = lowest(
    starts.map((each) => begin(each, firstSeed, 0)),
    errorOf,
  );
  return lowest(
    range(tries).map((index) => begin(start, firstSeed + index, tries > 1 ? ROUNDS_OF_A_TRY : 0)),
    errorOf,
  );
}

function fittedStart(start: Start, { weights = {} }: Project, states: () => Float32Array[]): Start {
  if ('stateSpace' in start) return { stateSpace: whitened(fittedStateSpace(start.stateSpace, weights), states()) };
  return { arx: fittedArx(weights) };
}

/** Carries one fold's fit on over all the training rows. It is kept as it was if that spoils its long runs. */
export function refit(problem: Problem, trial: Trial, { start, seed, weights }: Fit, backend: Backend): Project {
  const { structure, timing, budget } = trial;
  const everything = spansOf(problem.train, timing.warmup);
  // A model that is only a regression is simply solved again.
  const isRegression = budget.rounds === 0;
  const sketch = sketchOf(
    structure,
    isRegression ? startsFor(structure, recordingOf(problem), everything)[0] : start,
    seed,
  );
  const fitter = new Fitter(problem, timing, sketch, backend);
  try {
    fitter.weights = weights;
    const before = meanError(fitter.errors(everything));
    const wasFragile = fitter.runsAway(everything);
    if (isRegression) fitter.start(sketch);
    else fitter.fit(sketch, everything, budget, true);
    const isWorse = meanError(fitter.errors(everything)) > (isRegression ? 1.2 : 1) * before;
    if (isWorse || (!wasFragile && fitter.runsAway(everything))) fitter.weights = weights;
    return fitter.toProject();
  } finally {
    fitter.dispose();
  }
}
