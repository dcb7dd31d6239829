import { expect, type Page, test } from '@playwright/test';
import { ensemble } from '../tests/editor/projects.ts';
import { cell } from '../tests/graphs.ts';
import {
  allNodes,
  canvas,
  centreOf,
  drag,
  dropFromPalette,
  edge,
  node,
  onWire,
  port,
  selectNode,
  setField,
} from './support/editor.ts';
import { downloaded, expectSaveStatus, newProject, openProjectFile, saveProjectFile, visit } from './support/files.ts';
import { plantModel } from './support/models.ts';
import { figure, trainToEnd, visitWith } from './support/training.ts';

const card = (page: Page, name: string) => canvas(page).locator(`[data-group="${name}"]`);
const frame = (page: Page, name: string) => canvas(page).locator(`[data-frame="${name}"]`);
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function openEnsemble(page: Page, count: number) {
  await visit(page);
  await openProjectFile(page, ensemble(count));
  await expect(canvas(page).locator('[data-group]')).toHaveCount(count);
  await expect(card(page, 'Model 1')).toBeInViewport();
}

async function dragBy(page: Page, from: { x: number; y: number }, down: number) {
  await drag(page, from, { x: from.x, y: from.y + down });
}

test('groups are opened, moved, wired and made with the mouse', async ({ page }) => {
  await openEnsemble(page, 2);
  const places = async () => {
    const { nodes } = await saveProjectFile(page);
    return Object.fromEntries(nodes.map(({ id, position }) => [id, position?.y ?? 0]));
  };
  const start = await places();
  await dragBy(page, await centreOf(card(page, 'Model 2')), 30);
  const moved = await places();
  expect(moved.taps2).toBeGreaterThan(start.taps2);
  expect(moved.head2 - start.head2).toBe(moved.taps2 - start.taps2);

  await drag(page, await centreOf(port(page, 'y', 'source')), await centreOf(card(page, 'Model 2')));
  await expect(edge(page, 'y', 'taps2')).toHaveAccessibleName(/^Feedback/);
  await button(page, 'Undo').click();

  await button(page, 'Open Model 2').click();
  await expect(node(page, 'gru2')).toBeInViewport();
  const opened = await places();
  await dragBy(page, await centreOf(frame(page, 'Model 2')), 30);
  const dragged = await places();
  expect(dragged.gru2).toBeGreaterThan(opened.gru2);
  expect([dragged.head2 - opened.head2, dragged.u]).toEqual([dragged.gru2 - opened.gru2, opened.u]);
  await frame(page, 'Model 2').dblclick();
  await expect(card(page, 'Model 2')).toContainText('4 nodes');

  await selectNode(page, 'sum');
  await node(page, 'y').click({ modifiers: ['Shift'] });
  await button(page, 'Group these nodes').click();
  await setField(page, 'Group name', 'Mean');
  await button(page, 'Collapse Mean').click();
  await expect(allNodes(page)).toHaveCount(1);
  await button(page, 'Ungroup').click();
  await expect(allNodes(page)).toHaveCount(3);
});

test('groups and notes work from the keyboard, survive a reload and are in the picture', async ({ page }) => {
  await openEnsemble(page, 5);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('n', 'n');
  await expect(card(page, 'Model 1')).toBeFocused();
  await press('ControlOrMeta+d');
  await expect(card(page, 'Model 6')).toHaveAccessibleName(/a collapsed group of 4 nodes.*nothing is wired/);
  await press('o');
  await expect(frame(page, 'Model 6')).toBeVisible();
  await press('Shift+G');
  await expect(frame(page, 'Model 6')).toBeHidden();
  await press('g', 'o');
  await expect(card(page, 'Group')).toBeFocused();
  await press('Delete');
  await expect(card(page, 'Group')).toBeHidden();

  const text = '<b>Five</b> models & their sum, each with taps of its own';
  await press('Shift+A');
  await expect(page.getByRole('textbox', { name: 'Text of the note' })).toBeFocused();
  await page.keyboard.type(text);
  await press('Escape');
  await expect(canvas(page).locator('[data-note] p')).toHaveText(text);
  await expectSaveStatus(page, 'saved');
  await page.reload();
  await expect(canvas(page).locator('[data-note] p')).toHaveText(text);
  await card(page, 'Model 3').dblclick();
  const svg = await downloaded(page, async () => {
    await button(page, 'More graph actions').click();
    await page.getByRole('menuitem', { name: 'Save the diagram as SVG' }).click();
  });
  for (const part of ['&lt;b&gt;Five', 'Model 1', 'Model 3', 'gru3']) expect(svg).toContain(part);
  expect(svg).not.toContain('>gru1<');

  await button(page, 'More graph actions').click();
  await page.getByRole('menuitem', { name: 'Add a note' }).click();
  await expect(page.getByRole('textbox', { name: 'Text of the note' })).toBeFocused();
});

test('a layer-normalised cell is typed, trained, grouped, saved and reopened', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 200, window: 32 }, cell('rnn', 'gru', 8)));
  await selectNode(page, 'rnn');
  for (const name of ['Edit equations', 'Look inside']) await expect(button(page, name)).toBeInViewport({ ratio: 1 });
  await button(page, 'Edit equations').click();
  await expect(page.getByRole('textbox', { name: 'Equations' })).toBeFocused();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(
    "state h\nlearn k = 1\nlearn b\nh' = 0.7 * h + 0.3 * tanh(k * layernorm(W @ x + U @ h + b))\noutput h'",
  );
  await page.getByLabel('Cell name').fill('normed');
  await button(page, 'Done').click();
  await expect(node(page, 'rnn')).toContainText('normed');

  const untrained = await figure(page, 'error');
  await trainToEnd(page);
  await expect.poll(() => figure(page, 'error')).toBeLessThan(untrained / 2);
  const { weights } = await saveProjectFile(page);

  await selectNode(page, 'rnn');
  await node(page, 'head').click({ modifiers: ['Shift'] });
  await page.keyboard.press('g');
  await setField(page, 'Group name', 'Normalised');
  await button(page, 'Collapse').click();
  const saved = await saveProjectFile(page);
  expect(saved).toMatchObject({ weights, groups: [{ name: 'Normalised', nodes: ['rnn', 'head'], collapsed: true }] });
  const error = await figure(page, 'error');

  await newProject(page);
  await expect(card(page, 'Normalised')).toBeHidden();
  await openProjectFile(page, saved);
  await expect.poll(() => figure(page, 'error')).toBe(error);
  await button(page, 'Open Normalised').click();
  await expect(node(page, 'rnn')).toContainText('normed');
});

test('a Mamba block dropped on a wire takes its place there, and the model trains', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 60, window: 32 }, cell('rnn', 'gru', 8)));
  await dropFromPalette(page, 'Mamba block', await onWire(page, 'rnn', 'head'));
  await expect(card(page, 'Mamba block')).toContainText('8 wide');
  // The norm counts, with the cell and the dense layer.
  await expect(page.getByRole('heading', { name: '3 nodes with weights' })).toBeVisible();
  await expect(edge(page, 'skip', 'head')).toBeAttached();
  const untrained = await figure(page, 'error');
  await trainToEnd(page);
  await expect.poll(() => figure(page, 'error')).toBeLessThan(untrained / 2);
  await button(page, 'Open Mamba block').click();
  await expect(node(page, 'mamba')).toBeInViewport();
});
