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
