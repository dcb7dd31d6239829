// Scores that could mislead. The projects and data are in tests/fixtures/scores.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { splitData } from '../../engine/data/split.ts';
import { loadProject } from '../../engine/files/load.ts';
import { analyse, isError } from '../../engine/graph/analyse.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { simulate } from '../../engine/model/simulate.ts';
import { Random } from '../../engine/random.ts';
import { Evaluator } from '../../engine/results/evaluator.ts';
import { summarise } from '../../engine/results/summary.ts';
import { takeSnapshot } from '../../engine/session/snapshot.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { csv, projectWith, read } from '../data/helpers.ts';
import { cell, dense, noise, output, project, series } from '../graphs.ts';

const backend = await loadBackend('wasm');
const fixture = (name) => readFileSync(`tests/fixtures/scores/${name}`, 'utf8');
const warningsOf = (graph) => analyse(graph).problems.filter(({ severity }) => severity === 'warning');

function trainOn(graph, splits) {
  const trainer = new Trainer(new Network(graph, backend), splits);
  while (!trainer.done) trainer.step();
  const trained = trainer.toProject();
  trainer.network.dispose();
  const results = new Evaluator(splits, backend).results(trained);
  return { trained, splits, results, scores: results.outputs[0], summary: summarise(results, results.outputs[0]) };
}

async function train(name, data) {
  const graph = loadProject(fixture(`${name}.json`));
  return trainOn(graph, splitData(graph, await read(fixture(`${data}.csv`))));
}

test('a target that shares its delay with an input runs free, as it does through a delay of its own', async () => {
  const { trained, splits, scores } = await train('open-loop', 'drift');
  // The shared delay gives u and y tap by tap; the two delays give y's taps and then u's.
  const W = trained.weights['h.W'].map(([u1, y1, u2, y2]) => [y1, y2, u1, u2]);
  const { nodes, edges } = loadProject(fixture('closed-loop.json'));
  const apart = { ...trained, nodes, edges, weights: { ...trained.weights, 'h.W': W } };
  const [expected] = new Evaluator(splits, backend).results(apart).outputs;
  expect(scores.model.freeRun.rmse).toBeCloseTo(expected.model.freeRun.rmse, 3);
  expect(scores.model.freeRun.rmse).toBeGreaterThan(scores.model.oneStep.rmse);
});

test('Results, the inspector and a plain run give one free-run error', async () => {
  const { trained, splits, results, scores } = await train('lone-series', 'drift');
  const network = new Network(trained, backend);
  const run = (oneStep) => report(network, splits.test[0], { warmup: results.warmup, oneStep }).rmse.y;
  expect(run(false)).toBeCloseTo(scores.model.freeRun.rmse, 4);
  expect(run(true)).toBeCloseTo(scores.model.oneStep.rmse, 4);
  expect(run(false)).toBeGreaterThan(1.5 * run(true));
  const [inspected] = takeSnapshot(network, splits, { range: 'test' }, true).scores;
  expect(Math.sqrt(inspected.error)).toBeCloseTo(run(false), 4);
});

test('a bidirectional cell that reads the target is warned about, and its figures are not praised', async () => {
  const { trained, summary } = await train('bidirectional', 'noise');
  expect(warningsOf(trained)).toMatchObject([{ node: 'rnn', message: expect.stringContaining('copy the answer') }]);
  expect([summary.outcome, summary.modes]).toEqual(['reads the answer', ['Answer given']]);
});

test('the window fits a long delay, and one that cannot is warned about', async () => {
  const { trained, scores } = await train('long-delay', 'long-delay');
  expect(scores.model.freeRun.fit).toBeGreaterThan(80);
  expect(warningsOf(trained)).toEqual([]);
  expect(warningsOf({ ...trained, training: { window: 64 } })).toMatchObject([{ node: 'past' }]);
});

test('interpolated targets are not scored', async () => {
  expect((await train('sparse-target', 'sparse-target')).scores.count).toBe(20);
});

test('labelled sequences that are sorted by class are split by class', async () => {
  const table = await read(csv('id,u,y', 300, (row) => [Math.floor(row / 5), row % 7, 'abc'[Math.floor(row / 100)]]));
  const labels = { classes: ['a', 'b', 'c'], scored: 'last' };
  const graph = projectWith({ sequenceColumn: 'id', testShare: 0.25 }, { output: labels, validation: 0.2 });
  const counts = (part) => [0, 1, 2].map((label) => part.filter((one) => one.columns.get('y')[4] === label).length);
  const splits = splitData(graph, table);
  expect([splits.train, splits.validation, splits.test].map(counts)).toEqual([12, 3, 5].map((n) => [n, n, n]));
  expect(splitData(graph, table)).toEqual(splits);

  const lastRows = { ...graph, data: { sequenceColumn: 'id', test: [200, 300] }, training: { steps: 1 } };
  lastRows.nodes[1].size = 3;
  expect(trainOn(lastRows, splitData(lastRows, table)).summary.note).toContain('no example of class "c"');
});

/** A few nodes between inputs and the output `y1`. The inputs may read `y1` itself, through any delay or none. */
function randomWiring(random) {
  const pick = (items) => items[random.below(items.length)];
  const nodes = [{ id: 'x', type: 'input', columns: pick([['y1'], ['y1'], ['x1', 'y1'], ['y1', 'x1'], ['x1']]) }];
  const edges = [];
  for (let count = 1 + random.below(3); count > 0; count--) {
    const id = `n${count}`;
    edges.push(`${nodes.at(-1).id}>${id}@${pick([0, 0, 1, 2])}`);
    if (random.next() < 0.3) edges.push(`${pick([...nodes, { id: 'y' }]).id}>${id}@1`);
    nodes.push(
      pick([
        cell(id, pick(['rnn', 'gru']), 3),
        cell(id, 'rnn', 3, { wrappers: [{ type: 'bidirectional' }] }),
        dense(id, 3, { activation: 'tanh' }),
        { id, type: 'delay', taps: pick([[1], [0, 1], [1, 2]]) },
        { id, type: 'slice', start: 0, end: 1 },
      ]),
    );
  }
  const wires = [...edges, `${nodes.at(-1).id}>head`, 'head>y'].join(' ').replaceAll('@0', '');
  const training = { steps: 60, window: 16, batchSize: 8, learningRate: 0.05 };
  const graph = project([...nodes, dense('head', 1), output()], wires, { training });
  return analyse(graph).problems.some(isError) ? randomWiring(random) : graph;
}

test('no wiring earns unwarned praise on a target of pure noise', () => {
  const random = new Random(10);
  let cheats = 0;
  for (let trial = 0; trial < 60; trial++) {
    const graph = randomWiring(random);
    const [train, validation, held] = [400, 80, 200].map((length) => [noise(graph, length, random.below(1e6))]);
    const { summary, scores } = trainOn(graph, { train, validation, test: held });
    expect(summary.outcome, JSON.stringify(graph)).not.toBe('better');
    if (scores.model.freeRun.fit < 10) continue;
    cheats++;
    expect(warningsOf(graph), JSON.stringify(graph)).not.toEqual([]);
  }
  expect(cheats).toBeGreaterThan(3);
});

test('measured targets after the warm-up change no free-run prediction', () => {
  const random = new Random(11);
  const warmup = 5;
  const kinds = new Set();
  for (let trial = 0; trial < 120; trial++) {
    const graph = randomWiring(random);
    const network = new Network(graph, backend);
    kinds.add(network.feedback);
    if (network.feedback === 'answer') {
      expect(warningsOf(graph), JSON.stringify(graph)).not.toEqual([]);
      continue;
    }
    const data = noise(graph, 30, trial);
    const y1 = data.columns.get('y1').map((value, step) => (step < warmup ? value : random.uniform(-9, 9)));
    const replaced = series({ ...Object.fromEntries(data.columns), y1 });
    const [before, after] = simulate(network, [data, replaced], { warmup });
    expect(after.outputs, JSON.stringify(graph)).toEqual(before.outputs);
    network.dispose();
  }
  expect([...kinds].sort()).toEqual(['answer', 'input', 'none', 'output']);
});

test.each([
  ['its output', [{ from: 'y', to: 'head', delay: 1 }], []],
  [
    'an input',
    [{ from: 'past', to: 'head', delay: 1 }],
    [{ id: 'past', type: 'input', columns: ['label'], classes: ['a', 'b'] }],
  ],
])('a label that is fed back through %s is not praised after a warm-up', async (_, back, extra) => {
  const random = new Random(1);
  const rows = Array.from({ length: 480 }, (_, row) => {
    const id = Math.floor(row / 8);
    return `${id},${random.normal()},${'ab'[id % 2]}`;
  });
  const table = await read(['id,u,label', ...rows].join('\n'));
  const summaryWith = (warmup, edges = back) => {
    const graph = {
      ...projectWith({ sequenceColumn: 'id', test: [240, 480] }),
      nodes: [
        { id: 'u', type: 'input', columns: ['u'] },
        ...(edges.length > 0 ? extra : []),
        { id: 'head', type: 'dense', size: 2 },
        { id: 'y', type: 'output', columns: ['label'], classes: ['a', 'b'] },
      ],
      edges: [{ from: 'u', to: 'head' }, { from: 'head', to: 'y' }, ...edges],
      training: { warmup, steps: 60, learningRate: 0.1 },
    };
    return trainOn(graph, splitData(graph, table)).summary;
  };
  expect(summaryWith(2)).toMatchObject({ outcome: 'reads the answer', verdict: expect.stringContaining('warm-up') });
  expect(summaryWith(0)).toMatchObject({ outcome: 'not better', note: expect.stringContaining('Only the free run') });
  expect(summaryWith(2, []).outcome).toBe('not better');
});
