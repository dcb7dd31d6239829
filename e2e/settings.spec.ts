import { expect, type Locator, type Page, test } from '@playwright/test';
import { cell, dense, project } from '../tests/graphs.ts';
import { node, selectEdge, selectNode, setField } from './support/editor.ts';
import { openProjectFile, saveProjectFile } from './support/files.ts';
import { generated, U, Y } from './support/models.ts';
import { visitWith } from './support/training.ts';

const rows = Array.from({ length: 200 }, (_, t) => `${Math.sin(t)},${Math.cos(t)},${t % 7},${t % 2 ? 'on' : 'off'}`);
const MODEL = project(
  [U, { id: 'past', type: 'delay', taps: [1] }, cell('rnn', 'mgu', 5), dense('head', 1), Y],
  'u>past past>rnn y>rnn@1 rnn>head head>y',
  { data: generated('plant', { length: 600 }) },
);

const panel = (page: Page): Locator => page.getByRole('region', { name: 'Settings' });
const press = (page: Page, name: string | RegExp) => panel(page).getByRole('button', { name, exact: true }).click();
const unfold = (page: Page, title: string) => panel(page).locator('summary', { hasText: title }).click();

test.beforeEach(({ page }) => visitWith(page, MODEL));

test("a cell's settings and wrappers change its count as they are edited", async ({ page }) => {
  await expect(panel(page)).toContainText('5 nodes · 86 parameters');
  await selectNode(page, 'past');
  await setField(page, 'Taps', '1 to 2');
  await expect(panel(page).getByRole('alert')).toContainText('such as 1, 2, 3 or 0-5');
  await setField(page, 'Taps', '0-1');

  await selectNode(page, 'rnn');
  await expect(panel(page)).toContainText('3 in → 5 out · 90 parameters');
  await expect(panel(page).locator(`[data-name="h'"] .katex`)).toContainText('⊙');
  const wrap = async (name: string) => {
    await press(page, 'Add wrapper');
    await page.getByRole('menuitem', { name }).click();
  };
  await wrap('Stacked');
  await setField(page, 'Layers', 4);
  await expect(panel(page)).toContainText('420 parameters');
  await press(page, 'Remove Stacked');
  await wrap('Multiplicative');
  await expect(panel(page)).toContainText('130 parameters');
  await wrap('Bidirectional');
  await press(page, 'Move Bidirectional inwards');
  await expect(panel(page)).toContainText('Put bidirectional outside multiplicative');
  await press(page, 'Remove Bidirectional');
  await press(page, 'Remove Multiplicative');

  await setField(page, 'Cell type', 'cornn');
  await expect(panel(page).getByLabel('epsilon (damping)')).toHaveValue('1');
  await setField(page, 'Cell type', 'rnn');
  await unfold(page, 'Advanced');
  await setField(page, 'Learn the initial state', true);
  await expect(panel(page)).toContainText('50 parameters');
  await setField(page, 'Name', 'head');
  await expect(panel(page).getByRole('alert')).toHaveText('Another node is called "head".');
  await setField(page, 'Name', 'memory');
  await expect(node(page, 'memory')).toHaveClass(/selected/);
  await expect(panel(page).getByLabel('Name', { exact: true })).toBeFocused();

  await node(page, 'head').click({ modifiers: ['Shift'] });
  await setField(page, 'Bias', false);
  await expect(panel(page)).toContainText('2 nodes50 parameters');
});

test('attention, pool, norm and feedback nodes have their settings', async ({ page }) => {
  const nodes = [
    U,
    { id: 'fed', type: 'feedback' },
    { id: 'look', type: 'attention', size: 4, steps: 8 },
    { id: 'norm', type: 'norm' },
    { id: 'pool', type: 'pool', mode: 'mean' },
    dense('head', 1),
    Y,
  ];
  const wires = 'u>look fed>look@1 look>norm norm>pool pool>head head>y head>fed';
  await openProjectFile(page, project(nodes, wires, { data: MODEL.data }));
  await selectNode(page, 'look');
  await setField(page, 'Size', 6);
  await setField(page, 'Steps in view', 12);
  await setField(page, 'Key size', 3);
  await selectNode(page, 'norm');
  await expect(panel(page)).toContainText('12 parameters');
  await setField(page, 'Bias', false);
  await expect(panel(page)).toContainText('6 parameters');
  await selectNode(page, 'pool');
  await setField(page, 'Keeps the', 'max');
  await selectNode(page, 'fed');
  await setField(page, 'Stands in for', 'y');
  expect((await saveProjectFile(page)).nodes.slice(1, 5)).toMatchObject([
    { output: 'y' },
    { size: 6, steps: 12, keys: 3 },
    { bias: false },
    { mode: 'max' },
  ]);
});

test('weights, wires and columns are set by hand', async ({ page }) => {
  await selectNode(page, 'head');
  await unfold(page, 'Weights');
  await press(page, 'W 1 × 5 not set');
  await setField(page, 'Numbers of head.W', '1 2 3');
  await press(page, 'Set these numbers');
  await expect(panel(page).getByRole('alert')).toHaveText('It needs 5 numbers, but this has 3.');
  await setField(page, 'Numbers of head.W', '[1, 2, 3, 4, -5e-1]');
  await press(page, 'Set these numbers');
  await press(page, 'W 1 × 5 set');
  await expect(panel(page).getByLabel('Numbers of head.W')).toHaveValue('1, 2, 3, 4, -0.5');

  await selectNode(page, 'rnn');
  await unfold(page, 'Order of wires');
  await press(page, 'Move y earlier');
  await expect(panel(page).locator('ol li')).toHaveText([/^y/, /^past/]);
  await selectEdge(page, 'y', 'rnn');
  await setField(page, 'Delay', 0);
  await press(page, 'Delay the selected wire');
  await expect(panel(page).getByLabel('Delay')).toHaveValue('1');

  await page.getByRole('tab', { name: 'Data' }).click();
  const buffer = Buffer.from(['u,y,day,switch', ...rows].join('\n'));
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open file', exact: true }).click();
  await (await chooser).setFiles({ name: 'rig.csv', mimeType: 'text/csv', buffer });
  await selectNode(page, 'u');
  await expect(panel(page).getByLabel('Column').locator('option')).toHaveText(['u', 'y', 'day', 'switch']);
  await setField(page, 'Column', 'switch');
  await press(page, 'Use its 2 labels as classes');
  await expect(panel(page).getByLabel('Classes')).toHaveValue('off, on');
  await expect(panel(page)).toContainText('2 out');
});
