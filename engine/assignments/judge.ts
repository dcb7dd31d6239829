// Scores a model afresh. Only its graph, weights and scaling come from the student: the data, ranges, warm-up and
// measure are those of the terms.
import type { Backend } from '../backends/backend.ts';
import { required, sum } from '../collections.ts';
import type { Series, Splits } from '../data/series.ts';
import { messageOf, plural, UnrollError } from '../errors.ts';
import { analyse } from '../graph/analyse.ts';
import { compile } from '../graph/compile.ts';
import { Network } from '../model/network.ts';
import { scoreColumns } from '../model/score.ts';
import { simulate } from '../model/simulate.ts';
import { missingWeights } from '../model/weights.ts';
import { type Program, weightCount } from '../program/program.ts';
import type { Project } from '../project/schema.ts';
import { likeliestLabel } from '../results/predict.ts';
import { forEachScored } from '../results/scored.ts';
import { warmupFor } from '../training/warmup.ts';
import { leak, lockedChanges, wrongColumns } from './rules.ts';
import { ASSIGNMENT_LIMITS, type Scoring, type Terms } from './schema.ts';
import { scoredRange, scoreName } from './terms.ts';

export interface Judgement {
  score?: number;
  /** Such as "Test RMSE". The parts of a lesson can differ in this. */
  scoreName?: string;
  parameters?: number;
  /** Whether each goal is met. A model with a fault meets none. */
  goals: boolean[];
  /** The rules that it breaks, and why it has no score. */
  faults: string[];
  /** Worth knowing, but no fault. */
  remarks: string[];
  /** It is not safe to open either. */
  isTooLarge?: boolean;
}

export const NOT_TRAINED = 'The model has not been trained.';

class TooLarge extends UnrollError {}

export function judge(project: Project, terms: Terms, splits: Splits, backend: Backend): Judgement {
  const judgement: Judgement = { goals: [], faults: lockedChanges(project, terms), remarks: [] };
  try {
    judgement.parameters = analyse(project).parameters;
    // Sizes come first, since a file of a few lines can ask for millions of weights.
    checkWeightCount(judgement.parameters);
    const program = compile(project);
    checkSize(program, splits[scoredRange(splits)]);
    const fixed = sum(program.parameters.map(({ fixed, size }) => (fixed && fixed !== 'derived' ? size : 0)));
    if (fixed > 0) judgement.remarks.push(`The parameters leave out ${plural(fixed, 'fixed weight')}.`);
    const problem = wrongColumns(project, terms.project);
    if (problem) throw new UnrollError(problem);
    if (missingWeights(program.parameters, project.weights).length > 0) throw new UnrollError(NOT_TRAINED);
    judgement.score = scoreOf(project, terms, splits, backend);
    judgement.scoreName = terms.scoring && scoreName(terms.scoring, scoredRange(splits));
  } catch (error) {
    judgement.faults.push(messageOf(error));
    judgement.isTooLarge = error instanceof TooLarge;
  }
  return { ...judgement, goals: goalsMet(judgement, terms) };
}

function checkWeightCount(weights: number): void {
  if (weights <= ASSIGNMENT_LIMITS.weights) return;
  const limit = ASSIGNMENT_LIMITS.weights.toLocaleString('en');
  throw new TooLarge(
    `The model is too large to score: it has ${plural(weights, 'weight')}, and the limit is ${limit}.`,
  );
}

function checkSize(program: Program, data: Series[]): void {
  checkWeightCount(weightCount(program));
  const perStep = weightCount(program) + sum(program.operations.map(({ width }) => width));
  if (perStep * sum(data.map(({ length }) => length)) <= ASSIGNMENT_LIMITS.work) return;
  throw new TooLarge('The model is too large to score on this much data.');
}

function scoreOf(project: Project, terms: Terms, splits: Splits, backend: Backend): number | undefined {
  const network = new Network(project, backend);
  try {
    const data = splits[scoredRange(splits)];
    const warmup = warmupFor(terms.project, splits.train);
    const problem = leak(network, terms, data, warmup);
    if (problem) throw new UnrollError(problem);
    return terms.scoring && measured(network, terms.scoring, data, warmup);
  } finally {
    network.dispose();
  }
}

function measured(network: Network, { column, measure, prediction }: Scoring, data: Series[], warmup: number): number {
  const runs = simulate(network, data, { warmup, oneStep: prediction === 'one-step' });
  const { outputs } = network.ports;
  const score = scoreColumns(outputs, data, runs, warmup).find((each) => each.column === column);
  if (!score) throw new UnrollError('No measured step lies past the warm-up, so there is nothing to score.');
  if (!Number.isFinite(score.error)) throw new UnrollError('The model diverges: its outputs stop being numbers.');
  if (measure !== 'accuracy') return measure === 'rmse' ? Math.sqrt(score.error) : score.error;

  const port = required(
    outputs.find(({ node }) => node === score.node),
    score.node,
  );
  const traces = runs.map((run) => required(run.outputs.get(port.node), port.node).values);
  const chance = (sequence: number, step: number, label = 0): number => traces[sequence][step * port.width + label];
  let right = 0;
  forEachScored(data, { port, column, warmup }, (label, sequence, step) => {
    if (likeliestLabel(chance, port.width, sequence, step) === label) right++;
  });
  return (100 * right) / score.count;
}

function goalsMet({ score = Number.NaN, parameters = Number.NaN, faults }: Judgement, terms: Terms): boolean[] {
  const { goals, scoring } = terms;
  const isReached = (bound: number): boolean => (scoring?.measure === 'accuracy' ? score >= bound : score < bound);
  return [
    ...(goals.score === undefined ? [] : [isReached(goals.score)]),
    ...(goals.parameters === undefined ? [] : [parameters <= goals.parameters]),
  ].map((isMet) => isMet && faults.length === 0);
}
