import { describe, expect, test } from 'vitest';
import { createModel, saveProject } from '../../engine/index.ts';
import { cell, dense, fromVector, input, output, plant, project } from '../graphs.ts';
import { expectClose, VECTORS } from '../support.ts';

const vector = VECTORS.find(({ name }) => name === 'lstm');
const looped = project(
  [
    input(2),
    cell('rnn', 'lstm', 3, { learnInitialState: true }),
    { id: 'past', type: 'delay', taps: [1, 3] },
    dense('head', 1),
    output(),
  ],
  'x>rnn past>rnn rnn>head head>y y>past',
  { weights: { 'rnn.h.initial': [0.1, -0.2, 0.3] } },
);
const rows = (count, phase = 0) =>
  Array.from({ length: count }, (_, step) => [Math.sin(step + phase), Math.cos(2 * step)]);

describe.each(['wasm', 'tfjs'])('on %s', (backend) => {
  test('run gives the reference outputs and final state', async () => {
    const model = await createModel(fromVector(vector).project, { backend });
    const { output: all, state } = model.run(vector.x);
    expectClose(all, vector.output);
    expectClose(state['rnn.c'], vector.states.c.at(-1));
    expect(model.run(vector.x, { last: true }).output).toEqual(all.at(-1));
  });

  test('stepping with explicit state equals one run', async () => {
    const model = await createModel(looped, { backend });
    const whole = model.run(rows(7));
    let state = model.initialState();
    expect(state['rnn.h']).toEqual([[0.1, -0.2, 0.3]]);
    for (const [step, x] of rows(7).entries()) {
      const before = structuredClone(state);
      const result = model.step(x, state);
      expect(state).toEqual(before);
      expectClose(result.output, whole.output[step]);
      state = result.state;
    }
    expectClose(state['past.line'], whole.output.slice(-3).reverse());
  });

  test('a matrix state, attention and a pool can be stepped too', async () => {
    const nodes = [
      input(2),
      cell('rnn', 's4d', 2),
      { id: 'look', type: 'attention', size: 1, steps: 3 },
      { id: 'most', type: 'pool', mode: 'max' },
      output(),
    ];
    const model = await createModel(project(nodes, 'x>rnn rnn>look look>most most>y'), { backend });
    const whole = model.run(rows(5));
    let state = model.initialState();
    for (const x of rows(5)) ({ state } = model.step(x, state));
    expectClose(Object.values(state), Object.values(whole.state).flat(2));
    expect(state['rnn.S_re'][0]).toHaveLength(2 * 8);
  });

  test('a batch of unequal lengths equals its examples run one by one, also when bidirectional', async () => {
    const bothWays = project(
      [input(2), cell('rnn', 'gru', 2, { wrappers: [{ type: 'bidirectional' }] }), output(4)],
      'x>rnn rnn>y',
    );
    for (const graph of [looped, bothWays]) {
      const model = await createModel(graph, { backend });
      const examples = [rows(6), rows(2, 1), rows(4, 2)];
      const batch = model.run(examples);
      for (const [index, example] of examples.entries()) {
        const single = model.run(example);
        expectClose(batch.output[index], single.output);
        for (const name of Object.keys(single.state)) expectClose(batch.state[name][index], single.state[name], name);
      }
    }
  });
});

test('a sequence long enough to go through in pieces equals its halves', async () => {
  const model = await createModel(looped);
  const x = rows(5001);
  const first = model.run(x.slice(0, 1500));
  expectClose(model.run(x).output.slice(1500, 3000), model.run(x.slice(1500, 3000), { state: first.state }).output);
});

test('a runner carries its own state, and refuses another batch size until it is reset', async () => {
  const model = await createModel(looped);
  const [runner, other] = [model.runner(), model.runner()];
  const expected = model.run(rows(5)).output;
  expectClose(runner.run(rows(5).slice(0, 4)), expected.slice(0, 4));
  expectClose(other.step(rows(1)[0]), expected[0]);
  expect(() => runner.step(rows(2))).toThrow(/batch of 1, but was given a batch of 2\. Call reset\(\)/);
  expectClose(runner.step(rows(5)[4]), expected[4]);
  runner.reset();
  expectClose(runner.step(rows(2))[0], expected[0]);
});

test('wrong inputs and states are named', async () => {
  const model = await createModel(looped);
  expect(() => model.run([[1, 2], [1]])).toThrow('step 1 has 1 value, but the model takes 2: "x1", "x2"');
  expect(() => model.step([1, Number.NaN])).toThrow('column "x2" must be a finite number');
  expect(() => model.run([])).toThrow('has no steps');
  expect(() => model.step([1, 2], { 'rnn.hh': [[0, 0, 0]] })).toThrow('Did you mean "rnn.h"?');
  expect(() => model.step([1, 2], { 'rnn.h': [[0]] })).toThrow('a row of 3 finite numbers');
  expect(() => model.step([1, 2], model.initialState(2))).toThrow('is for a batch of 2');
});

test('a trained model saves, reopens with the same bits and predicts the same', async () => {
  const data = Object.fromEntries(plant(300).columns);
  const graph = project([input(), cell('rnn', 'gru', 6), dense('head', 1), output()], 'x>rnn rnn>head head>y', {
    training: { steps: 800, warmup: 10 },
  });
  const model = await createModel(graph);
  const trainer = model.trainer(data);
  while (!trainer.done) trainer.step();
  expect(model.evaluate(data).rmse.y).toBeLessThan(0.2);

  const text = saveProject(model.toProject());
  const reopened = await createModel(text);
  expect(saveProject(reopened.toProject())).toBe(text);
  expect(reopened.evaluate(data)).toEqual(model.evaluate(data));
});
