import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProject } from '../../app/state/project/read.ts';
import { loadSplits } from '../../cli/data.ts';
import { openNetwork } from '../../cli/network.ts';
import { pooled, scoreColumns } from '../../engine/model/score.ts';
import { simulate } from '../../engine/model/simulate.ts';
import { Trainer } from '../../engine/training/trainer.ts';

const folder = new URL('../../public/examples/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.json'));

/** The training data's mean at every step; for classes, how often each occurs. */
function meanPrediction({ node, width, scales, classes, scoresLastOnly }, train, { length }) {
  const seen = train.flatMap(({ columns }) => [...columns.get(scales[0].column).slice(scoresLastOnly ? -1 : 0)]);
  const mean = (unit) => seen.reduce((sum, value) => sum + (classes ? Number(value === unit) : value), 0) / seen.length;
  const means = Array.from({ length: width }, (_, unit) => mean(unit));
  return { outputs: new Map([[node, { values: Array.from({ length }, () => means).flat() }]]) };
}

/** Squared error on the validation data, or cross-entropy for classes. */
async function errorsOf(project) {
  const network = await openNetwork(project, 'wasm');
  const { train, validation } = await loadSplits(project, {});
  const trainer = new Trainer(network, { train, validation: [] });
  const { warmup } = trainer.settings;
  const { outputs } = network.ports;
  const errorOf = (predictions) => pooled(scoreColumns(outputs, validation, predictions, warmup), 'error');

  const ofMean = errorOf(validation.map((series) => meanPrediction(outputs[0], train, series)));
  const untrained = errorOf(simulate(network, validation, { warmup }));
  while (!trainer.done) trainer.step();
  return { ofMean, untrained, trained: errorOf(simulate(network, validation, { warmup })) };
}

/** What these examples say will fail in the place of their node `memory`. */
const RIVALS = {
  'recall-attention.json': { cell: 'rnn', size: 32 },
  'recall-matrix.json': { cell: 'rnn', size: 32 },
  'selective-copy.json': { cell: 'lru', size: 32 },
};

test.each(files)('%s learns with its saved settings', { timeout: 120_000 }, async (file) => {
  const project = readProject(readFileSync(new URL(file, folder), 'utf8'));
  const { ofMean, untrained, trained } = await errorsOf(project);
  expect(trained).toBeLessThan(0.25 * untrained);
  expect(trained).toBeLessThan(0.25 * ofMean);

  if (!RIVALS[file]) return;
  const rival = { id: 'memory', type: 'cell', ...RIVALS[file] };
  const swapped = await errorsOf({
    ...project,
    nodes: project.nodes.map((node) => (node.id === rival.id ? rival : node)),
  });
  expect(swapped.trained).toBeGreaterThan(10 * trained);
});
