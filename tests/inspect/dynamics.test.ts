import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { typicalInput } from '../../app/features/inspector/dynamics/held-input.ts';
import { readProject } from '../../app/state/project/read.ts';
import { loadSplits } from '../../cli/data.ts';
import { openNetwork } from '../../cli/network.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { range } from '../../engine/collections.ts';
import { findFixedPoints } from '../../engine/inspect/dynamics/fixed-points.ts';
import { landscapeOf } from '../../engine/inspect/dynamics/landscape.ts';
import { linearise } from '../../engine/inspect/dynamics/linearise.ts';
import { frequencyOf, memoryTime } from '../../engine/inspect/dynamics/modes.ts';
import { Step } from '../../engine/inspect/dynamics/step.ts';
import { inputAt, stateBefore } from '../../engine/inspect/dynamics/system.ts';
import { Network } from '../../engine/model/network.ts';
import { takeSnapshot } from '../../engine/session/snapshot.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { dot } from '../../engine/vectors.ts';
import { cell, dense, fromVector, input, noise, output, project } from '../graphs.ts';
import { expectClose, VECTORS } from '../support.ts';

const wasm = await loadBackend('wasm');
const delay = (id, taps) => ({ id, type: 'delay', taps });
const around = (middle, rest) => project([input(), middle, dense('head', 1), output()], 'x>rnn rnn>head head>y', rest);

function look(model, inspect = {}, data = noise(model, 12)) {
  const splits = { train: [data], validation: [], test: [] };
  return takeSnapshot(new Network(model, wasm), splits, { inspect: { ...inspect, dynamics: true } }, false);
}

const pointOf = (snapshot, step) => ({
  state: stateBefore(snapshot.dynamics, snapshot, step),
  input: inputAt(snapshot.ports.inputs, snapshot, step),
});

function linearised(model, from = 0, to = 0) {
  const snapshot = look(model);
  return linearise({ system: snapshot.dynamics, ports: snapshot.ports, point: pointOf(snapshot, 6), from, to });
}

/** Compares with a ratio of two polynomials in the delay 1/z. */
function expectTransfer({ frequencies, gains, phases, steadyGain }, above, below) {
  const at = (terms, angle) =>
    [Math.cos, Math.sin].map((wave) => terms.reduce((sum, term, lag) => sum + term * wave(-lag * angle), 0));
  expect(frequencies.at(-1)).toBe(0.5);
  for (const [index, frequency] of frequencies.entries()) {
    const [[a, b], [c, d]] = [above, below].map((terms) => at(terms, 2 * Math.PI * frequency));
    const angle = (phases[index] * Math.PI) / 180;
    expect(gains[index] * Math.cos(angle)).toBeCloseTo((a * c + b * d) / (c * c + d * d), 9);
    expect(gains[index] * Math.sin(angle)).toBeCloseTo((b * c - a * d) / (c * c + d * d), 9);
  }
  expect(steadyGain).toBeCloseTo(at(above, 0)[0] / at(below, 0)[0], 9);
}

describe('a linear delay graph', () => {
  // y = 0.5 x + 0.25 x[−3] + y[−1] − 0.5 y[−2], whose poles are 0.5 ± 0.5i. In the data, y is 4 times as large.
  const nodes = [input(), delay('past_x', [0, 3]), delay('past_y', [1, 2]), dense('sum', 1), output()];
  const rest = {
    weights: { 'sum.W': [[0.5, 0.25, 1, -0.5]], 'sum.b': [0.125] },
    scaling: [
      { column: 'x1', mean: 3, deviation: 2 },
      { column: 'y1', mean: -7, deviation: 8 },
    ],
  };
  const wired = project(nodes, 'x>past_x past_x>sum past_y>sum sum>y y>past_y', rest);
  const reading = project(
    [...nodes, { id: 'seen', type: 'input', columns: ['y1'] }],
    'x>past_x past_x>sum past_y>sum sum>y seen>past_y',
    rest,
  );

  test.each([
    ['an output that is wired back', wired],
    ['an input that reads the target', reading],
  ])('with %s has the known poles and transfer function', (_, model) => {
    const { modes, response } = linearised(model);
    expectClose(
      modes.flatMap(({ real, imaginary }) => [real, imaginary]),
      [0.5, 0.5, 0, 0, 0, 0, 0, 0],
      '',
      1e-12,
    );
    expect(memoryTime(modes[0])).toBeCloseTo(2 / Math.LN2, 10);
    expect(1 / frequencyOf(modes[0])).toBeCloseTo(8, 10);
    expectTransfer(response, [2, 0, 0, 1], [1, -1, 0.5]);
  });

  test('a disturbance of the target goes round the closed loop', () => {
    expectTransfer(linearised(reading, 1).response, [0, 1, -0.5], [1, -1, 0.5]);
  });

  test('a long delay has eigenvalues of exactly 0, and a phase that keeps falling', () => {
    const { modes, response } = linearised(project([input(), output()], 'x>y@150'));
    expect(modes).toEqual(range(150).map(() => ({ real: 0, imaginary: 0 })));
    expect(response.phases.at(-1)).toBeCloseTo(-150 * 180, 6);
  });

  test('each input has its own way to each output', () => {
    const model = project([input(2), dense('mix', 2), output(2)], 'x>mix mix>y', {
      weights: {
        'mix.W': [
          [1, 2],
          [3, -4],
        ],
      },
    });
    const steady = (from, to) => linearised(model, from, to).response.steadyGain;
    expect([steady(0, 0), steady(1, 0), steady(0, 1), steady(1, 1)]).toEqual([1, 2, 3, -4]);
  });
});

test('the response of a dense state is the transform of its impulse response', () => {
  const model = around(cell('rnn', 'gru', 7));
  const snapshot = look(model);
  const { next, outputs } = new Step(snapshot.dynamics, snapshot.ports.inputs).slopes(pointOf(snapshot, 6), 0);
  let stateAndInput = new Float64Array(8).fill(1, 7);
  const impulseResponse = range(1000).map(() => {
    const before = stateAndInput;
    stateAndInput = Float64Array.of(...next.map((row) => dot(row, before)), 0);
    return dot(outputs[0], before);
  });
  expectTransfer(linearised(model).response, impulseResponse, [1]);
});

describe('the step is the one that the model takes, and its slopes are its finite differences', () => {
  const cases = [
    ...VECTORS.filter(({ wrappers = [] }) => !wrappers.some(({ type }) => type === 'bidirectional')).map((vector) => [
      vector.cell,
      fromVector(vector).project,
    ]),
    ['attention', around({ id: 'rnn', type: 'attention', size: 2, steps: 4 })],
    ['pooling', around({ id: 'rnn', type: 'pool', mode: 'mean' })],
    ['dropout', around({ id: 'rnn', type: 'dropout', rate: 0.5 })],
    [
      'a learned start',
      around(cell('rnn', 'gru', 2, { learnInitialState: true }), { weights: { 'rnn.h.initial': [0.5, -1] } }),
    ],
    [
      'a reset and a silenced unit',
      around(cell('rnn', 'lstm', 3)),
      { resets: [3], silenced: [{ signal: 'rnn.h', unit: 1 }] },
    ],
  ];
  test.each(cases.map(([name, model, inspect]) => ({ name, model, inspect })))('$name', ({ model, inspect }) => {
    const snapshot = look(model, inspect);
    const step = new Step(snapshot.dynamics, snapshot.ports.inputs);
    for (const at of [0, 3, 5]) expectClose(step.take(pointOf(snapshot, at)).next, pointOf(snapshot, at + 1).state);

    const point = pointOf(snapshot, 5);
    const { next, outputs } = step.slopes(point, 0);
    for (const column of range(step.size + 1)) {
      const [up, down] = [1e-7, -1e-7].map((by) => {
        const moved = structuredClone(point);
        if (column < step.size) moved.state[column] += by;
        else moved.input[0] += by;
        const taken = step.take(moved);
        return [...taken.next, ...taken.outputs];
      });
      expectClose(
        [...next, ...outputs].map((row) => row[column]),
        up.map((value, row) => (value - down[row]) / 2e-7),
      );
    }
  });
});

describe('fixed points', () => {
  function landscape(equation, weights, held = 0) {
    const snapshot = look(
      project([input(), cell('rnn', 'own', 1), output()], 'x>rnn rnn>y', {
        cells: { own: `state h\nh' = ${equation}\noutput h'` },
        weights,
      }),
    );
    const axis = { direction: Float64Array.of(1), origin: 0, low: -1, high: 1 };
    const visited = [-0.9, 0.2, 0.7].map((value) => Float64Array.of(value));
    const { dynamics: system, ports } = snapshot;
    return landscapeOf({ system, ports, input: Float64Array.of(held), visited, axes: [axis, axis], isLagged: true });
  }
  const latch = (held) => landscape('tanh(2 * h + W @ x)', { 'rnn.W': [[1]] }, held);

  test('a latch has two stable points with an unstable one between, and a strong input leaves one', () => {
    const { points, arrows } = latch(0);
    expect(points.map(({ stability }) => stability)).toEqual(['stable', 'stable', 'unstable']);
    expectClose(
      points.map(({ state }) => state[0]),
      [-0.957504, 0.957504, 0],
    );
    expect(points[2].modes[0].real).toBeCloseTo(2, 9);
    expectClose(
      arrows.flatMap(({ to }) => to),
      arrows.flatMap(({ from: [, h] }) => [h, Math.tanh(2 * h)]),
    );
    expect(latch(1).points.map(({ stability }) => stability)).toEqual(['stable']);
  });

  test('an integrator rests anywhere without input, and nowhere with one', () => {
    const kinds = (held) => landscape('h + W @ x', { 'rnn.W': [[1]] }, held).points.map(({ stability }) => stability);
    expect(new Set(kinds(0))).toEqual(new Set(['marginal']));
    expect(kinds(0.5)).toEqual([]);
  });

  test('the trained flip-flop has eight stable points, one for each setting of its bits', async () => {
    const model = readProject(readFileSync(new URL('../../public/examples/flip-flop.json', import.meta.url), 'utf8'));
    const [network, splits] = [await openNetwork(model, 'wasm'), await loadSplits(model, {})];
    const trainer = new Trainer(network, { train: splits.train, validation: [] });
    while (!trainer.done) trainer.step();
    const snapshot = takeSnapshot(network, splits, { inspect: { dynamics: true } }, false);
    const { dynamics: system, ports } = snapshot;
    const visited = range(64).map((index) => stateBefore(system, snapshot, 1 + 3 * index));
    const points = findFixedPoints(
      new Step(system, ports.inputs),
      typicalInput(snapshot),
      visited,
      system.weights.length,
    );
    const bits = points
      .filter(({ stability }) => stability === 'stable')
      .map(({ outputs }) =>
        ports.outputs[0].scales.map(({ mean, deviation }, unit) => mean + deviation * outputs[unit]),
      );
    expect(bits).toHaveLength(8);
    expect(new Set(bits.map((three) => three.map(Math.sign).join())).size).toBe(8);
    for (const bit of bits.flat()) expect(Math.abs(bit)).toBeCloseTo(1, 1);
  }, 60_000);
});

test.each([
  [around(cell('rnn', 'gru', 2, { wrappers: [{ type: 'bidirectional' }] })), /bidirectional cell also reads/],
  [project([{ ...input(), columns: ['y1'] }, dense('head', 1), output()], 'x>head head>y'), /very value that it must/],
  [project([input(), output()], 'x>y@513'), /hold 513 numbers, and the limit for this view is 512/],
])('a model that cannot be shown gets the reason', (model, reason) => {
  expect(look(model).dynamics.problem).toMatch(reason);
});

test('a run that has overflowed gets a message in place of eigenvalues', () => {
  const model = project([input(), dense('sum', 1), output()], 'x>sum sum>sum@1 sum>y', {
    weights: { 'sum.W': [[1, 1e20]] },
  });
  expect(() => linearised(model)).toThrow(/not finite numbers/);
});
