// The models that every export must reproduce, each with data and with what the engine makes of it.
import { requireBackend } from '../../engine/backends/choose.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { loadProject } from '../../engine/files/load.ts';
import { Network } from '../../engine/model/network.ts';
import { distinctColumns } from '../../engine/model/ports.ts';
import { report } from '../../engine/model/report.ts';
import { isBidirectional } from '../../engine/model/simulate.ts';
import { Random } from '../../engine/random.ts';
import { graphOf } from '../../engine/search/forecast/graph.ts';
import { cell, dense, fromVector, input, output, outputError, project, series } from '../graphs.ts';
import { drawProject, SHAPED_CELL } from '../random-graphs.ts';
import { expectClose, MODERN_VECTORS } from '../support.ts';
import { hostileProject } from './hostile.ts';

const STEPS = 12;
const WARMUP = 4;

const EVERY_FUNCTION = `state h, steady
state last like x
option act = identity
learn b, g
learn scalar k = 0.5
leak = sigmoid(k)
a = W @ (x - k * last) + transpose(U) @ h + V @ b + V @ (leak * g) - (g - steady)
last' = max(x, -last)
steady' = -0.25
wave = min(sin(a), cos(g * h)) / (1 + abs(a)) / (2 * leak) - -relu(a)
h' = leak * act(wave) + log(1 + sqrt(softplus(3 * a))) * exp(-(a * a)) * max(0.1, min(tanh(h), 0.5)) + exp(log(0))
output h'`;

const chain = (node, rest?) => project([input(3), node, dense('head', 2), output(2)], 'x>rnn rnn>head head>y', rest);
const wrapped = (kind, ...wrappers) => chain(cell('rnn', kind, 4, { wrappers, learnInitialState: true }));
const [stacked, bidirectional] = [{ type: 'stacked', layers: 2, dropout: 0.3 }, { type: 'bidirectional' }];
const scaling = [
  { column: 'x1', mean: 0.4, deviation: 2.5 },
  { column: 'y1', mean: -3, deviation: 0.7 },
];

/** Every part that the search for a forecaster draws: logarithms, a known input, a season, smoothing and differences. */
function forecaster() {
  const seasons = [{ period: 4, from: 0, doubt: 0.5, rate: 0.2, blur: 0 }];
  const smoothing = { kind: 'smoothing', alpha: 0.4, beta: 0.1, phi: 0.9, drift: 0.01 };
  const members = [
    { least: 0.1, effect: { taps: 2, weights: [0.1, -0.05] }, seasons, core: smoothing },
    { seasons, core: { kind: 'differences', weights: [0.3, -0.2], bias: 0.02 } },
  ].map((member, at) => ({ id: `member${at}`, name: `Member ${at}`, member }));
  const graph = graphOf([{ column: 'y1', zero: -2, hasFloor: true, members }], ['x1']);
  return { format: 'unroll', version: 1, ...graph, scaling, forecast: { season: 4, horizon: 4 } };
}

const GRAPHS = {
  ...Object.fromEntries([...CATALOGUE.keys()].map((id) => [id, chain(cell('rnn', id, 3))])),
  stacked: wrapped('lstm', stacked),
  multiplicative: wrapped('mgu', { type: 'multiplicative' }),
  'fast-slow': wrapped('lstm', { type: 'fast-slow', fast: 3 }),
  bidirectional: wrapped('gru', bidirectional),
  'stacked bidirectional': wrapped('lstm', bidirectional, { ...stacked, layers: 3 }),
  'every function': chain(cell('rnn', 'mine', 5), { cells: { mine: EVERY_FUNCTION } }),
  'every shape': chain(cell('rnn', 'mine', 4, { learnInitialState: true }), { cells: { mine: SHAPED_CELL } }),
  'every shape without biases': chain(cell('rnn', 'mine', 1, { bias: false }), { cells: { mine: SHAPED_CELL } }),
  'stacked bidirectional mamba': wrapped('mamba', bidirectional, { type: 'stacked' }),
  'attention, pools and a norm': project(
    [
      input(3),
      { id: 'look', type: 'attention', size: 4, keys: 3, steps: 5 },
      { id: 'now', type: 'attention', size: 1, steps: 1 },
      { id: 'norm', type: 'norm' },
      ...['mean', 'max', 'sum'].map((mode) => ({ id: mode, type: 'pool', mode })),
      dense('mid', 3, { activation: 'gelu' }),
      dense('head', 2, { activation: 'softmax' }),
      output(2),
    ],
    'x>look x>now look>norm now>norm norm>mean norm>max norm>sum mean>mid max>mid sum>mid mid>head head>y',
  ),
  'output-error': outputError({ scaling }),
  'two feedback nodes': project(
    [
      input(2),
      ...['a', 'b'].flatMap((id) => [dense(id, 2, { activation: 'tanh' }), { id: `${id}_out`, type: 'feedback' }]),
      dense('head', 2),
      output(2),
    ],
    'x>a a>a_out a_out>a@1 a>a@1 x>b b>b_out b_out>b@2 a_out>head b_out>head head>y',
    { scaling },
  ),
  'every node': project(
    [
      input(2),
      { id: 'again', type: 'input', columns: ['x2'] },
      { id: 'taps', type: 'delay', taps: [3, 0, 1, 2] },
      dense('a', 4, { bias: false }),
      { id: 'sum', type: 'add' },
      { id: 'times', type: 'multiply' },
      { id: 'part', type: 'slice', start: 1, end: 3 },
      { id: 'bend', type: 'activation', activation: 'sin' },
      { id: 'drop', type: 'dropout', rate: 0.5 },
      { id: 'join', type: 'concat' },
      cell('unused', 'gru', 2),
      output(3),
      output(2, 'z'),
    ],
    'x>taps y>taps@1 taps>a z>a@2 a>sum times>sum@1 sum>bend bend>times a>times sum>part part>drop drop>join ' +
      'again>join join>y part>z x>unused',
    { scaling },
  ),
  'feedback around a bidirectional cell': project(
    [input(), cell('rnn', 'gru', 2, { wrappers: [bidirectional] }), dense('head', 1), output()],
    'x>rnn x>rnn@2 rnn>head x>head@1 y>head@1 head>y',
    { scaling },
  ),
  classes: project(
    [
      { id: 'x', type: 'input', columns: ['symbol'], classes: ['a', 'b', 'c'] },
      cell('rnn', 'gru', 4),
      dense('head', 2),
      { id: 'y', type: 'output', columns: ['answer'], classes: ['no', 'yes'] },
    ],
    'x>rnn y>rnn@1 rnn>head head>y',
  ),
  'a found forecaster': forecaster(),
  'states that swap': chain(cell('rnn', 'mine', 2, { learnInitialState: true }), {
    cells: { mine: "state a, b, c\na' = b\nb' = a\nc' = tanh(W @ x + a - c)\nold = c + b\noutput old" },
  }),
  'no inputs': project([dense('head', 1, { activation: 'cos' }), output()], 'y>head@1 head>y'),
  'no state': project([input(), output()], 'x>y', { scaling }),
  'hostile names': hostileProject(),
};

const backend = await requireBackend('wasm');

/** Random data for a project, as rows, with the engine's output rows in free run, after a warm-up and one step ahead. */
export function caseOf(name, graph) {
  const random = new Random(1, name);
  const network = new Network(loadProject(graph), backend);
  const { weights, ports } = network;
  // Biases and initial states start at zero, which would hide their being left out.
  for (const { offset, size, fixed } of graph.weights ? [] : network.program.parameters) {
    if (!fixed) for (let at = offset; at < offset + size; at++) weights[at] += random.uniform(-0.2, 0.2);
  }
  const columns = new Map();
  for (const { scales, classes } of [...ports.inputs, ...ports.outputs]) {
    const draw = () => (classes ? random.below(classes.length) : random.uniform(-1, 1));
    for (const { column } of scales) columns.set(column, Array.from({ length: STEPS }, draw));
  }
  const overTime = (row) => Array.from({ length: STEPS }, (_, step) => row(step));
  const rowsOf = (own) => overTime((step) => distinctColumns(own).map((column) => columns.get(column)[step]));
  const runs = [0, WARMUP, STEPS].map((warmup) => {
    const { outputs } = report(network, series(Object.fromEntries(columns)), { warmup, states: false });
    const expected = overTime((step) => ports.outputs.flatMap(({ node }) => outputs[node][step]));
    return { measured: rowsOf(ports.outputs).slice(0, warmup), expected };
  });
  network.dispose();
  const isWhole = isBidirectional(network.program);
  return { name, project: network.toProject(), x: rowsOf(ports.inputs), runs, isWhole };
}

function vectorCase(vector) {
  const runs = [{ measured: [], expected: vector.output }];
  return {
    name: `the vector of ${vector.name}`,
    project: loadProject(fromVector(vector).project),
    x: vector.x,
    runs,
    isWhole: false,
  };
}

export const CASES = [
  ...Object.entries(GRAPHS).map(([name, graph]) => caseOf(name, graph)),
  ...MODERN_VECTORS.map(vectorCase),
];

/** Graphs that nobody would draw, for the formats that lay out memory and passes themselves. */
export const randomCases = () =>
  Array.from({ length: 12 }, (_, seed) => caseOf(`random graph ${seed}`, drawProject(new Random(seed, 'export'))));

export const caseNamed = (name) => CASES.find((each) => each.name === name);

export function expectSameOutputs(actual, expected, label) {
  expectClose(actual, expected, label, 1e-4);
}
