// Every cell and ready-made group, as it comes from the palette, on one task: a leaky sum of noise. Without memory the least possible
// loss is about 0.6, so halving the loss of 1 that the mean scores takes a working state.
import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { range } from '../../engine/collections.ts';
import { addBlock, BLOCK_NAMES } from '../../engine/edits/blocks.ts';
import { cellNode } from '../../engine/edits/graph.ts';
import { Network } from '../../engine/model/network.ts';
import { simulate } from '../../engine/model/simulate.ts';
import { Random } from '../../engine/random.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { dense, input, output, project, series } from '../graphs.ts';

const backend = await loadBackend('wasm');
const random = new Random(3);

function leakySum(length) {
  const x1 = range(length).map(() => random.normal());
  const y1 = [];
  for (const x of x1) y1.push(0.8 * (y1.at(-1) ?? 0) + x);
  return series({ x1, y1 });
}

const splits = { train: range(64).map(() => leakySum(24)), validation: range(32).map(() => leakySum(24)) };
const long = [leakySum(1000), series({ x1: range(1000).map((step) => Math.sign(Math.sin(step / 40))) })];

/** Signals that are running totals by design, and how large they may get. */
const TOTALS = {
  // Having no forget gate is what defines the original LSTM: its c adds up to 1 a step, whatever the settings.
  'original-lstm': { 'rnn.c': 1000 },
  'linear-attention': { 'rnn.S': 10_000, 'rnn.z': 10_000 },
  slstm: { 'rnn.c': 1000, 'rnn.n': 1000 },
  rwkv4: { 'rnn.s': 1000, 'rnn.n': 1000 },
  // A spring that starts with almost no stiffness travels far under a steady push.
  linoss: { rnn: 100, 'rnn.p': 100 },
};

function fromPalette(id) {
  const node = { ...cellNode(id, {}), id: 'rnn' };
  const front = id === 'intersection-rnn' ? dense('front', node.size) : { id: 'front', type: 'concat' };
  const nodes = [input(), front, node, dense('head', 1), output()];
  const training = { steps: 200, batchSize: 8 };
  return new Network(project(nodes, 'x>front front>rnn rnn>head head>y', { training }), backend);
}

function expectToHalveLoss(network) {
  const trainer = new Trainer(network, splits);
  const before = trainer.validationLoss();
  while (!trainer.done) trainer.step();
  expect(trainer.validationLoss()).toBeLessThan(Math.min(before, 1) / 2);
  network.dispose();
}

test.each([...CATALOGUE.keys()])('%s stays moderate for 1,000 steps, and halves its loss', (id) => {
  const network = fromPalette(id);
  const record = ['rnn', ...network.program.states.map(({ name }) => name)];
  for (const { signals } of simulate(network, long, { record })) {
    for (const [name, { values }] of signals) {
      const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      expect(largest, name).toBeLessThan(TOTALS[id]?.[name] ?? 20);
    }
  }
  expectToHalveLoss(network);
});

test.each(Object.keys(BLOCK_NAMES))('the %s block, dropped after a delay, halves its loss', (block) => {
  // A residual block has no memory of its own, and a dilated convolution skips every other step.
  const nodes = [input(), { id: 'past', type: 'delay', taps: [0, 1, 2] }, dense('head', 1), output()];
  const graph = project(nodes, 'x>past past>head head>y', { training: { steps: 200, batchSize: 8 } });
  expectToHalveLoss(new Network(addBlock(graph, block, { edge: 1 }), backend));
});
