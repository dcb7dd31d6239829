import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { range, sum } from '../../engine/collections.ts';
import { compile } from '../../engine/graph/compile.ts';
import { spectralRadius } from '../../engine/model/matrices.ts';
import { Network } from '../../engine/model/network.ts';
import { flattenWeights, nestWeights } from '../../engine/model/weights.ts';
import { Random } from '../../engine/random.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { alone, ownCell } from '../cells/support.ts';
import { cell, dense, input, output, plant, project } from '../graphs.ts';
import { expectClose } from '../support.ts';

const backend = await loadBackend('wasm');

function started(graph, given?) {
  const { parameters } = compile(graph);
  return nestWeights(
    parameters.map((each) => ({ ...each, fixed: undefined })),
    flattenWeights(parameters, given, 7),
  );
}
const startOf = (lines, settings = {}, given?) => started(ownCell(`${lines}\noutput 1`, settings), given);

test('a plain range draws from the stream of its name, and so does the same range as a formula', () => {
  const random = new Random(7, 'rnn.w');
  const expected = range(5).map(() => Math.fround(random.uniform(-1, 2)));
  for (const formula of ['uniform(-1, 2)', 'uniform(1 - 2, 2)']) {
    expect(startOf(`learn w = ${formula}`)['rnn.w'].map(Math.fround)).toEqual(expected);
  }
});

test('ramps run along a vector or along each row, and formulas read options and earlier weights', () => {
  const lines =
    'option n = 1\nlearn a = linspace(0, units - 1)\nlearn M[units, inputs] = 10 * a + linspace(1, 2)\nlearn c[n] = linspace(n, 9)';
  expect(startOf(lines)).toMatchObject({ 'rnn.a': [0, 1, 2, 3, 4], 'rnn.c': [1] });
  expect(startOf(lines)['rnn.M'][2]).toEqual([21, 21.5, 22]);
  expect(startOf(lines, {}, { 'rnn.a': [5, 5, 5, 5, 5] })['rnn.M'][2]).toEqual([51, 51.5, 52]);
});

test('each name on a line has draws of its own', () => {
  const { 'rnn.a': a, 'rnn.c': c } = startOf('learn a, c = normal(3, 2)', { size: 2000 });
  expect(a).not.toEqual(c);
  expectClose([sum(a) / 2000, Math.sqrt(sum(a.map((value) => (value - 3) ** 2)) / 2000)], [3, 2], '', 0.05);
});

test('a formula that gives no number is reported by name', () => {
  expect(() => startOf('learn w = log(-1)')).toThrow('The formula of weight "rnn.w" gives NaN');
  expect(() => startOf('fixed B = legendre_b(0)')).toThrow('"rnn.B" gives NaN');
});

test("a node's initialisers reach matrices left of @, but neither gains, other matrices nor fixed weights", () => {
  const zeroed = (id) => {
    const weights = started(alone(id, { inputInit: 'zeros', recurrentInit: 'zeros', bias: false }));
    return Object.keys(weights).flatMap((name) => (weights[name].flat().some(Boolean) ? [] : name.slice(4)));
  };
  expect(zeroed('layer-norm-lstm').join(' ')).toBe('W_i U_i W_f U_f W_g U_g W_o U_o');
  expect(zeroed('linoss')).toEqual(['B', 'C', 'D']);
  expect(zeroed('s4d')).toEqual(['W']);
  expect(zeroed('esn')).toEqual([]);
});

test.each([10, 200])(
  'the radius of %i units is found when the largest eigenvalues are a crowd of complex pairs',
  (side) => {
    // Rotations of known radius on the diagonal, with anything above them, which moves no eigenvalue.
    const random = new Random(side);
    const matrix = new Float64Array(side * side).map((_, at) => (at % side > at / side ? random.normal() / side : 0));
    for (let at = 0; at < side; at += 2) {
      const [radius, angle] = [2 * Math.sqrt(1 - at / side), random.uniform(0, 3)];
      matrix.set([radius * Math.cos(angle), -radius * Math.sin(angle)], at * side + at);
      matrix.set([radius * Math.sin(angle), radius * Math.cos(angle)], (at + 1) * side + at);
    }
    expectClose(spectralRadius(matrix), 2, '', 1e-9);
    expect(spectralRadius(new Float64Array(side * side))).toBe(0);
  },
);

test('training, decay and restarts leave fixed weights alone, and only the drawn ones are saved', () => {
  const training = { steps: 3, restarts: 2, refineSteps: 2, weightDecay: 0.1, batchSize: 2 };
  const graph = project([input(), cell('rnn', 'esn', 4), dense('head', 1), output()], 'x>rnn rnn>head head>y', {
    training,
  });
  const network = new Network(graph, backend);
  const before = network.weights.slice();
  const trainer = new Trainer(network, { train: [plant(100)], validation: [] });
  while (!trainer.done) trainer.step();
  expect(network.weights.subarray(0, -5)).toEqual(before.subarray(0, -5));
  expect(network.weights.subarray(-5)).not.toEqual(before.subarray(-5));

  const saved = network.toProject();
  expect(Object.keys(saved.weights)).toEqual(['rnn.W', 'rnn.b', 'rnn.R', 'head.W', 'head.b']);
  expect(new Network(saved, backend).weights).toEqual(network.weights);
  const reservoir = (radius) =>
    started(
      project(
        [input(), cell('rnn', 'esn', 4, { options: { radius } }), dense('head', 1), output()],
        'x>rnn rnn>head head>y',
      ),
      saved.weights,
    )['rnn.U'];
  expectClose(spectralRadius(Float64Array.from(reservoir(0.3).flat())), 0.3);
  expect(() => started(graph, { 'rnn.U': reservoir(1) })).toThrow("is worked out by its cell's equations");
});
