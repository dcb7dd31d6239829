import { expect, test } from 'vitest';
import { purposeOf } from '../../app/features/data/purpose.ts';
import { amend, currentProject, edit, openProject, undo, useProject } from '../../app/state/project/store.ts';
import { carryOver } from '../../engine/edits/carry-over.ts';
import { toggleColumn, updateData, withFile, withSuitedTestSet } from '../../engine/edits/data.ts';
import { updateNode } from '../../engine/edits/graph.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { projectWith, read } from '../data/helpers.ts';

const SOURCE = { type: 'file', name: 'rig.csv' };
const learn = (project) => ({ ...project, scaling: [], weights: { 'head.W': [[2]], 'head.b': [1] } });
const trained = () => learn({ ...projectWith({ source: SOURCE }), name: 'Rig' });
const branches = () => useProject.getState().branches;

function branchesAfter(...changes) {
  openProject(trained());
  const before = branches();
  for (const change of changes) edit(change);
  return branches() - before;
}

const withColumns = (columns) => (project) => updateNode(project, 'in', { columns });

test('a choice of data that would cost trained weights goes to one new project', () => {
  expect(branchesAfter((project) => updateData(project, { source: { type: 'generator', id: 'plant' } }))).toBe(1);
  expect(branchesAfter(withColumns(['v']))).toBe(1);
  expect(branchesAfter(withColumns([]), withColumns(['v']), withColumns(['v', 'w']))).toBe(1);
  expect(currentProject().name).toBe('Rig (2)');
  const reread = (project) => updateData(project, { source: { ...SOURCE, reading: { headerRow: 2 } } });
  expect(branchesAfter((project) => ({ ...reread(project), weights: undefined }))).toBe(1);
  expect(branchesAfter(reread, (project) => updateData(project, { test: [5, 9], gaps: 'split' }))).toBe(0);
});

test('undoing a choice of data keeps what was trained since', () => {
  branchesAfter(withColumns(['v']));
  amend(learn);
  const before = branches();
  undo();
  expect(branches()).toBe(before + 1);
});

test('a file is attached, predicted or made a new project', async () => {
  const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
  const [own, newer, inputs, other] = ['u,y\n1,2\n2,3', 'u,y\n1,2\n2,4', 'u\n1\n2', 'a,b\n1,2\n2,3'];
  const purpose = async (name, text, loaded, project = trained(), hasRuns = false) =>
    purposeOf({ file: fileOf(name, text), table: await read(text) }, project, {
      canPredict: Boolean(project.weights),
      hasRuns,
      loaded,
    });
  const loaded = fileOf('rig.csv', own);
  expect(await purpose('rig.csv', own)).toBe('attach');
  expect(await purpose('rig.csv', own, loaded)).toBe('attach');
  expect(await purpose('rig.csv', newer, loaded)).toBe('predict');
  expect(await purpose('rig.csv', inputs)).toBe('predict');
  expect(await purpose('new.csv', inputs, loaded)).toBe('predict');
  expect(await purpose('rig.csv', other, loaded)).toBe('branch');
  expect(await purpose('new.csv', own, loaded, projectWith({ source: SOURCE }))).toBe('branch');
  // Once the weights are reset, only the kept runs tie the project to its file.
  const reset = projectWith({ source: SOURCE });
  expect(await purpose('rig.csv', newer, loaded, reset)).toBe('attach');
  expect(await purpose('rig.csv', newer, loaded, reset, true)).toBe('branch');
  expect(await purpose('rig.csv', own, loaded, reset, true)).toBe('attach');
});

test('labelled sequences get a drawn test set, unless the user has chosen one', async () => {
  const rows = Array.from(
    { length: 40 },
    (_, row) => `${row >> 2},${Math.sin(row)},${row % 3},${row < 20 ? 'a' : 'b'}`,
  );
  const labelled = await read(['sequence,u,v,label', ...rows].join('\n'));
  expect(withFile(projectWith(), SOURCE, labelled, true).data).toEqual({
    source: SOURCE,
    sequenceColumn: 'sequence',
    testShare: 0.2,
  });
  // Words in the last column would be taken as the labels, so another column follows them.
  const table = await read(['sequence,u,v,speaker,w', ...rows.map((row, at) => `${row},${Math.cos(at)}`)].join('\n'));
  const pickLabels = (project) =>
    withSuitedTestSet(project, toggleColumn(project, project.nodes[2], table, 'speaker'), table).data;
  const guessed = withFile(projectWith(), SOURCE, table, true);
  expect(guessed.data.test).toEqual([32, 40]);
  expect(pickLabels(guessed)).toEqual({ source: SOURCE, sequenceColumn: 'sequence', testShare: 0.2 });
  expect(pickLabels(updateData(guessed, { test: [0, 8] })).test).toEqual([0, 8]);
});

test('a trained graph that cannot work with the next file gives way to a plain one', async () => {
  const table = await read('a,b\n1,2\n2,4\n3,5\n');
  const next = (project) => carryOver(project, { type: 'file', name: 'next.csv' }, table, false);
  const idsAfter = (project) => next(project).nodes.map(({ id }) => id);
  const sliced = {
    ...withColumns(['u', 'v'])(projectWith({ source: SOURCE })),
    edges: [
      { from: 'in', to: 'second' },
      { from: 'second', to: 'head' },
      { from: 'head', to: 'out' },
    ],
  };
  sliced.nodes = [...sliced.nodes, { id: 'second', type: 'slice', start: 1, end: 2 }];
  expect(idsAfter(trained())).toEqual(['in', 'head', 'out']);
  expect(idsAfter(sliced)).toContain('second');
  for (const project of [learn(sliced), updateNode(trained(), 'head', { frozen: true })]) {
    expect(idsAfter(project)).toEqual(['u', 'gru', 'head', 'y']);
    expect(analyse(next(project)).problems).toEqual([]);
  }
});
