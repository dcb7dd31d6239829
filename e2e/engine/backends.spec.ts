import { expect, test } from '@playwright/test';
import { loadBackend } from '../../engine/backends/load.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { range } from '../../engine/collections.ts';
import { bundle, startWorker } from '../../scripts/in-worker.ts';
import { FINITE_DIFFERENCE_CASES } from '../../tests/finite-differences.ts';
import { cell, dense, input, output, project } from '../../tests/graphs.ts';
import { modelWith } from '../../tests/linear-cells.ts';
import { runCase, runRandomCase } from '../../tests/random-graphs.ts';
import { expectClose, expectMatchesVector, expectSameCase, VECTORS } from '../../tests/support.ts';

let files;
let call;
test.beforeAll(async () => {
  files = await bundle('e2e/engine/cases.ts');
});
test.beforeEach(async ({ page }) => {
  call = await startWorker(page, files);
});

const lstm = (training) =>
  project([input(3), cell('rnn', 'lstm', 16), dense('head', 1), output()], 'x>rnn rnn>head head>y', { training });

test('the browser has relaxed SIMD, and its software WebGL is recognised as such', async () => {
  expect(await call('describe', 'wasm')).toEqual({ description: 'WebAssembly relaxed SIMD', emulated: false });
  expect(await call('describe', 'webgl')).toMatchObject({ description: /^WebGL 2 on/, emulated: true });
});

for (const name of ['webgl', 'wasm']) {
  test(`${name} reproduces every reference vector in a worker`, async () => {
    test.slow();
    for (const vector of VECTORS) expectMatchesVector(await call('runVector', name, vector), vector);
  });

  test(`${name} in a worker equals tfjs on random graphs`, async () => {
    test.slow();
    const tfjs = await loadBackend('tfjs');
    for (const seed of range(Number(process.env.RANDOM_GRAPHS ?? 16))) {
      expectSameCase(await call('randomCase', name, seed), runRandomCase(seed, tfjs), `seed ${seed}`);
    }
  });
}

test('webgl is right for every cell on a GPU that has room for only four targets', async () => {
  test.slow();
  await call('limitTargets', 4);
  const ofEachCell = new Map(VECTORS.filter(({ wrappers }) => !wrappers?.length).map((each) => [each.cell, each]));
  expect([...ofEachCell.keys()].sort()).toEqual([...CATALOGUE.keys()].sort());
  for (const vector of ofEachCell.values()) expectMatchesVector(await call('runVector', 'webgl', vector), vector);
});

test('a GPU that has room for too few targets is refused', async () => {
  await call('limitTargets', 2);
  await expect(call('describe', 'webgl')).rejects.toThrow('cannot write 4 float32 results at once');
});

test('a healthy GPU is not refused for a chaotic or badly scaled model', async () => {
  const extremes = [
    { weights: 8, data: 1, offset: 0 },
    { weights: 1, data: 1e6, offset: 0 },
    { weights: 1, data: 100, offset: 1e5 },
    { weights: 1, data: 1e-9, offset: 0 },
  ];
  for (const kind of ['rnn', 'lstm']) {
    const graph = project([input(3), cell('rnn', kind, 16), dense('head', 1), output()], 'x>rnn rnn>head head>y');
    for (const scales of extremes) expect(await call('checkedLoss', graph, scales)).toBeGreaterThan(0);
  }
});

test('webgl gradients agree with finite differences', async () => {
  for (const label of Object.keys(FINITE_DIFFERENCE_CASES)) {
    const { gradient, differences } = await call('slopes', label);
    expectClose(gradient, differences, label, 1e-4);
  }
});

test('webgl is still right when a job has to be folded and split to fit the GPU', async () => {
  const taps = range(7).map((index) => dense(`d${index}`, 2));
  const graph = project(
    [input(2), cell('rnn', 'lstm', 3, { wrappers: [{ type: 'bidirectional' }] }), ...taps, dense('head', 1), output()],
    `x>rnn ${taps.map(({ id }, index) => `rnn>${id}@${index + 1} ${id}>head`).join(' ')} head>y y>head@2`,
  );
  const shape = { steps: 9, batch: 60 };
  expectSameCase(await call('crampedCase', graph, shape), runCase(graph, shape, await loadBackend('tfjs')), 'cramped');
});

test('an LSTM training step takes at most 10 draw calls a timestep, everything included', async () => {
  const draws = await call('drawsInOneStep', lstm({ window: 50 }));
  expect(draws).toBeGreaterThan(50);
  expect(draws / 50).toBeLessThanOrEqual(10);
});

test('a parallel scan on webgl equals tfjs, forward and backward', async () => {
  const tfjs = await loadBackend('tfjs');
  const bothWays = { learnInitialState: true, wrappers: [{ type: 'bidirectional' }] };
  const cases = [
    ['givenCase', modelWith('min-gru', 5, bothWays), { steps: 75, batch: 3 }],
    ['givenCase', modelWith('min-lstm'), { steps: 9, batch: 1 }],
    ['givenCase', modelWith('rg-lru'), { steps: 64, batch: 4 }],
    ['givenCase', modelWith('leaky'), { steps: 17, batch: 3 }],
    ['givenCase', modelWith('swapping', 5, bothWays), { steps: 20, batch: 3 }],
    ['givenCase', modelWith('squared'), { steps: 20, batch: 3 }],
    ['crampedCase', modelWith('lru'), { steps: 67, batch: 20 }],
  ];
  for (const [how, graph, shape] of cases)
    expectSameCase(await call(how, graph, shape), runCase(graph, shape, tfjs), graph.nodes[1].cell);
});

test('a parallel scan keeps a state of zero where its slopes overflow', async () => {
  const graph = modelWith('exploding');
  expect(await call('lossOver', 'webgl', graph, 70)).toBeCloseTo(await call('lossOver', 'wasm', graph, 70), 4);
});

test('a minGRU training step of 1,024 timesteps takes under 150 draw calls', async () => {
  const graph = { ...modelWith('min-gru', 4), training: { window: 1024, batchSize: 32 } };
  expect(await call('drawsInOneStep', graph, 1100)).toBeLessThan(150);
});

test('training makes no GPU objects, and recompiling frees as many as it makes', async () => {
  const { training, recompiling } = await call('objectTraffic', lstm({ window: 5, batchSize: 2 }));
  expect(Object.values(training)).toEqual([0, 0, 0, 0, 0]);
  expect(recompiling.createTexture).toBeGreaterThan(0);
  expect(recompiling.deleteTexture).toBe(recompiling.createTexture);
  expect(recompiling.deleteFramebuffer).toBe(recompiling.createFramebuffer);
  expect(recompiling.createProgram).toBe(0);
});
