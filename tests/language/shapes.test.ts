import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { compile } from '../../engine/graph/compile.ts';
import { checkEquations } from '../../engine/language/check.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { alone, ownCell, problemsOf } from '../cells/support.ts';
import { cell, input, output, project, series } from '../graphs.ts';
import { expectClose } from '../support.ts';

const backend = await loadBackend('wasm');
const around = (line) =>
  `option keys = 4\nstate h, S[units, keys], z[keys], m[]\n${line}\nh' = h\nS' = S\nz' = z\nm' = m\noutput h'`;

/** What a cell of two units emits for the input (1, 2). */
function emitted(source, kind = 'own') {
  const graph = project([input(2), cell('rnn', kind, 2), output(2)], 'x>rnn rnn>y', { cells: { [kind]: source } });
  const network = new Network(graph, backend);
  const [row] = report(network, series({ x1: [1], x2: [2] })).outputs.y;
  network.dispose();
  return row;
}

test.each([
  ['x * x', [1, 4]],
  ['sum(outer(1, x))', [3, 3]],
  ['sum(outer(x, 1))', [2, 4]],
  ['sum(outer(1, x) - x)', [1, -1]],
  ['sum(x - outer(1, x))', [-1, 1]],
  ['mean(outer(x, x))', [1.5, 3]],
  ['dot(x, x) + units * inputs', [9, 9]],
  ['step(x - 1) + cos(pi)', [-1, 0]],
  ['softmax(1000 * x)', [0, 1]],
  ['normalize(x)', [1 / Math.sqrt(5), 2 / Math.sqrt(5)]],
])('output %s', (expression, expected) => {
  expectClose(emitted(`output ${expression}`), expected);
});

test('a named matrix multiplies a vector, also transposed, and the output line may come first', () => {
  expectClose(emitted('output M @ x + 100 * (transpose(M) @ x)\nM = outer(x, x + 1)'), [1008, 1516]);
});

test.each([
  ['sum = x + 1\nmean = sum * 2\noutput mean', [4, 6]],
  ['sum = x\ndot = sum(sum) * sum\noutput dot', [3, 6]],
  ['option sum = 2\ny = sum * sum(x)\noutput y', [6, 6]],
  ['option softmax = abs\ny = softmax(-x)\noutput y', [1, 2]],
  ['option normal = abs\nfixed = normal(-x)\noutput fixed', [1, 2]],
  ['option pi = 3\nlearn units = 5\ninputs = pi * units\noutput inputs', [15, 15]],
  ["state fixed\nlearn A = 2\nfixed' = A * x\noutput fixed'", [2, 4]],
])("a cell's own names come before the language's: %j", (source, expected) => {
  expectClose(emitted(source, 'mamba'), expected);
});

test.each([
  ['a = dot(S, z)', 9, 'dot takes two vectors, but this is a matrix [units, keys]'],
  ['a = sum(m)', 9, 'sum takes a vector or a matrix, but this is a number'],
  ['a = outer(S, z)', 11, 'outer takes vectors or numbers'],
  ['a = z @ h', 5, 'but z is a vector [keys]'],
  ['a = S @ S', 9, 'S @ needs a vector, not a matrix [units, keys]'],
  ["a = S' @ z", 5, "S' has no value yet"],
  ['learn w[rows]', 9, 'Add a line: option rows = 8'],
  ['learn w[8]', 9, 'Expected a length'],
  ['learn w[keys, keys, keys]', 19, 'Expected "]"'],
  ['fixed w', 8, 'the value that a fixed weight keeps'],
  ['learn w = W @ x', 11, 'An initial value can use numbers, options and weights declared above'],
  ['learn v, w = v', 14, 'not "v"'],
  ['learn w = outer(1, 1)', 11, 'must be a vector [units], but this is a matrix [units, units]'],
  ['learn w = legendre_a(4)', 11, 'legendre_a is for a square matrix, not for a vector [units]'],
  ['a = normal(0, 1)', 5, 'belongs on a learn or fixed line'],
  ['pi = 2 * pi', 10, '"pi" is not defined'],
])('%s is refused at column %i', (line, column, reason) => {
  const { errors } = checkEquations(around(line));
  expect(errors.map(({ span }) => [span.line, span.column])).toEqual([[3, column]]);
  expect(errors[0].reason).toContain(reason);
});

test('the output may be an expression of the new state', () => {
  expectClose(emitted("state h\nh' = h + x + 1\noutput h' * h'"), [4, 9]);
});

test.each([
  [around('').replace("S' = S", "S' = z"), "S' must be a matrix [units, keys], but this is a vector [keys]"],
  [around('').replace("m' = m", "m' = h"), "m' must be a number, but this is a vector [units]"],
  [
    around('').replace("output h'", "output S'"),
    'The output must be a vector [units], but this is a matrix [units, keys]',
  ],
  [around('learn v\nfixed w = v'), 'A fixed weight cannot follow "v", which is learned'],
  [around('').replace('= 4', '= 0.5'), 'A length is a whole number, at least 1'],
  ['output x + 1\noutput x + 2', 'A cell has one output'],
])('case %# is refused: %s', (source, reason) => {
  expect(checkEquations(source).errors[0].reason).toContain(reason);
});

test('lengths with different names are compared on the node, which gives both shapes and the place', () => {
  const source = around('a = S * z');
  expect(analyse(ownCell(source)).problems).toMatchObject([
    {
      message: expect.stringContaining('a matrix [units, keys] of 5 × 4 where it meets a vector [keys] of 4'),
      span: { line: 3, column: 7, length: 1 },
    },
  ]);
  expect(problemsOf(ownCell(source, { options: { keys: 5 } }))).toBe('');
  expect(problemsOf(ownCell(source, { options: { keys: 1 } }))).toMatch(/Make units equal to keys/);
});

test.each([
  [
    alone('mamba', { size: 4096, options: { modes: 4096 } }),
    /4096 × 4096, and the limit is 65,536 entries. Reduce units or modes/,
  ],
  [alone('ltc', { size: 257 }), /257 × 257, and the limit is 65,536/],
  [alone('lmu', { options: { order: 300 } }), /300 × 300, and the limit is 65,536/],
  [alone('mamba', { options: { modes: 2.5 } }), /option "modes" must be a whole number from 1 to 4096/],
  [alone('esn', { size: 4096 }), /more than 20,000,000 parameters/],
  [alone('esn', { size: 1000 }), /^$/],
])('matrices have a limit: case %#', (graph, message) => {
  expect(problemsOf(graph)).toMatch(message);
});

test('signals say which of them are matrices, numbers and spikes', () => {
  const signal = (id, name, settings = {}) => compile(alone(id, settings)).signals.find((each) => each.name === name);
  expect(signal('matrix-lstm', 'rnn.layer2.C', { wrappers: [{ type: 'stacked' }] }).shape).toEqual([5, 8]);
  expect(signal('matrix-lstm', 'rnn.m').shape).toEqual([]);
  expect(signal('matrix-lstm', 'rnn.n').shape).toBeUndefined();
  expect(['rnn', 'rnn.s', 'rnn.v'].map((name) => signal('lif', name).spikes)).toEqual([true, true, undefined]);
});
