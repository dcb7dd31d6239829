import { beforeEach, expect, test } from 'vitest';
import { amend, currentProject, edit, openProject, redo, undo, useProject } from '../../app/state/project/store.ts';
import { connect, moveNodes, removeEdges, removeNodes, renameNode, updateNode } from '../../engine/edits/graph.ts';
import { feedbackModel, trained } from './projects.ts';

const start = trained(feedbackModel());
const moveTo = (x) => (project) => moveNodes(project, new Map([['u', { x, y: 0 }]]));

beforeEach(() => openProject(start));

test('resizing a node keeps the weights that still fit, and undo brings the others back', () => {
  edit((project) => updateNode(project, 'head', { size: 2 }));
  const { weights } = currentProject();
  expect(weights['head.b']).toBeUndefined();
  expect(weights['rnn.b']).toBe(start.weights['rnn.b']);
  undo();
  expect(currentProject()).toEqual(start);
  redo();
  expect(currentProject().weights).toEqual(weights);
});

test.each([
  [
    'deleting every node',
    (project) =>
      removeNodes(
        project,
        project.nodes.map(({ id }) => id),
      ),
  ],
  ['renaming a node', (project) => renameNode(project, 'rnn', 'memory')],
])('undo after %s restores weights and scaling', (_, change) => {
  edit(change);
  expect(currentProject().weights?.['rnn.b']).toBeUndefined();
  undo();
  expect(currentProject()).toEqual(start);
});

test('a node that is unwired and wired again keeps its weights', () => {
  edit((project) => removeEdges(project, [2]));
  edit((project) => connect(project, 'rnn', 'head'));
  expect(currentProject().weights).toEqual(start.weights);
});

test('undoing a move does not undo training', () => {
  edit(moveTo(8));
  amend((project) => trained(project, 0.25));
  undo();
  expect(currentProject()).toEqual(trained(start, 0.25));
});

test('the moves of one gesture are one undo, and an edit that changes nothing is none', () => {
  for (const x of [8, 16, 24]) edit(moveTo(x), 'nudge');
  edit(moveTo(24));
  expect(useProject.getState().past).toHaveLength(1);
  undo();
  expect(currentProject().nodes).toEqual(start.nodes);
});
