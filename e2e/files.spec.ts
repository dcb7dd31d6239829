import { expect, test } from '@playwright/test';
import { allNodes } from './support/editor.ts';
import {
  chooseFromMenu,
  exportWeights,
  openProjectFile,
  projectName,
  saveProjectFile,
  visit,
} from './support/files.ts';
import { plantModel } from './support/models.ts';
import { trainToEnd } from './support/training.ts';

test('a project is opened, trained, exported and saved, and bad files change nothing', async ({ page }) => {
  await visit(page);
  await openProjectFile(page, plantModel({ steps: 5 }), 'rig.unroll.json');
  await expect(projectName(page)).toHaveValue('rig');
  await chooseFromMenu(page, 'Export', 'Trained weights');
  await expect(page.getByRole('alert')).toContainText('Press Train first');
  await trainToEnd(page);
  const trained = await exportWeights(page);
  expect(trained.weights?.['head.W']).toHaveLength(1);

  const nodes = trained.nodes.map((node) => (node.type === 'cell' ? { ...node, cell: 'lsmt' } : node));
  for (const [content, message] of [
    ['{"format": "unroll",', 'not valid JSON'],
    [{ ...trained, nodes }, 'Node "rnn"'],
    [{ ...trained, weights: { 'head.b': [1, 2] } }, 'Weight "head.b" must be a list of 1'],
    [{ ...trained, version: 2 }, 'from a newer Unroll'],
  ] as const) {
    await openProjectFile(page, content);
    await expect(page.getByRole('alert').last()).toContainText(message);
  }
  await expect(allNodes(page)).toHaveCount(4);
  expect(await saveProjectFile(page)).toEqual({ ...trained, cells: undefined });
});
