import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { boxBetween, overlaps } from '../../app/features/editor/geometry.ts';
import { laidOut, withEveryPosition } from '../../app/features/editor/layout.ts';
import { spliceWithRoom, wireAt } from '../../app/features/editor/placement.ts';
import { middleOf, pointsAlong } from '../../app/features/editor/routes.ts';
import { buildScene } from '../../app/features/editor/scene.ts';
import { addNode, addWrapper, connect, renameNode, setEdgeDelay } from '../../engine/edits/graph.ts';
import { loadProject } from '../../engine/files/load.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { feedbackModel } from './projects.ts';

const sceneOf = (graph) => buildScene(graph, analyse(graph));

function collisions({ cards, wires }) {
  const lanes = wires.filter(({ route }) => route.length > 2).map(({ route }) => boxBetween(route[2], route[3]));
  const clashing = (boxes, margin) => boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b, margin)));
  const crossing = wires.filter(({ route }) =>
    pointsAlong(route).some((point) => cards.some(({ box }) => overlaps(box, boxBetween(point)))),
  );
  return [
    ...clashing(
      cards.map(({ box }) => box),
      0,
    ),
    ...clashing(lanes, 10),
    ...crossing,
  ];
}

test('the edge that closes a loop is feedback, with or without a delay of its own', () => {
  const { wires } = sceneOf(laidOut(connect(feedbackModel(), 'head', 'rnn')));
  const feedback = wires.filter(({ look }) => look === 'feedback').map(({ from, to, delay }) => [from, to, delay]);
  expect(feedback).toEqual([
    ['y', 'past', 0],
    ['head', 'rnn', 1],
  ]);
});

test('a loop without a delay is marked all the way round, with one fix', () => {
  const { wires } = sceneOf(laidOut(setEdgeDelay(connect(feedbackModel(), 'head', 'rnn'), 5, 0)));
  expect(wires.filter(({ look }) => look === 'broken').map(({ index, mends }) => [index, mends])).toEqual([
    [2, false],
    [5, true],
  ]);
});

test('nested loops and a bypass keep clear of nodes, of wrappers and of each other', () => {
  const extra = [
    ['head', 'rnn'],
    ['y', 'rnn'],
    ['head', 'head'],
    ['y', 'head'],
    ['u', 'head'],
  ];
  const wrapped = addWrapper(addWrapper(feedbackModel(), 'rnn', 'stacked'), 'rnn', 'multiplicative');
  const graph = extra.reduce((all, [from, to]) => connect(all, from, to), laidOut(wrapped));
  expect(collisions(sceneOf(graph))).toEqual([]);
});

test.each(readdirSync('public/examples').filter((name) => name.endsWith('.json') && name !== 'index.json'))(
  'the automatic layout of %s is clear',
  (name) => {
    const graph = laidOut(loadProject(readFileSync(`public/examples/${name}`, 'utf8')));
    expect(collisions(sceneOf(graph))).toEqual([]);
  },
);

test('layout places only the nodes that lack a position, whatever they are called', () => {
  const placed = laidOut(renameNode(feedbackModel(), 'rnn', '__proto__'));
  const completed = withEveryPosition(addNode(placed, { id: 'constructor', type: 'add' }));
  expect(completed.nodes.slice(0, -1)).toEqual(placed.nodes);
  expect(sceneOf(completed).cards).toHaveLength(6);
  expect(collisions(sceneOf(completed))).toEqual([]);
});

test('a node dropped on a short wire is given room', () => {
  const graph = laidOut(feedbackModel());
  const position = middleOf(sceneOf(graph).wires[2].route);
  expect(wireAt(sceneOf(graph), position)).toBe(2);
  const spliced = spliceWithRoom(addNode(graph, { id: 'join', type: 'concat', position }), 2, 'join');
  expect(collisions(sceneOf(spliced))).toEqual([]);
});

test('wires that fan in or out at collapsed groups carry no width, which they would cover', () => {
  const members = ['a', 'b', 'c'];
  const average = {
    nodes: [
      { id: 'u', type: 'input', columns: ['u'] },
      ...members.map((id) => ({ id, type: 'dense', size: 1 })),
      { id: 'sum', type: 'add' },
      { id: 'y', type: 'output', columns: ['y'] },
    ],
    edges: [
      ...members.flatMap((id) => [
        { from: 'u', to: id },
        { from: id, to: 'sum' },
      ]),
      { from: 'sum', to: 'y' },
    ],
    groups: members.map((id) => ({ name: id, nodes: [id], collapsed: true })),
  };
  const labelled = sceneOf(laidOut(average)).wires.filter(({ width }) => width !== undefined);
  expect(labelled.map(({ from }) => from)).toEqual(['sum']);
});
