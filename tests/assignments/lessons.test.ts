import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadSplits } from '../../cli/data.ts';
import { judge } from '../../engine/assignments/judge.ts';
import { termsOfLesson } from '../../engine/assignments/terms.ts';
import { startBackend } from '../../engine/backends/choose.ts';
import { analyse, isError } from '../../engine/graph/analyse.ts';
import { shipped, trained } from '../lessons/support.ts';

const { backend } = await startBackend('wasm');
const ids = readdirSync('public/lessons')
  .filter((name) => name !== 'index.json')
  .map((name) => name.replace('.json', ''));

test.each(ids)('every model of the lesson "%s" can be handed in, and gets a score', async (id) => {
  const lesson = shipped(id);
  for (const [index, { project }] of lesson.steps.entries()) {
    // One step opens an unfinished graph, for the student to wire.
    if (!project || analyse(project).problems.some(isError)) continue;
    const terms = termsOfLesson(lesson, { step: index + 1, isPassed: false });
    const { weights, scaling } = await trained({ ...project, training: { ...project.training, steps: 1 } });
    const judgement = judge({ ...project, weights, scaling }, terms, await loadSplits(terms.project, {}), backend);
    expect.soft(judgement, `step ${index + 1}`).toMatchObject({ faults: [], score: expect.any(Number) });
  }
});

test('a language model is marked by the measure that its lesson teaches', () => {
  expect(termsOfLesson(shipped('language-model'), undefined).scoring.measure).toBe('cross-entropy');
});
