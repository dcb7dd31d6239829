// What a model is held to: in words, from a teacher's project, and from a lesson.

import { testsElsewhere } from '../data/ranges.ts';
import type { Splits } from '../data/series.ts';
import type { Table } from '../data/table.ts';
import { TEST_SHARE } from '../edits/ranges.ts';
import { plural } from '../errors.ts';
import type { Lesson } from '../lessons/schema.ts';
import { nodesOfType, type Project } from '../project/schema.ts';
import type { HandIn, Measure, Scoring, Terms } from './schema.ts';

export const MEASURE_NAMES: Record<Measure, string> = {
  rmse: 'RMSE',
  accuracy: 'accuracy',
  'cross-entropy': 'cross-entropy',
};

const RANGE_NAMES: Record<keyof Splits, string> = { train: 'Training', validation: 'Validation', test: 'Test' };

export function targetColumns(project: Project): string[] {
  return [...new Set(nodesOfType(project, 'output').flatMap(({ columns }) => columns))];
}

/** The usual one first. None, if the column is no target. */
export function measuresFor(project: Project, column: string): Measure[] {
  const node = nodesOfType(project, 'output').find(({ columns }) => columns.includes(column));
  if (!node) return [];
  if (!node.classes) return ['rmse'];
  // Many characters can rightly come next in a text, so accuracy says little about it.
  return project.data?.source?.type === 'text' ? ['cross-entropy', 'accuracy'] : ['accuracy', 'cross-entropy'];
}

export function usualScoring(project: Project, column = targetColumns(project).at(0)): Scoring | undefined {
  return column === undefined ? undefined : { column, measure: measuresFor(project, column)[0], prediction: 'free' };
}

/** As in Results: the test range, or failing that whatever there is. */
export function scoredRange(splits: Splits): keyof Splits {
  return splits.test.length > 0 ? 'test' : splits.validation.length > 0 ? 'validation' : 'train';
}

/** Gives a test set to a project that has chosen no ranges, since training itself looks at the validation data. */
export function withTestSet(project: Project, table: Table): Project {
  const { data = {} } = project;
  if (data.train || data.validation || data.test || data.testShare || testsElsewhere(data)) return project;
  const sequences = table.columns.find(({ name }) => name === (data.sequenceColumn ?? table.sequenceColumn));
  if (new Set(sequences?.values).size >= 1 / TEST_SHARE)
    return { ...project, data: { ...data, testShare: TEST_SHARE } };
  const from = Math.floor(table.rowCount * (1 - TEST_SHARE));
  return { ...project, data: { ...data, test: [from, table.rowCount] } };
}

/** Such as "Test RMSE". */
export function scoreName({ measure, prediction }: Scoring, range: keyof Splits): string {
  return `${RANGE_NAMES[range]} ${prediction === 'one-step' ? 'one-step ' : ''}${MEASURE_NAMES[measure]}`;
}

/** In the order of a judgement's `goals`. */
export function goalNames({ goals, scoring }: Terms, range: keyof Splits): string[] {
  const bound = scoring?.measure === 'accuracy' ? `of at least ${goals.score}%` : `under ${goals.score}`;
  return [
    ...(scoring && goals.score !== undefined ? [`${scoreName(scoring, range)} ${bound}`] : []),
    ...(goals.parameters !== undefined ? [`At most ${plural(goals.parameters, 'parameter')}`] : []),
  ];
}

/** The project that the lesson last opened, with the data and settings that the steps passed since then asked for. */
export function termsOfLesson({ steps }: Lesson, progress: HandIn['progress']): Terms {
  const { step = 1, isPassed = false } = progress ?? {};
  const first = steps.slice(0, step).findLastIndex(({ project }) => project);
  let project = steps[first].project as Project;
  for (const task of steps.slice(first, isPassed ? step : step - 1).flatMap(({ tasks }) => tasks)) {
    const { data, training } = project;
    if (task.check === 'training') project = { ...project, training: { ...training, ...task.has } };
    if (task.check === 'data' && data?.source?.type === 'generator') {
      const source = { ...data.source, settings: { ...data.source.settings, ...task.has } };
      project = { ...project, data: { ...data, source } };
    }
  }
  return { project, scoring: project.data?.source && usualScoring(project), goals: {}, locked: [] };
}
