import { expect, test } from 'vitest';
import { fragmentOf, withFragment } from '../../app/features/editor/fragment.ts';
import { boxBetween, overlaps } from '../../app/features/editor/geometry.ts';
import { laidOut, withEveryPosition } from '../../app/features/editor/layout.ts';
import { linesOf } from '../../app/features/editor/note-text.ts';
import { piecesOf } from '../../app/features/editor/pieces.ts';
import { spliceWithRoom } from '../../app/features/editor/placement.ts';
import { withCollapsed } from '../../app/features/editor/room.ts';
import { pointsAlong } from '../../app/features/editor/routes.ts';
import { buildScene } from '../../app/features/editor/scene.ts';
import { useLock } from '../../app/state/project/lock.ts';
import { currentProject, edit, openProject, undo } from '../../app/state/project/store.ts';
import { addNode, removeEdges, removeNodes, renameNode } from '../../engine/edits/graph.ts';
import { addGroup, groupNodes, leaveGroups, renameGroup } from '../../engine/edits/groups.ts';
import { addNote, updateNote } from '../../engine/edits/notes.ts';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { ensemble, feedbackModel, trained } from './projects.ts';

const sceneOf = (graph) => buildScene(graph, analyse(graph));
const grouped = (collapsed = false) => addGroup(feedbackModel(), { name: 'Core', nodes: ['rnn', 'head'], collapsed });
const note = { text: '<b>"two"</b>\nlines', position: { x: 0, y: 0 } };

function clashes(graph) {
  const boxes = piecesOf(graph).map(({ box }) => box);
  return boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b)));
}

test('a group follows its nodes as they are renamed and deleted', () => {
  expect(renameNode(grouped(), 'rnn', 'memory').groups[0].nodes).toEqual(['memory', 'head']);
  expect(removeNodes(grouped(), ['rnn']).groups[0].nodes).toEqual(['head']);
  expect(removeNodes(grouped(), ['rnn', 'head'])).not.toHaveProperty('groups');
});

test('nodes join the one whole group among them, and otherwise leave theirs for a new one', () => {
  const members = ({ groups }) => groups.map(({ name, nodes }) => `${name}: ${nodes}`);
  expect(members(groupNodes(grouped(), ['y', 'rnn', 'head']))).toEqual(['Core: rnn,head,y']);
  const two = groupNodes(grouped(), ['head', 'y']);
  expect(members(groupNodes(two, ['u']))).toEqual(['Core: rnn', 'Group: head,y', 'Group 2: u']);
  expect(() => renameGroup(two, 1, 'Core')).toThrow('Another group is called "Core".');
});

test('groups and notes are saved and read back', () => {
  const graph = addNote(grouped(true), note);
  expect(loadProject(saveProject(graph))).toEqual(graph);
});

test.each([
  [{ groups: [{ name: 'A', nodes: ['haed'] }] }, 'Group "A", field "nodes": there is no node "haed".'],
  [{ groups: ['A', 'B'].map((name) => ({ name, nodes: ['u'] })) }, '"u" is already in the group "A"'],
  [{ groups: [{ name: 'A', nodes: [] }] }, 'Group 1, field "nodes"'],
  [{ notes: [{ text: 'lost' }] }, 'Note 1, field "position"'],
])('%j is refused', (part, message) => {
  expect(() => loadProject({ ...feedbackModel(), ...part })).toThrow(message);
});

test('a collapsed group is one card, with its outer wires, its size and its problem', () => {
  const graph = laidOut(grouped(true));
  const { cards, wires } = sceneOf(graph);
  expect(cards.at(-1).face).toMatchObject({ id: 'Core', kind: '2 nodes', width: '1 wide', parameters: '25 params' });
  expect(wires.map(({ source, target }) => `${source}>${target}`)).toEqual([
    'node-u>group-0',
    'node-past>group-0',
    'group-0>node-y',
    'node-y>node-past',
  ]);
  expect(sceneOf(removeEdges(graph, [2])).cards.at(-1).face.problem.message).toMatch(/"head".*nothing is wired/);
});

test('five collapsed groups without positions form one column, and open and close without a clash', () => {
  const tidy = withEveryPosition(ensemble(5));
  const column = sceneOf(tidy).cards.filter(({ face }) => face.type === 'group');
  expect(new Set(column.map(({ position }) => position.x)).size).toBe(1);
  expect(Math.max(...column.map(({ position }) => position.y))).toBeLessThan(5 * 100);
  expect(column[0].position.y).toBeLessThan(column[4].position.y);
  expect(clashes(tidy)).toEqual([]);
  expect(withCollapsed(withCollapsed(tidy, 2, false), 2, true).nodes).toEqual(tidy.nodes);
  let graph = tidy;
  for (const collapsed of [false, true]) {
    for (const index of [2, 0, 4, 1, 3]) {
      graph = withCollapsed(graph, index, collapsed);
      expect([...clashes(graph), ...clashes(laidOut(graph))]).toEqual([]);
      expect(sceneOf(graph).wires.filter(({ route }) => route.at(-1).x < route[0].x)).toEqual([]);
    }
  }
});

test('a wire between other nodes goes round an open group', () => {
  const { wires, frames } = sceneOf(withCollapsed(withEveryPosition(ensemble(5)), 2, false));
  const others = wires.filter(({ from, to }) => !frames[0].nodes.includes(from) && !frames[0].nodes.includes(to));
  const points = others.flatMap(({ route }) => pointsAlong(route));
  expect(points.filter((point) => overlaps(frames[0].box, boxBetween(point)))).toEqual([]);
});

test('layout copes with a group that a wire leaves and enters again, and moves a covered note aside', () => {
  const graph = laidOut(addNote(addGroup(feedbackModel(), { name: 'Ends', nodes: ['u', 'head'] }), note));
  expect(clashes(graph)).toEqual([]);
});

test('a whole group is copied with its weights, and a part of one as plain nodes', () => {
  const graph = addNote(trained(laidOut(grouped(true))), { ...note, position: { x: 0, y: -200 } });
  const pasted = withFragment(graph, loadProject(JSON.stringify(fragmentOf(graph, ['rnn', 'head'], [0]))));
  expect(pasted.groups[1]).toEqual({ name: 'Core 2', nodes: ['rnn2', 'head2'], collapsed: true });
  expect(pasted.weights['head2.W']).toEqual(graph.weights['head.W']);
  expect(pasted.notes.map(({ text }) => text)).toEqual([note.text, note.text]);
  expect(clashes(pasted)).toEqual([]);
  expect(fragmentOf(graph, ['rnn']).groups).toBeUndefined();
});

test('a node spliced into a wire inside a group joins it', () => {
  const added = addNode(laidOut(grouped()), { id: 'join', type: 'concat', position: { x: 0, y: 400 } });
  expect(spliceWithRoom(added, 2, 'join').groups[0].nodes).toEqual(['rnn', 'head', 'join']);
});

test('a locked graph lets a group be opened, and nothing else', () => {
  const graph = addNote(laidOut(grouped(true)), note);
  openProject(graph);
  useLock.setState({ locked: true });
  edit((project) => leaveGroups(project, ['rnn', 'head']));
  edit((project) => renameGroup(project, 0, 'Mine'));
  edit((project) => updateNote(project, 0, { text: 'Mine' }));
  expect(currentProject()).toEqual(graph);
  edit((project) => withCollapsed(project, 0, false));
  expect(currentProject().groups[0].collapsed).toBeUndefined();
  undo();
  expect(currentProject()).toEqual(graph);
  useLock.setState({ locked: false });
});

test('a note wraps at spaces, breaks a long word, and loses no letter', () => {
  const text = `The delay holds the last three outputs. ${'x'.repeat(60)}`;
  expect(linesOf(text)[0]).toBe('The delay holds the last ');
  expect(Math.max(...linesOf(text).map((line) => line.length))).toBeLessThan(30);
  expect(linesOf(text).join('')).toBe(text);
});
