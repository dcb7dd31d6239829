import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { sliceSeries } from '../../engine/data/series.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { DivergenceError } from '../../engine/training/divergence.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { cell, dense, input, output, outputError, plant, project, series } from '../graphs.ts';
import { expectClose } from '../support.ts';

const wasm = await loadBackend('wasm');
const data = plant(600);
const splits = { train: [sliceSeries(data, 0, 400)], validation: [sliceSeries(data, 400, 500)] };

function train(graph, on = splits) {
  const trainer = new Trainer(new Network(graph, wasm), on);
  const results = [];
  while (!trainer.done) results.push(trainer.step());
  return { network: trainer.network, results };
}

/** One weight, one example: y = w x with x = 1 and a target of 10, so the gradient is 2 (w - 10). */
function oneWeight(training) {
  const graph = project([input(), dense('gain', 1, { bias: false }), output()], 'x>gain gain>y', {
    weights: { 'gain.W': [[1]] },
    training: { steps: 1, optimizer: 'sgd', learningRate: 0.1, decay: 'none', clip: 0, ...training },
  });
  return train(graph, { train: [series({ x1: [1], y1: [10] })], validation: [] }).network.weights[0];
}

test.each([
  ['adam', 0.01, 600],
  ['sgd', 0.3, 6000],
])('%s trains the output-error model to simulate unseen data', (optimizer, learningRate, steps) => {
  const { network, results } = train(outputError({ training: { steps, warmup: 5, optimizer, learningRate } }));
  expect(report(network, sliceSeries(data, 500, 600), { warmup: 5 }).rmse.y).toBeLessThan(0.2);
  const validated = results.flatMap(({ validationLoss }) => validationLoss ?? []);
  expect(validated.at(-1)).toBeLessThan(validated[0] / 2);
});

test('the update rules, clipping, weight decay and cosine decay, by hand', () => {
  expect(oneWeight({})).toBeCloseTo(1 + 0.1 * 18);
  expect(oneWeight({ clip: 2 })).toBeCloseTo(1 + 0.1 * 2);
  expect(oneWeight({ weightDecay: 3 })).toBeCloseTo(1 + 0.1 * (18 - 3));
  expect(oneWeight({ optimizer: 'adam' })).toBeCloseTo(1.1, 5);
  expect(oneWeight({ optimizer: 'adamw', weightDecay: 3 })).toBeCloseTo(1 - 0.1 * 3 + 0.1, 5);
  expect(oneWeight({ optimizer: 'rmsprop' })).toBeCloseTo(1 + 0.1 / Math.sqrt(0.01), 5);
  expect(oneWeight({ steps: 2, clip: 1, decay: 'cosine' })).toBeCloseTo(1 + 0.1 + 0.05);
});

test('a seed repeats a run bit for bit, dropout included, and another seed does not', () => {
  const run = (seed, dropout = 0.3) => {
    const nodes = [
      input(),
      cell('rnn', 'mgu', 4, { wrappers: [{ type: 'stacked', dropout }] }),
      dense('head', 1),
      output(),
    ];
    return train(project(nodes, 'x>rnn rnn>head head>y', { training: { steps: 20, seed } })).network.weights;
  };
  expect(run(5)).toEqual(run(5));
  expect(run(5)).not.toEqual(run(6));
  expect(run(5)).not.toEqual(run(5, 0));
});

test('scaling is fitted on the training range alone, and not forced on weights given without it', () => {
  const wild = { train: [series({ x1: [1, 3], y1: [5, 5] })], validation: [series({ x1: [900, 0], y1: [7, 900] })] };
  const { network } = train(outputError({ training: { steps: 1 } }), wild);
  expect(network.scaling).toEqual([
    { column: 'x1', mean: 2, deviation: 1 },
    { column: 'y1', mean: 5, deviation: 1 },
  ]);
  expect(train({ ...network.toProject(), scaling: undefined }, wild).network.scaling).toBeUndefined();
});

test('a frozen node keeps its weights, weight decay notwithstanding', () => {
  const graph = outputError({ training: { steps: 10, weightDecay: 0.1 } });
  graph.nodes.find(({ id }) => id === 'hidden').frozen = true;
  const [before, after] = [new Network(graph, wasm), train(graph).network].map(
    (network) => network.toProject().weights,
  );
  expect(after['hidden.W']).toEqual(before['hidden.W']);
  expect(after['head.W']).not.toEqual(before['head.W']);
});

test('switching back end in mid-run changes nothing but rounding', async () => {
  const graph = outputError({ training: { steps: 6, window: 8, batchSize: 2 } });
  const trainer = new Trainer(new Network(graph, wasm), { ...splits, validation: [] });
  for (const name of ['wasm', 'wasm', 'tfjs', 'tfjs', 'wasm', 'wasm']) {
    trainer.network.backend = await loadBackend(name);
    trainer.step();
  }
  expectClose(trainer.network.weights, train(graph, { ...splits, validation: [] }).network.weights);
});

test('a loss that stops being finite names the node and timestep, and keeps the last good weights', () => {
  const graph = project(
    [input(), cell('grower', 'rnn', 4, { options: { act: 'identity' } }), dense('head', 1), output()],
    'x>grower grower>head head>y',
    {
      training: { window: 300, learningRate: 50, optimizer: 'sgd' },
      weights: { 'grower.U': Array(4).fill([0.1, 0.1, 0.1, 0.1]) },
    },
  );
  const trainer = new Trainer(new Network(graph, wasm), splits);
  const good = trainer.network.weights.slice();
  trainer.step();
  const failure = expect.objectContaining({
    constructor: DivergenceError,
    node: 'grower',
    message: expect.stringMatching(/step 2: in node "grower".* at timestep \d+.*Lower the learning rate/),
  });
  expect(() => trainer.step()).toThrow(failure);
  expect(trainer.network.weights).toEqual(good);
});

test('a feedback loop that blows up is blamed on its dense node, not on its delay', () => {
  const nodes = [input(), { id: 'past', type: 'delay', taps: [1] }, dense('gain', 1), output()];
  const graph = project(nodes, 'x>gain past>gain gain>y y>past', { weights: { 'gain.W': [[1, 9]] } });
  expect(() => train(graph)).toThrow('in node "gain"');
});

test('settings that leave nothing to learn from are explained', () => {
  expect(() => train(outputError({ training: { window: 10, warmup: 10 } }))).toThrow(
    'The warm-up (10) leaves nothing of the window (10)',
  );
  expect(() => train(outputError(), { train: [series({ x1: [1] })], validation: [] })).toThrow(
    'Node "y" learns from column "y1"',
  );
});
