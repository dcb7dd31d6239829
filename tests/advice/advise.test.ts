// Each fault is simulated, must be named alone, and must get better with the change that is offered for it.
import { describe, expect, test } from 'vitest';
import { advise } from '../../engine/advice/advise.ts';
import { withChange } from '../../engine/advice/changes.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { range } from '../../engine/collections.ts';
import { sliceSeries } from '../../engine/data/series.ts';
import { withoutWeights } from '../../engine/edits/weights.ts';
import { Network } from '../../engine/model/network.ts';
import { Random } from '../../engine/random.ts';
import { Evaluator } from '../../engine/results/evaluator.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { cell, dense, input, output, outputError, project, series } from '../graphs.ts';

const backend = await loadBackend('wasm');
/** `ADVICE_SEEDS=1,2,3` tries more draws of each fault. */
const SEEDS = (process.env.ADVICE_SEEDS ?? '1').split(',').map(Number);

function train(graph, splits) {
  const trainer = new Trainer(new Network(graph, backend), splits);
  while (!trainer.done) trainer.step();
  const trained = trainer.toProject();
  trainer.network.dispose();
  return trained;
}

function split(whole) {
  const [first, second] = [0.6, 0.8].map((share) => Math.round(share * whole.length));
  const part = (from, to) => [sliceSeries(whole, from, to)];
  return { train: part(0, first), validation: part(first, second), test: part(second, whole.length) };
}

/** `next` takes the last state and the input. The input changes every `hold` steps. */
function rig(seed, { rows = 1000, hold = 3, noise = 0.05, gain = () => 1, next }) {
  const random = new Random(seed);
  let [level, state] = [0, 0];
  const x1 = range(rows).map((step) => {
    if (random.below(hold) === 0) level = random.uniform(-1, 1);
    return gain(step / rows) * level;
  });
  const y1 = x1.map((value, step) => {
    state = next(state, value, step);
    return state + noise * random.normal();
  });
  return split(series({ x1, y1 }));
}

function errorOf(trained, splits) {
  const { rmse, accuracy } = new Evaluator(splits, backend).results(trained).outputs[0].model.freeRun;
  return rmse ?? 100 - accuracy;
}

function expectCure(graph, splits, kind, factor = 0.8) {
  const trained = train(graph, splits);
  const advice = advise(trained, splits, backend);
  expect(advice.map((each) => each.kind)).toEqual([kind]);
  const mended = train(withoutWeights(withChange(trained, advice[0].change)), splits);
  expect(errorOf(mended, splits)).toBeLessThan(factor * errorOf(trained, splits));
  return advice[0];
}

const lag = (state, value) => 0.7 * state + 0.5 * value;
const narx = (training = {}) => outputError({ training: { steps: 300, window: 32, batchSize: 16, ...training } });
const taps = (id, count, from = 0) => ({ id, type: 'delay', taps: range(count).map((tap) => tap + from) });

describe.each(SEEDS)('with seed %i', (seed) => {
  test('a large model on few noisy rows overfits', () => {
    const nodes = [input(), taps('past', 12), dense('hidden', 32, { activation: 'tanh' }), dense('head', 1), output()];
    const training = { steps: 400, window: 32, warmup: 11, batchSize: 8, keepBest: false };
    const graph = project(nodes, 'x>past past>hidden hidden>head head>y', { training });
    const noisy = { hold: 1, noise: 0.5, next: lag };
    const splits = { ...rig(seed, { ...noisy, rows: 150 }), test: rig(seed + 100, noisy).train };
    expectCure(graph, splits, 'overfitting', 0.92);
  });

  test('a model that has hardly trained underfits', () => {
    const advice = expectCure(narx({ steps: 15 }), rig(seed, { next: lag }), 'underfitting');
    expect(advice.text).toContain('for the linear model');
  });

  test('taps that stop short of a dead time underfit, and are added to', () => {
    const past = [];
    const splits = rig(seed, { hold: 1, next: (state, value) => lag(state, past[past.push(value) - 5] ?? 0) });
    expect(expectCure(narx(), splits, 'underfitting', 0.3).change.reach.inputs).toBeGreaterThanOrEqual(4);
  });

  test('a linear graph underfits a curved plant, and gets a hidden layer', () => {
    const nodes = [input(), taps('past', 2), taps('back', 1, 1), dense('line', 1), output()];
    const graph = project(nodes, 'x>past past>line back>line line>y y>back', { training: narx().training });
    const splits = rig(seed, { next: (state, value) => 0.5 * state + value + value ** 2 });
    expect(expectCure(graph, splits, 'underfitting', 0.5).change.addsLayer).toBe(true);
  });

  test('a slow plant needs a longer window', () => {
    const training = { steps: 300, window: 12, batchSize: 8 };
    const graph = project([input(), cell('rnn', 'gru', 4), dense('head', 1), output()], 'x>rnn rnn>head head>y', {
      training,
    });
    const splits = rig(seed, { rows: 3000, hold: 15, noise: 0.005, next: (state, u) => 0.975 * state + 0.05 * u });
    expectCure(graph, splits, 'short window');
  });

  test('a season that the model cannot see is found, with its length', () => {
    const random = new Random(seed);
    const profile = range(12).map(() => random.normal());
    const y1 = range(300).map((step) => 20 + profile[step % 12] + 0.1 * random.normal());
    const nodes = [taps('back', 2, 1), dense('hidden', 4, { activation: 'tanh' }), dense('head', 1), output()];
    const graph = project(nodes, 'back>hidden hidden>head head>y y>back', { training: narx().training });
    expect(expectCure(graph, split(series({ y1 })), 'season', 0.5).change.season.period).toBe(12);
  });

  test('test data beyond the training range is named, and a bypass follows it there', () => {
    const splits = rig(seed, { noise: 0.01, gain: (share) => (share < 0.8 ? 1 : 4), next: lag });
    expect(expectCure(narx({ steps: 600 }), splits, 'out of range').text).toMatch(/"[xy]1" leaves the/);
  });

  test('labels that are only noise are overfitted', () => {
    const random = new Random(seed);
    const sequences = (count) =>
      range(count).map(() => series({ x1: range(8).map(() => random.normal()), y1: range(8).fill(random.below(2)) }));
    const labels = { ...output(), classes: ['a', 'b'], scored: 'last' };
    const nodes = [input(), taps('past', 8), dense('hidden', 16, { activation: 'tanh' }), dense('head', 2), labels];
    const graph = project(nodes, 'x>past past>hidden hidden>head head>y', {
      training: { steps: 300, keepBest: false },
    });
    const splits = { train: sequences(40), validation: sequences(40), test: [] };
    expect(advise(train(graph, splits), splits, backend)).toMatchObject([{ kind: 'overfitting' }]);
  });

  test.each([
    ['a linear plant', { next: lag }],
    ['a noisy plant', { noise: 0.5, next: lag }],
    ['a curved plant', { next: (state, value) => 0.6 * state + Math.tanh(2 * value) }],
    ['pure noise', { noise: 1, next: () => 0 }],
  ])('there is no advice on a sound model of %s', (_, plant) => {
    const splits = rig(seed, plant);
    expect(advise(train(narx(), splits), splits, backend)).toEqual([]);
  });
});

test('an input that repeats is not taken for a season', () => {
  const x1 = range(600).map((step) => Math.sin((Math.PI * step) / 10));
  const splits = split(series({ x1, y1: x1.map((value) => value + value ** 2) }));
  const graph = project([input(), dense('line', 1), output()], 'x>line line>y', { training: { steps: 200 } });
  expect(advise(train(graph, splits), splits, backend)).toMatchObject([{ kind: 'underfitting' }]);
});

test('an untrained model gets no advice', () => {
  expect(advise(narx(), rig(1, { next: lag }), backend)).toEqual([]);
});

test('a forecaster is not judged by a long free run', () => {
  const splits = rig(1, { next: lag });
  const poor = train(narx({ steps: 15 }), splits);
  expect(advise(poor, splits, backend)).toHaveLength(1);
  expect(advise({ ...poor, forecast: { horizon: 4 } }, splits, backend)).toEqual([]);
});
