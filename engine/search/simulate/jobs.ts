// The jobs of the simulation search, and the candidates that they put on the leaderboard.
import type { Backend } from '../../backends/backend.ts';
import { sum } from '../../collections.ts';
import { matrixOf } from '../../matrices.ts';
import type { Project } from '../../project/schema.ts';
import type { Problem } from '../problem.ts';
import type { Candidate, Outcome } from '../strategy.ts';
import { descriptionOf, nameOf } from './describe.ts';
import { Fitter, meanError } from './fitter.ts';
import type { Fit } from './growth.ts';
import { averageOf } from './projects.ts';
import { foldsOf, recordingOf, type Timing } from './recording.ts';
import { relevanceOf } from './relevance.ts';
import { INPUT, OUTPUT, Sketch } from './sketch.ts';
import type { Structure } from './structures.ts';
import { baselineStructure, type Survey, survey } from './survey.ts';
import { refit, runTrial, type Trial, type Tried } from './trial.ts';

/** An `error` is in the model's units. */
export type Spec =
  | { job: 'survey' }
  | { job: 'baseline' }
  /** A trial that carries a model on has that model as its `rival`, and is dropped if it has spoilt it. */
  | { job: 'trial'; trial: Trial; rival?: Pick<Tried, 'error' | 'isFragile'> }
  | { job: 'relevance'; trial: Trial; fits: Fit[] }
  | { job: 'refit'; trial: Trial; fit: Fit; error: number }
  | { job: 'average'; members: Project[]; error: number };

/** Each job fills in its own part. */
export interface Detail {
  survey?: Survey;
  /** For each output, the error of always answering its mean. */
  meanErrors?: number[];
  baseline?: Structure;
  tried?: Tried;
  /** The multiplications that a trial took, even if it was dropped. */
  work?: number;
  relevance?: number[];
  answer?: Float32Array;
}

export const MEAN = 'mean';
export const AVERAGE = 'average';
const SPOILT = 1.15;

export function idOf({ structure, attempt, budget }: Trial): string {
  const entries = Object.entries(structure).filter(([, value]) => value !== undefined);
  return JSON.stringify([entries.sort(), attempt, budget.rounds > 0]);
}

export function parametersOf({ weights = {} }: Project): number {
  return sum(Object.values(weights).map((weight) => [weight].flat(2).length));
}

/** One output's error is shown in its own units. Those of several can only be pooled as shares of their deviations. */
function candidateOf(problem: Problem, row: Omit<Candidate, 'parameters'> & { project: Project }): Candidate {
  const { targets } = problem.settings;
  const scale =
    targets.length === 1 ? recordingOf(problem).scaling.find(({ column }) => column === targets[0]) : undefined;
  return { ...row, error: row.error * (scale?.deviation ?? 1), parameters: parametersOf(row.project) };
}

function trialCandidate(problem: Problem, trial: Trial, project: Project, error: number): Candidate {
  const kind = trial.budget.rounds === 0 ? 'baseline' : 'single';
  const { inputs } = problem.settings;
  const [name, description] = [nameOf(trial, inputs), descriptionOf(trial, inputs)];
  return candidateOf(problem, { id: idOf(trial), name, kind, description, error, project });
}

function meanModel(problem: Problem, timing: Timing, backend: Backend): { candidate: Candidate; meanErrors: number[] } {
  const { inputs, targets } = problem.settings;
  const sketch = new Sketch();
  const ignored = { from: INPUT, start: matrixOf(targets.length, inputs.length, () => 0), spread: 1 };
  sketch.wire(sketch.dense('mean', [ignored], { start: targets.map(() => 0), spread: 1 }), OUTPUT);
  const fitter = new Fitter(
    problem,
    timing,
    { family: 'taps', feeds: [], inputTaps: 1, outputTaps: 0, units: 0 },
    sketch,
    backend,
  );
  const byFold = foldsOf(problem, timing).map(({ heldOut }) => fitter.errors(heldOut));
  const errors = targets.map((_, output) => byFold.flatMap((fold) => fold[output]));
  const project = fitter.toProject();
  fitter.dispose();
  const description = 'The model always answers the mean of the training rows.';
  const row = { id: MEAN, name: 'Mean', kind: 'baseline' as const, description, error: meanError(errors), project };
  return { candidate: candidateOf(problem, row), meanErrors: errors.map((own) => meanError([own])) };
}

export function runJob(problem: Problem, spec: Spec, backend: Backend): Outcome<Detail> {
  switch (spec.job) {
    case 'survey': {
      const found = survey(problem, backend);
      const { candidate, meanErrors } = meanModel(problem, found.timing, backend);
      return { candidates: [candidate], detail: { survey: found, meanErrors } };
    }
    case 'baseline':
      return { candidates: [], detail: { baseline: baselineStructure(problem) } };
    case 'trial': {
      const tried = runTrial(problem, spec.trial, backend);
      const [{ rival }, { work }] = [spec, tried];
      if (rival && (tried.error > SPOILT * rival.error || (tried.isFragile && !rival.isFragile)))
        return { candidates: [], detail: { work } };
      return { candidates: [trialCandidate(problem, spec.trial, tried.project, tried.error)], detail: { tried, work } };
    }
    case 'relevance':
      return { candidates: [], detail: { relevance: relevanceOf(problem, spec.trial, spec.fits, backend) } };
    case 'refit': {
      const { project, answer } = refit(problem, spec.trial, spec.fit, backend);
      return { candidates: [trialCandidate(problem, spec.trial, project, spec.error)], detail: { answer } };
    }
    case 'average': {
      const { members, error } = spec;
      const description = `The model is the average of ${members.length} others, which each feed back their own output. Their errors partly cancel.`;
      const row = { id: AVERAGE, name: `Average of ${members.length}`, kind: 'average' as const, description, error };
      return { candidates: [candidateOf(problem, { ...row, project: averageOf(members) })] };
    }
  }
}
