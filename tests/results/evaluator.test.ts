import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { sliceSeries } from '../../engine/data/series.ts';
import { Network } from '../../engine/model/network.ts';
import { simulate, simulateBatch } from '../../engine/model/simulate.ts';
import { Evaluator } from '../../engine/results/evaluator.ts';
import { sampleText } from '../../engine/results/sample.ts';
import { summarise } from '../../engine/results/summary.ts';
import { runTrial } from '../../engine/results/trial.ts';
import { cell, dense, input, noise, output, outputError, plant, project, series } from '../graphs.ts';

const backend = await loadBackend('wasm');
const judging = (train, held = train) => new Evaluator({ train: [train], validation: [], test: [held] }, backend);
const summaryOf = (results) => summarise(results, results.outputs[0]);

/** y[t] = x[t] + gain · y[t-1] */
const loop = (gain) =>
  project([input(), dense('head', 1), output()], 'x>head y>head@1 head>y', {
    weights: { 'head.W': [[1, gain]], 'head.b': [0] },
    training: { warmup: 1 },
  });

test('free run, one step, the mean and the fit are as worked out by hand', () => {
  const evaluator = judging(series({ x1: [0, 0], y1: [0, 2] }), series({ x1: [0, 0, 0], y1: [8, 6, 2] }));
  const results = evaluator.results(loop(0.5));
  // The free run gives 4, 2 and one step gives 4, 3.
  const [{ model, mean, count }] = results.outputs;
  expect([results.range, results.feedback, count]).toEqual(['test', 'output', 2]);
  expect(model.freeRun.rmse).toBeCloseTo(Math.sqrt(4 / 2));
  expect(model.oneStep.rmse).toBeCloseTo(Math.sqrt(5 / 2));
  expect(model.freeRun.fit).toBeCloseTo(100 * (1 - Math.SQRT2 / 2));
  expect(mean.rmse).toBeCloseTo(Math.sqrt(26 / 2));
  expect(summaryOf(results).verdict).toBe('In free run the model beats the training mean: its error is 61% lower.');
  expect(evaluator.csv(loop(0.5))).toBe(
    'row,timestep,warm-up,y1,y1 free run,y1 one step\n0,0,1,8,0,0\n1,1,0,6,4,4\n2,2,0,2,2,3\n',
  );
});

test('an unstable loop is reported as diverging, though its one-step error is finite', () => {
  const summary = summaryOf(judging(plant(300)).results(loop(2)));
  expect(summary.outcome).toBe('diverges');
  expect(summary.verdict).toMatch(/diverges at timestep \d+/);
  expect(summary.rows[0].cells.slice(0, 3)).toEqual(['diverges', '–', expect.stringMatching(/^\d/)]);
});

test('a model without feedback is said to have one error, and cannot forecast', () => {
  const graph = project([input(), cell('rnn', 'gru', 2), dense('head', 1), output()], 'x>rnn rnn>head head>y');
  const evaluator = judging(plant(300));
  const results = evaluator.results(graph);
  expect(results.isTrained).toBe(false);
  expect(summaryOf(results)).toMatchObject({ outcome: 'not better', modes: ['Prediction'] });
  expect(JSON.stringify(summaryOf(results))).not.toMatch(/free run/i);
  expect(summaryOf(results).note).toMatch(/ARX\(\d+,\d+,\d\) is a weighted sum of the last/);
  expect(() => evaluator.forecast(graph, 5)).toThrow(/wire the output back/);
});

test.each([
  ['a delayed edge', ['y1'], [], 'x>rnn@2'],
  ['taps, beside another input', ['x1', 'y1'], [{ id: 'past', type: 'delay', taps: [1, 3] }], 'x>past past>rnn'],
])('an input that reads the target through %s runs free on predictions', (_, columns, nodes, edges) => {
  const graph = project(
    [{ ...input(), columns }, ...nodes, cell('rnn', 'gru', 3), dense('head', 1), output()],
    `${edges} rnn>head head>y`,
  );
  const data = noise(graph, 30);
  const network = new Network(graph, backend);
  const outputOf = ([simulation]) => [...simulation.outputs.get('y').values];
  const asWired = (given) => outputOf(simulateBatch(network, [given], {}).simulations);
  const near = (values) => values.map((value) => expect.closeTo(value, 5));
  expect(network.feedback).toBe('input');
  expect(outputOf(simulate(network, [data], { oneStep: true }))).toEqual(near(asWired(data)));
  const free = outputOf(simulate(network, [data]));
  expect(asWired(series({ x1: data.columns.get('x1') ?? free, y1: free }))).toEqual(near(free));
});

test('a forecast starts from the measured past, and holds other inputs', () => {
  const { from, columns, assumptions } = judging(series({ x1: [5, 1], y1: [0, 10] })).forecast(loop(0.5), 3);
  expect([from, columns[0].values]).toEqual([2, [6, 4, 3]]);
  expect(assumptions).toEqual(['Input "x1" is assumed to stay at its last value.']);
});

test('an input column that is the target shifted follows the forecast', () => {
  const x1 = Array.from({ length: 20 }, (_, t) => t);
  const graph = project([input(), dense('head', 1), output()], 'x>head head>y', {
    weights: { 'head.W': [[1]], 'head.b': [2] },
  });
  const { columns } = judging(series({ x1, y1: x1.map((t) => t + 2) })).forecast(graph, 4);
  expect(columns[0].values).toEqual([22, 23, 24, 25]);
});

const classes = ['a', 'b', 'c'];
/** Gives the label after its input a score of 2, and the others 0. */
const successor = (scored) =>
  project([{ ...input(), classes }, dense('head', 3), { ...output(), classes, scored }], 'x>head head>y', {
    weights: {
      'head.W': [
        [0, 0, 2],
        [2, 0, 0],
        [0, 2, 0],
      ],
      'head.b': [0, 0, 0],
    },
  });

test('classes get an accuracy, a cross-entropy, a majority baseline and a confusion matrix', () => {
  const evaluator = judging(series({ x1: [0, 0, 0], y1: [2, 2, 1] }), series({ x1: [0, 1, 2, 0], y1: [1, 2, 0, 0] }));
  const [{ model, majority }] = evaluator.results(successor('every')).outputs;
  expect(model.freeRun.accuracy).toBe(75);
  expect(model.freeRun.crossEntropy).toBeCloseTo(Math.log(Math.exp(2) + 2) - 1.5);
  expect(model.freeRun.confusion.map((row) => [...row].join(''))).toEqual(['110', '010', '001']);
  expect(majority).toMatchObject({ label: 'c', accuracy: 25 });
  expect(evaluator.results(successor('last')).outputs[0]).toMatchObject({
    count: 1,
    model: { freeRun: { accuracy: 0 } },
  });
});

test('text is repeatable by seed, follows its temperature, and names a character that it lacks', () => {
  const network = new Network(successor(), backend);
  const sample = (choices) => sampleText(network, { prompt: 'ca', length: 600, temperature: 1, seed: 1, ...choices });
  expect(sample({ temperature: 0, length: 4 })).toBe('bcab');
  expect(sample()).toBe(sample());
  expect(sample({ seed: 2 })).not.toBe(sample());
  const repeats = (text) => [...text].filter((character, at) => character === text[at - 1]).length / text.length;
  expect(repeats(sample())).toBeCloseTo(1 / (Math.exp(2) + 2), 1);
  expect(repeats(sample({ temperature: 4 }))).toBeCloseTo(1 / (Math.exp(0.5) + 2), 1);
  expect(() => sample({ prompt: 'az' })).toThrow('no "z"');
});

test('a trial trains to the end, and needs something held out', () => {
  const data = plant(400);
  const splits = { train: [sliceSeries(data, 0, 300)], validation: [sliceSeries(data, 300, 400)], test: [] };
  const graph = outputError({ training: { steps: 150, batchSize: 4, window: 16 } });
  const shares = [];
  const trial = runTrial(graph, splits, backend, (share) => shares.push(share));
  const [{ model }] = new Evaluator(splits, backend).results(trial.project).outputs;
  const { deviation } = trial.project.scaling.find(({ column }) => column === 'y1');
  expect(model.freeRun.rmse).toBeCloseTo(Math.sqrt(trial.validationLoss) * deviation, 6);
  expect([shares.length, shares.at(-1)]).toEqual([100, 1]);
  expect(() => runTrial(graph, { ...splits, validation: [] }, backend, () => {})).toThrow(/held out/);
});
