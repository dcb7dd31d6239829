import { expect, test } from 'vitest';
import { BackendLostError } from '../../engine/backends/backend.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { Network } from '../../engine/model/network.ts';
import { Curve } from '../../engine/training/curve.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { cell, dense, input, output, project } from '../graphs.ts';
import { harness, model, splits, training } from './harness.ts';

const network = new Network(model(), await loadBackend('wasm'));
for (const trainer = new Trainer(network, splits); !trainer.done; ) trainer.step();
const trained = network.toProject();

async function expectSameAsTrainer(studio) {
  await studio.settle();
  expect(studio.progress()).toMatchObject({ phase: 'finished', step: 200, failure: undefined });
  expect(studio.last('checkpoint')).toMatchObject({ weights: trained.weights, scaling: trained.scaling });
}

test('shows a prediction before training, and saves no weights', async () => {
  const studio = harness();
  studio.configure(model());
  await studio.settle();
  expect(studio.progress()).toMatchObject({ phase: 'ready', step: 0, end: 200 });
  expect(studio.last('snapshot').outputs.get('y').values).toHaveLength(100);
  expect(studio.session.checkpoint(0)).toBeUndefined();
});

test('pausing, stepping and switching back end leave the result as the plain trainer has it', async () => {
  const studio = training(model());
  await studio.until(({ step }) => step > 20);
  studio.session.pause();
  const { step, phase } = studio.progress();
  expect(phase).toBe('paused');
  studio.session.step();
  await studio.settle();
  expect(studio.progress()).toMatchObject({ phase: 'paused', step: step + 1 });
  studio.session.train();
  studio.session.useBackend('webgl');
  await expectSameAsTrainer(studio);
  expect(studio.progress().backend.name).toBe('webgl');
  expect(studio.clock.timers).toBe(0);
});

test('the trial of auto comes after the first step is reported, and changes no weight', async () => {
  let reported = 0;
  const studio = training(model(), {
    async challenge({ backend }, step) {
      reported = studio.progress().step;
      step();
      step();
      return { backend, reason: 'Won.' };
    },
  });
  await expectSameAsTrainer(studio);
  expect(reported).toBeGreaterThan(0);
  expect(studio.progress().backend.reason).toBe('Won.');
});

test('after a lost context it repeats the step on the CPU, and says so', async () => {
  const studio = training(model(), {
    onStep(count, backend) {
      if (backend === 'webgl' && count >= 50) throw new BackendLostError('Lost.');
    },
  });
  studio.session.useBackend('webgl');
  await expectSameAsTrainer(studio);
  expect(studio.progress().backend.name).toBe('wasm');
  expect(studio.last('warning')).toMatch(/WebGL context.*CPU/);
});

test('training after a finished run goes on from its weights', async () => {
  const studio = training(model());
  await studio.settle();
  studio.session.train();
  await studio.settle();
  const { curve, ...progress } = studio.progress();
  expect(progress).toMatchObject({ phase: 'finished', step: 400, end: 400 });
  expect(curve[200].loss).toBeLessThan(curve[0].loss / 10);
});

test('an edit keeps the unsaved weights of other nodes, and a weight that the user set wins', async () => {
  const studio = training(model());
  await studio.settle();
  studio.configure(model({}, { weights: { 'head.b': [7] } }), { changed: ['head.b'] });
  const { weights, revision } = studio.session.checkpoint(0);
  expect(revision).toBe(2);
  expect(Object.keys(weights)).not.toContain('head.b');
  expect(weights['hidden.W']).toEqual(trained.weights['hidden.W']);
  studio.session.step();
  await studio.settle();
  expect(studio.last('checkpoint').weights['head.b'][0]).toBeCloseTo(7, 1);
});

test('waits while the graph is broken, then carries on with what it had learned', async () => {
  const studio = training(model({ steps: 1000 }));
  await studio.until(({ step }) => step > 300);
  studio.configure({ ...model(), edges: [] });
  await studio.settle();
  const { step, phase, problem, curve } = studio.progress();
  expect([phase, studio.last('snapshot')]).toEqual(['running', null]);
  expect(problem).toMatch(/Node/);
  studio.configure(model());
  await studio.until((progress) => progress.step > step);
  expect(studio.progress().loss).toBeLessThan(curve[0].loss / 10);
  await studio.settle();
  expect(studio.progress()).toMatchObject({ phase: 'finished', step: step + 200 });
});

test('another project stops the run and inherits nothing', async () => {
  const studio = training(model());
  await studio.until(({ step }) => step > 20);
  studio.configure(model(), { fresh: true });
  await studio.settle();
  expect(studio.progress()).toMatchObject({ phase: 'ready', step: 0, curve: [] });
  expect(studio.session.checkpoint(0)).toBeUndefined();
});

test('says why it cannot train, and still shows the model', async () => {
  const studio = harness();
  studio.configure(model({ warmup: 16 }));
  await studio.settle();
  expect(studio.progress().problem).toMatch(/warm-up \(16\)/);
  expect(studio.last('snapshot')).toBeTruthy();
});

test('a divergence stops, names the node and timestep, and keeps finite weights', async () => {
  const nodes = [input(), cell('rnn', 'rnn', 4, { options: { act: 'identity' } }), dense('head', 1), output()];
  const studio = training(project(nodes, 'x>rnn rnn>head head>y', { training: { learningRate: 100 } }));
  await studio.settle();
  const { failure, phase } = studio.progress();
  expect([phase, failure.node]).toEqual(['paused', 'rnn']);
  expect(failure.message).toMatch(/timestep \d+.*learning rate/);
  expect(Object.values(studio.last('checkpoint').weights).flat(2).every(Number.isFinite)).toBe(true);
});

test.each([1, 20])('snapshots that cost %i ms take under a tenth of the run', async (lookCost) => {
  const studio = training(model({ steps: 4000 }), { lookCost });
  await studio.settle();
  const snapshots = studio.updates.filter(({ snapshot }) => snapshot).length;
  expect(snapshots).toBeGreaterThan(10);
  expect((snapshots * lookCost) / studio.clock.now).toBeLessThan(0.1);
  expect(studio.updates.filter(({ checkpoint }) => checkpoint).length).toBeGreaterThan(3);
});

test('a page that never answers does not hold training up', async () => {
  let sent = 0;
  const studio = training(model(), { listener: () => new Promise(() => sent++) });
  await studio.settle();
  expect(studio.clock.steps).toBe(200);
  expect(sent).toBeLessThan(5);
});

test('the classroom pace is 100 steps a second', async () => {
  const studio = training(model());
  studio.session.setPace('class');
  await studio.settle();
  expect(studio.progress().stepsPerSecond).toBeCloseTo(100, -1);
  expect(studio.clock.now).toBeCloseTo(2000, -2);
});

test('a long curve stays small, and its points are the means of their steps', () => {
  const curve = new Curve();
  for (let step = 1; step <= 10_000; step++)
    curve.add({ step, loss: step, validationLoss: step === 77 ? 5 : undefined });
  const { points } = curve;
  expect(points.length).toBeLessThanOrEqual(400);
  expect(points.at(-1).step).toBe(10_000);
  expect(points[1].loss).toBeCloseTo((points[0].step + 1 + points[1].step) / 2);
  expect(points.flatMap(({ validationLoss }) => validationLoss ?? [])).toEqual([5]);
});
