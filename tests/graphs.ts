// Small projects and data for tests. Nothing here needs Node, so browser tests use it too.
import { Random } from '../engine/random.ts';

const names = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

/** Edges are written `from>to`, or `from>to@2` with a delay. */
export function project(nodes, edges, rest = {}) {
  return {
    format: 'unroll',
    version: 1,
    nodes,
    edges: edges.split(' ').map((text) => {
      const [from, to, delay] = text.split(/[>@]/);
      return delay ? { from, to, delay: Number(delay) } : { from, to };
    }),
    ...rest,
  };
}

export const input = (width = 1, id = 'x') => ({ id, type: 'input', columns: names(id, width) });
export const output = (width = 1, id = 'y') => ({ id, type: 'output', columns: names(id, width) });
export const dense = (id, size, rest = {}) => ({ id, type: 'dense', size, ...rest });
export const cell = (id, kind, size, rest = {}) => ({ id, type: 'cell', cell: kind, size, ...rest });

export function outputError(rest = {}) {
  const nodes = [
    input(),
    { id: 'past_x', type: 'delay', taps: [0, 1] },
    { id: 'past_y', type: 'delay', taps: [1, 2, 3] },
    dense('hidden', 10, { activation: 'tanh' }),
    dense('head', 1),
    output(),
  ];
  return project(nodes, 'x>past_x past_x>hidden past_y>hidden hidden>head head>y y>past_y', rest);
}

export function series(columns) {
  const entries = Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]);
  return { start: 0, length: entries[0][1].length, columns: new Map(entries) };
}

/** Random numbers in every column that the project names. */
export function noise({ nodes }, length, seed = 1) {
  const random = new Random(seed);
  const columns = nodes.flatMap((node) => node.columns ?? []);
  return series(Object.fromEntries(columns.map((name) => [name, Array.from({ length }, () => random.uniform(-1, 1))])));
}

/** A stable second-order plant, from x1 to y1. */
export function plant(length) {
  const random = new Random(7);
  const x1 = Array.from({ length }, () => random.uniform(0, 4));
  const y1 = [10, 10];
  for (let t = 2; t < length; t++) y1.push(1.2 * y1[t - 1] - 0.5 * y1[t - 2] + 0.8 * x1[t - 1] + 1.4);
  return series({ x1, y1 });
}

/** A reference vector as a project, and as data whose targets are zero, so that the loss is the vector's. */
export function fromVector({ cell: kind, size, inputSize, options, wrappers, weights, x, output: expected }) {
  const width = expected[0].length;
  const graph = project(
    [input(inputSize), cell('rnn', kind, size, { options, wrappers }), output(width)],
    'x>rnn rnn>y',
    {
      weights: Object.fromEntries(Object.entries(weights).map(([name, value]) => [`rnn.${name}`, value])),
    },
  );
  const data = series({
    ...Object.fromEntries(names('x', inputSize).map((name, unit) => [name, x.map((row) => row[unit])])),
    ...Object.fromEntries(names('y', width).map((name) => [name, x.map(() => 0)])),
  });
  return { project: graph, data };
}
