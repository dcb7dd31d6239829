import { expect, test } from 'vitest';
import { Curve } from '../../engine/training/curve.ts';
import { cell, dense, input, output, project } from '../graphs.ts';
import { harness, model, training } from './harness.ts';

const unbounded = (settings) =>
  project(
    [input(), cell('rnn', 'rnn', 4, { options: { act: 'identity' } }), dense('head', 1), output()],
    'x>rnn rnn>head head>y',
    { training: settings },
  );

test('restarts and refinement are named, and the run ends when the trainer does', async () => {
  const studio = training(model({ steps: 300, restarts: 2, refineSteps: 100, refineWindows: 4 }));
  await studio.settle();
  const stages = new Set(studio.updates.map(({ progress }) => progress.stage));
  expect([...stages].filter(Boolean)).toEqual(['Run 1 of 2', 'Run 2 of 2', 'Refining']);
  const { phase, step, end, bestStep } = studio.progress();
  expect([phase, step]).toEqual(['finished', end]);
  expect(bestStep).toBeLessThanOrEqual(step);
});

test('patience ends a run early', async () => {
  const studio = training(model({ steps: 100_000, patience: 10, learningRate: 0.3 }));
  await studio.settle();
  const { phase, step, end, bestStep, validationLoss, curve } = studio.progress();
  expect([phase, end, bestStep]).toEqual(['finished', step, step - 10]);
  expect(validationLoss).toBe(curve[bestStep - 1].validationLoss);
});

test('a dropped restart is reported, and spoils no other point of the curve', async () => {
  const studio = training(unbounded({ learningRate: 100, restarts: 2 }));
  await studio.settle();
  expect(studio.last('warning')).toMatch(/^Run \d diverged and was dropped/);
  const curve = new Curve();
  for (let step = 1; step <= 1000; step++) curve.add({ step, loss: step % 7 === 0 ? Number.NaN : 1 });
  expect(curve.points.every(({ loss }) => loss === 1)).toBe(true);
});

test('a divergence in a later schedule names the step that the run bar shows', async () => {
  const studio = training(unbounded({ steps: 20, learningRate: 1e-4 }));
  await studio.settle();
  studio.configure(unbounded({ learningRate: 100 }));
  studio.session.train();
  await studio.settle();
  const { failure } = studio.progress();
  expect(failure.step).toBeGreaterThan(20);
  expect(failure.message).toContain(`stopped at step ${failure.step}:`);
});

test('a chosen warm-up goes with the weights', async () => {
  const studio = training(model({ warmup: undefined, window: 60, steps: 5 }));
  await studio.settle();
  expect(studio.last('checkpoint').warmup).toBe(10);
});

test('another session resumes a checkpoint to the very same weights, unless it is of other settings', async () => {
  const settings = { restarts: 2 };
  const first = training(model(settings));
  await first.until(({ step }) => step > 250);
  const { weights, scaling, resumption } = structuredClone(first.session.checkpoint(0));
  await first.settle();

  const second = harness();
  second.configure(model(settings, { weights, scaling }), { fresh: true, resumption, data: {} });
  second.configure(model(settings, { weights, scaling }), { resumption });
  await second.settle();
  expect(second.progress()).toMatchObject({ phase: 'paused', step: resumption.trainer.step, stage: 'Run 2 of 2' });
  second.session.train();
  await second.settle();
  expect(second.last('checkpoint').weights).toEqual(first.last('checkpoint').weights);
  expect(second.progress().curve).toEqual(first.progress().curve);

  for (const [project, given] of [
    [model({ optimizer: 'sgd' }, { weights, scaling }), resumption],
    [model(settings, { weights, scaling }), { ...resumption, curve: 7 }],
  ]) {
    second.configure(project, { fresh: true, resumption: given });
    await second.settle();
    expect(second.progress()).toMatchObject({ phase: 'ready', step: 0, problem: undefined });
  }
});
