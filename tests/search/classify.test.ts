import { expect, test } from 'vitest';
import { LABELLED, labelledOf } from '../../bench/accuracy/labelled.ts';
import { createWasmBackend } from '../../engine/backends/wasm/index.ts';
import { range } from '../../engine/collections.ts';
import { splitData } from '../../engine/data/split.ts';
import { textColumn } from '../../engine/data/table.ts';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { Random } from '../../engine/random.ts';
import { Evaluator } from '../../engine/results/evaluator.ts';
import { examplesOf } from '../../engine/search/classify/examples.ts';
import { projectOf } from '../../engine/search/classify/parts.ts';
import { recipesFor } from '../../engine/search/classify/recipes.ts';
import { fitStatistics } from '../../engine/search/classify/statistics.ts';
import { fitTemplate } from '../../engine/search/classify/template.ts';
import { prepareSearch } from '../../engine/search/prepare.ts';
import { search } from '../../engine/search/search.ts';
import { tableOf } from './plants.ts';

const find = (table, request = {}) => search(prepareSearch(table, { effort: 'quick', ...request }));
const short = (name, lengths) => ({ ...LABELLED[name], lengths });

function scored({ project }, train, fresh) {
  const saved = loadProject(saveProject(project));
  return new Evaluator(splitData(saved, train, fresh), createWasmBackend()).results(saved).outputs[0];
}

test.each([
  ['pitch', [30, 50]],
  ['leader', [25, 40]],
])('%s is told apart in sequences of unequal length, where nearest neighbour fails', async (name, lengths) => {
  const [train, fresh] = [1, 2].map((seed) => tableOf(labelledOf(short(name, lengths), 60, seed)));
  const { winner, leaderboard } = await find(train);
  const { model, nearest } = scored(winner, train, fresh);
  expect(model.freeRun.accuracy).toBeGreaterThan(85);
  expect(nearest).toBeLessThan(80);
  expect(leaderboard.find(({ name }) => name === 'Nearest neighbour').error).toBeGreaterThan(20);
});

test('an average is drawn as groups, and works as its members do', async () => {
  const [train, fresh] = [1, 2].map((seed) => tableOf(labelledOf(short('order', [16, 24]), 40, seed)));
  const { winner, bestSingle } = await find(train);
  expect(winner.project.groups.length).toBeGreaterThan(1);
  for (const each of [winner, bestSingle])
    expect(scored(each, train, fresh).model.freeRun.accuracy).toBeGreaterThan(90);
});

test.each([
  ['peaks', 'Linear template', fitTemplate],
  ['sensors', 'Statistics of each column', fitStatistics],
])('%s is told apart by "%s", as its saved graph', (name, recipe, fit) => {
  const [train, fresh] = [1, 2].map((seed) => tableOf(labelledOf(LABELLED[name], 90, seed)));
  const examples = examplesOf(prepareSearch(train));
  expect(recipesFor(examples, 'quick').map((each) => each.name)).toContain(recipe);
  const project = {
    ...projectOf(examples, fit(examples, createWasmBackend()).part),
    data: { sequenceColumn: 'sequence' },
  };
  const { model, nearest } = scored({ project }, train, fresh);
  expect(model.freeRun.accuracy).toBeGreaterThan(Math.max(85, nearest));
});

test('every example is held out once, and each fold has every class', () => {
  const { series, folds } = examplesOf(prepareSearch(tableOf(labelledOf(LABELLED.pitch, 14, 1))));
  expect(folds.flatMap(({ held }) => held).sort((a, b) => a - b)).toEqual(range(14));
  for (const { fitted, held } of folds) {
    expect(held.filter((index) => fitted.includes(index))).toEqual([]);
    expect(new Set(held.map((index) => series[index].columns.get('label')[0])).size).toBe(3);
  }
});

test('a record with a label for each row is labelled row by row', async () => {
  const record = (seed) => {
    const random = new Random(seed);
    const isShaking = (row) => Math.floor(row / 70) % 2 === 1;
    const table = tableOf({ x: range(1200).map((row) => (isShaking(row) ? 2 : 0.3) * random.normal()) });
    table.columns.push(textColumn('state', 1200, (row) => (isShaking(row) ? 'shaking' : 'calm')));
    return table;
  };
  const { winner } = await find(record(1), { targets: ['state'] });
  const { count, model } = scored(winner, record(1), record(2));
  expect(count).toBe(1200);
  expect(model.freeRun.accuracy).toBeGreaterThan(88);
});

test('noise and too few sequences get plain answers', async () => {
  const noise = { ...short('order', [8, 12]), draw: (_, length, random) => [range(length).map(() => random.normal())] };
  const { isUseful, explanation } = await find(tableOf(labelledOf(noise, 60, 1)));
  expect(isUseful).toBe(false);
  expect(explanation).toMatch(/^Nothing here predicts "label" better than always answering "[01]"/);
  expect(() => prepareSearch(tableOf(labelledOf(noise, 4, 1)))).toThrow('too few labelled sequences');
});
