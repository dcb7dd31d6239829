import { expect, test } from 'vitest';
import { NODE_KINDS } from '../../app/features/common/kinds.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import {
  addNode,
  addWrapper,
  cellNode,
  connect,
  findNode,
  removeEdges,
  renameNode,
  reorderEdge,
  setEdgeDelay,
  spliceNode,
  swapCell,
  updateNode,
} from '../../engine/edits/graph.ts';
import { loadProject } from '../../engine/files/load.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { feedbackModel, trained, unwired, wiring } from './projects.ts';

test('every kind of node and every cell starts with settings that a file accepts, under a free id', () => {
  const nodes = [
    ...Object.values(NODE_KINDS).map(({ defaults }) => defaults),
    ...[...CATALOGUE.keys()].map((id) => cellNode(id, {})),
  ];
  const built = nodes.reduce(addNode, unwired([]));
  expect(loadProject(built).nodes).toHaveLength(nodes.length);
  expect(findNode(built, 'lstm2')).toMatchObject({ cell: 'lstm' });
  for (const { id, starter } of CATALOGUE.values()) expect(cellNode(id, {})).toMatchObject(starter ?? {});
});

test('a wire gets a delay exactly when it closes a loop that has none', () => {
  const open = removeEdges(feedbackModel(), [4]);
  expect(connect(open, 'y', 'rnn').edges.at(-1)).toEqual({ from: 'y', to: 'rnn', delay: 1 });
  expect(connect(open, 'head', 'head').edges.at(-1).delay).toBe(1);
  expect(connect(open, 'y', 'past').edges.at(-1)).toEqual({ from: 'y', to: 'past' });
  expect(connect(removeEdges(feedbackModel(), [1]), 'past', 'rnn').edges.at(-1).delay).toBeUndefined();
  expect(connect(updateNode(open, 'past', { taps: [0, 1] }), 'y', 'past').edges.at(-1).delay).toBe(1);
});

test('a repeated wire changes nothing, and one into an input is refused', () => {
  const graph = feedbackModel();
  expect(connect(graph, 'u', 'rnn')).toBe(graph);
  expect(() => connect(graph, 'y', 'u')).toThrow(/"u" is an input/);
});

test('splicing keeps the order of concatenation and the delay', () => {
  const graph = addNode(setEdgeDelay(feedbackModel(), 0, 2), NODE_KINDS.dropout.defaults);
  expect(wiring(spliceNode(graph, 0, 'dropout'))).toMatch(/^u>dropout@2 dropout>rnn past>rnn /);
});

test('an edge is reordered only among those into the same node', () => {
  const graph = connect(feedbackModel(), 'head', 'rnn');
  expect(wiring(reorderEdge(graph, 5, -1))).toBe('u>rnn head>rnn@1 rnn>head head>y y>past past>rnn');
  expect(reorderEdge(graph, 0, -1)).toBe(graph);
});

test('edges and weights follow a renamed node, but not the weights of a node whose id begins the same', () => {
  const graph = trained(renameNode(feedbackModel(), 'head', 'rnn.head'));
  const renamed = renameNode(graph, 'rnn', '__proto__');
  expect(wiring(renamed)).toContain('past>__proto__ __proto__>rnn.head');
  expect(Object.keys(renamed.weights).sort()).toEqual(Object.keys(trained(renamed).weights).sort());
  expect(() => renameNode(graph, 'rnn', 'y')).toThrow('Another node is called "y".');
});

test('a wrapper goes where it has a meaning', () => {
  const open = updateNode(removeEdges(feedbackModel(), [4]), 'past', { taps: [1] });
  const wrapped = ['bidirectional', 'stacked', 'multiplicative'].reduce(
    (graph, type) => addWrapper(graph, 'rnn', type),
    connect(open, 'u', 'past'),
  );
  expect(findNode(wrapped, 'rnn').wrappers.map(({ type }) => type)).toEqual([
    'multiplicative',
    'bidirectional',
    'stacked',
  ]);
  expect(analyse(wrapped).problems).toEqual([]);
  expect(() => addWrapper(wrapped, 'head', 'stacked')).toThrow(/Only a cell/);
});

test('a swapped cell keeps its size, and loses its options and weights', () => {
  const swapped = swapCell(
    trained(updateNode(feedbackModel(), 'rnn', { options: { activation: 'relu' } })),
    'rnn',
    'gru',
  );
  expect(findNode(swapped, 'rnn')).toEqual({ ...cellNode('gru', {}), id: 'rnn', size: 3 });
  expect(Object.keys(swapped.weights)).toEqual(['head.W', 'head.b']);
});

test('a feedback node follows its output when that is renamed', () => {
  const graph = addNode(feedbackModel(), { id: 'own', type: 'feedback', output: 'y' });
  expect(renameNode(graph, 'y', 'level').nodes.at(-1).output).toBe('level');
});
