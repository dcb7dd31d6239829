import { analyse } from '../../engine/graph/analyse.ts';
import { project } from '../graphs.ts';

export function unwired(nodes, rest = {}) {
  return { format: 'unroll', version: 1, nodes, edges: [], ...rest };
}

export function wiring({ edges }) {
  return edges.map(({ from, to, delay }) => `${from}>${to}${delay ? `@${delay}` : ''}`).join(' ');
}

export function feedbackModel() {
  return project(
    [
      { id: 'u', type: 'input', columns: ['u'] },
      { id: 'past', type: 'delay', taps: [1, 2] },
      { id: 'rnn', type: 'cell', cell: 'rnn', size: 3 },
      { id: 'head', type: 'dense', size: 1 },
      { id: 'y', type: 'output', columns: ['y'] },
    ],
    'u>rnn past>rnn rnn>head head>y y>past',
  );
}

/** Gives every weight of the graph one value, as a stand-in for training. */
export function trained(graph, value = 0.5) {
  const filled = ([size, ...rest]) => (size === undefined ? value : Array.from({ length: size }, () => filled(rest)));
  const weights = [...analyse(graph).nodes.values()].flatMap((summary) => summary.weights);
  return {
    ...graph,
    weights: Object.fromEntries(weights.map(({ name, shape }) => [name, filled(shape)])),
    scaling: [{ column: 'u', mean: value, deviation: 2 }],
  };
}

/** Several models side by side, each a collapsed group with two branches. No node has a position. */
export function ensemble(count) {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  const members = numbers.map((n) => [
    { id: `taps${n}`, type: 'delay', taps: [0, n] },
    { id: `gru${n}`, type: 'cell', cell: 'gru', size: 3 },
    { id: `bend${n}`, type: 'dense', size: 3, activation: 'relu' },
    { id: `head${n}`, type: 'dense', size: 1 },
  ]);
  const wires = numbers.map((n) =>
    'u>taps# taps#>gru# taps#>bend# gru#>head# bend#>head# head#>sum'.replaceAll('#', n),
  );
  const nodes = [
    { id: 'u', type: 'input', columns: ['u'] },
    ...members.flat(),
    { id: 'sum', type: 'add' },
    { id: 'y', type: 'output', columns: ['y'] },
  ];
  return {
    ...project(nodes, `${wires.join(' ')} sum>y`),
    groups: members.map((part, at) => ({ name: `Model ${at + 1}`, nodes: part.map(({ id }) => id), collapsed: true })),
  };
}
