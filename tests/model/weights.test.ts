import { expect, test, vi } from 'vitest';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { compile } from '../../engine/graph/compile.ts';
import { initialValues } from '../../engine/model/initialise.ts';
import { flattenWeights, nestWeights } from '../../engine/model/weights.ts';
import { Random } from '../../engine/random.ts';
import { cell, input, output, project } from '../graphs.ts';
import { expectClose } from '../support.ts';

const graphOf = (settings, kind = 'rnn') =>
  project([input(3), cell('rnn', kind, 5, settings), output(5)], 'x>rnn rnn>y');
const parametersOf = (...args) => compile(graphOf(...args)).parameters;
const draw = (initialiser, rows, columns) =>
  Array.from(initialValues({ name: 'W', shape: [rows, columns], size: rows * columns, initialiser }, 1));

test('each initialiser has its stated spread', () => {
  const spread = (values) => Math.sqrt(values.reduce((total, value) => total + value ** 2, 0) / values.length);
  expect(Math.max(...draw('glorot-uniform', 100, 50))).toBeCloseTo(Math.sqrt(6 / 150), 3);
  expect(spread(draw('glorot-normal', 100, 50))).toBeCloseTo(Math.sqrt(2 / 150), 2);
  expect(Math.min(...draw('uniform', 100, 50))).toBeCloseTo(-0.1, 3);
  expect(draw('zeros', 2, 1)).toEqual([0, 0]);
  expect(draw({ low: 2, high: 3 }, 50, 1).every((value) => value >= 2 && value <= 3)).toBe(true);
});

test.each([
  [4, 4],
  [2, 5],
  [5, 2],
])('an orthogonal %i × %i matrix is orthonormal along its shorter side', (rows, columns) => {
  const values = draw('orthogonal', rows, columns);
  const at = (short, long) => (rows <= columns ? values[short * columns + long] : values[long * columns + short]);
  const [shorter, longer] = [Math.min(rows, columns), Math.max(rows, columns)].map((length) => [
    ...Array(length).keys(),
  ]);
  for (const a of shorter) {
    for (const b of shorter)
      expectClose(
        longer.reduce((total, k) => total + at(a, k) * at(b, k), 0),
        a === b ? 1 : 0,
      );
  }
});

test("input and recurrent weights, and the multiplicative wrapper's, each take their own initialiser", () => {
  const wrappers = [{ type: 'multiplicative', inputInit: 'glorot-normal', recurrentInit: 'zeros' }];
  const chosen = (...args) =>
    Object.fromEntries(parametersOf(...args).map(({ name, initialiser }) => [name, initialiser]));
  expect(chosen({ inputInit: 'uniform', recurrentInit: 'orthogonal', wrappers })).toEqual({
    'rnn.mul.W': 'glorot-normal',
    'rnn.mul.U': 'zeros',
    'rnn.W': 'uniform',
    'rnn.U': 'orthogonal',
    'rnn.b': 'zeros',
  });
  expect(chosen({ bias: false })).toEqual({ 'rnn.W': 'glorot-uniform', 'rnn.U': 'glorot-uniform' });
  expect(chosen({ recurrentInit: 'zeros' }, 'unicornn')['rnn.w']).toBe('zeros');
});

test('given weights skip the initialiser', () => {
  const parameters = parametersOf({ recurrentInit: 'orthogonal' });
  const given = nestWeights(parameters, flattenWeights(parameters, undefined, 1));
  const next = vi.spyOn(Random.prototype, 'next');
  flattenWeights(parameters, given, 1);
  expect(next).not.toHaveBeenCalled();
  next.mockRestore();
});

test('weights read back from a file bit for bit', () => {
  const parameters = parametersOf({}, 'fastrnn');
  const random = new Random(1);
  const bits = Uint32Array.from({ length: 47 }, () => random.below(2 ** 32) & ~(1 << 23));
  bits.set([0x80000000, 1, 0x7f7fffff]);
  const weights = nestWeights(parameters, new Float32Array(bits.buffer));
  const reopened = loadProject(saveProject({ ...graphOf({}, 'fastrnn'), weights }));
  expect(new Uint32Array(flattenWeights(parameters, reopened.weights, 1).buffer)).toEqual(bits);
});

test.each([
  [{ 'rnn.W': [[1, 2, 3]] }, 'Weight "rnn.W" must be a 5 × 3 matrix ([out][in]), but it is a 1 × 3 matrix'],
  [{ 'rnn.b': 0 }, 'Weight "rnn.b" must be a list of 5, but it is a number'],
  [{ 'rnn.w': 0 }, 'Weight "rnn.w" belongs to no node. Did you mean "rnn.W"?'],
  [{ 'rnn.b': [0, 0, 0, 0, 1e39] }, 'too large for float32'],
])('a weight that does not fit is named: %j', (weights, message) => {
  expect(() => flattenWeights(parametersOf({}), weights, 1)).toThrow(message);
});
