// What the workers do in a search for a classifier.
import type { Backend } from '../../backends/backend.ts';
import { groupBy, lowest } from '../../collections.ts';
import { quote } from '../../errors.ts';
import type { Project } from '../../project/schema.ts';
import { nearestAmong } from '../../results/nearest.ts';
import type { Problem } from '../problem.ts';
import { parametersOf } from '../size.ts';
import type { Candidate, Outcome } from '../strategy.ts';
import { answersOf, type Examples, examplesOf, heldOutLabels } from './examples.ts';
import { fitFilters } from './filters.ts';
import { fitNetwork } from './networks.ts';
import { averageOf, type Fitted, type Part, projectOf, withScoresTimes } from './parts.ts';
import type { Recipe } from './recipes.ts';
import { answerOf, calibration, errorRate } from './scores.ts';
import { fitStatistics } from './statistics.ts';
import { fitTemplate } from './template.ts';

export interface Member {
  id: string;
  name: string;
  part: Part;
}

export type Spec = { baselines: true } | { recipe: Recipe } | { members: Member[]; error: number };

/** A fitted recipe, with its calibrated scores on what was held out. */
export interface Detail extends Member {
  scores: number[][];
}

export const AVERAGE = 'average';

export function commonestLabel(examples: Examples): number {
  const answers = examples.final.flatMap((index) => answersOf(examples, examples.series[index]));
  return lowest([...groupBy(answers, ({ label }) => label)], ([, members]) => -members.length)[0];
}

function withSize(row: Omit<Candidate, 'parameters'> & { project: Project }): Candidate {
  return { ...row, parameters: parametersOf(row.project) };
}

function baselines(examples: Examples, labels: number[]): Candidate[] {
  const { series, folds, scaling, classes, labelsRows } = examples;
  const row = (id: string, name: string, description: string, answers: number[]): Candidate => ({
    id,
    name,
    kind: 'baseline',
    description,
    error: errorRate(answers, labels),
    parameters: 0,
  });
  const commonest = commonestLabel(examples);
  const always = labels.map(() => commonest);
  const trivial = row('commonest', 'Commonest class', `It always answers ${quote(classes[commonest])}.`, always);
  if (labelsRows) return [trivial];
  const answers = folds.flatMap(({ fitted, held }) => {
    const nearest = nearestAmong(
      fitted.map((index) => series[index]),
      scaling,
    );
    return held.map((index) => answersOf(examples, nearest(series[index]))[0].label);
  });
  return [trivial, row('nearest', 'Nearest neighbour', 'It copies the label of the most similar sequence.', answers)];
}

function fit(examples: Examples, recipe: Recipe, seed: number, backend: Backend): Fitted {
  if ('filters' in recipe) return fitFilters(examples, recipe.filters, seed, backend);
  if ('linear' in recipe)
    return recipe.linear === 'template' ? fitTemplate(examples) : fitStatistics(examples, backend);
  return fitNetwork(examples, recipe.shape, recipe.steps, seed, backend);
}

export function runJob(problem: Problem, spec: Spec, backend: Backend): Outcome<Detail> {
  const examples = examplesOf(problem);
  const labels = heldOutLabels(examples).flat();
  if ('baselines' in spec) return { candidates: baselines(examples, labels) };
  if ('members' in spec) {
    const { members, error } = spec;
    const name = `Mean of ${members.length} classifiers`;
    const description = `It is the mean of ${members.length} classifiers (${members.map((each) => each.name).join('; ')}).`;
    const project = averageOf(examples, members);
    return { candidates: [withSize({ id: AVERAGE, name, kind: 'average', description, error, project })] };
  }

  const { recipe } = spec;
  const { id, name, description } = recipe;
  const fitted = fit(examples, recipe, problem.settings.seed, backend);
  const factor = calibration(fitted.scores, labels);
  const part = withScoresTimes(factor, fitted.part);
  const scores = fitted.scores.map((row) => row.map((score) => factor * score));
  const error = errorRate(scores.map(answerOf), labels);
  return {
    candidates: [withSize({ id, name, kind: 'single', description, error, project: projectOf(examples, part) })],
    detail: { id, name, part, scores },
  };
}
