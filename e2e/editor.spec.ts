import { readFile } from 'node:fs/promises';
import { expect, type Page, test } from '@playwright/test';
import {
  allNodes,
  canvas,
  centreOf,
  clearCanvas,
  drag,
  dragFromPalette,
  dropFromPalette,
  edge,
  node,
  onCanvas,
  onWire,
  paletteItem,
  port,
  selectEdge,
  selectNode,
  setField,
  wire,
  wrap,
} from './support/editor.ts';

function button(page: Page, name: string | RegExp) {
  return canvas(page).getByRole('button', { name, exact: true });
}

async function choose(page: Page, search: string, text: string) {
  await page.getByRole('combobox', { name: search }).fill(text);
  await page.keyboard.press('Enter');
}

test.beforeEach(async ({ page }) => {
  await page.goto('./');
  await expect(edge(page, 'y', 'past_y')).toHaveAccessibleName('Feedback from y to past_y');
});

test('a feedback model is built, broken and mended with the mouse', async ({ page }) => {
  await clearCanvas(page);
  await expect(canvas(page)).toContainText('Build a model');
  const ids = [];
  for (const [index, label] of ['Input', 'MGU', 'Dense', 'Output'].entries()) {
    ids.push(await dragFromPalette(page, label, { x: 0.14 + 0.23 * index, y: 0.5 }));
  }
  expect(ids).toEqual(['input', 'mgu', 'dense', 'output']);
  await expect(node(page, 'mgu')).toHaveAccessibleName(/nothing is wired into it/);
  await wire(page, 'input', 'mgu');
  await wire(page, 'mgu', 'dense');
  await drag(page, await centreOf(port(page, 'dense', 'source')), await centreOf(node(page, 'output')));
  await wire(page, 'output', 'mgu');
  await expect(edge(page, 'output', 'mgu')).toHaveAccessibleName('Feedback from output to mgu, delay 1');
  await selectNode(page, 'mgu');
  await setField(page, 'Size', 5);
  await expect(node(page, 'mgu')).toContainText('5 wide 80 params');
  await expect(canvas(page)).toContainText('86 parameters');

  await button(page, /^z ?−1$/).click();
  await canvas(page).getByLabel('Delay', { exact: true }).fill('0');
  await page.keyboard.press('Enter');
  await selectNode(page, 'input');
  await button(page, /^1 problem/).click();
  await page.getByRole('menuitem', { name: /has no delay/ }).click();
  await expect(node(page, 'mgu')).toBeFocused();
  await button(page, 'Add a delay').click();
  await expect(button(page, /problem/)).toHaveCount(0);

  await selectEdge(page, 'output', 'mgu');
  await page.keyboard.press('Delete');
  await wrap(page, 'mgu', 'Bidirectional');
  await wrap(page, 'mgu', 'Multiplicative');
  await expect(node(page, 'mgu')).toHaveAccessibleName(/Multiplicative, Bidirectional, 10 wide/);
  await dropFromPalette(page, 'GRU', await centreOf(node(page, 'mgu')));
  await expect(node(page, 'mgu')).toHaveAccessibleName(/^mgu: GRU, Multiplicative/);
  await expect(button(page, /problem/)).toHaveCount(0);
});

test('a drag is one undo, and nodes are spliced in and found by search', async ({ page }) => {
  const start = await centreOf(node(page, 'u'));
  await drag(page, start, { x: start.x + 40, y: start.y + 60 });
  expect((await centreOf(node(page, 'u'))).y).toBeGreaterThan(start.y + 40);
  await button(page, 'Undo').click();
  await expect.poll(() => centreOf(node(page, 'u'))).toEqual(start);
  await expect(button(page, 'Undo')).toBeDisabled();

  await dropFromPalette(page, 'Dropout', await onWire(page, 'hidden', 'head'));
  await expect(edge(page, 'hidden', 'dropout')).toBeAttached();
  await expect(edge(page, 'dropout', 'head')).toBeAttached();
  await expect(edge(page, 'hidden', 'head')).toHaveCount(0);

  const corner = await onCanvas(page, { x: 0.85, y: 0.84 });
  await page.mouse.dblclick(corner.x, corner.y);
  await choose(page, 'Add a node', 'activ');
  await drag(page, await centreOf(node(page, 'activation')), await onWire(page, 'u', 'past_u'));
  await expect(edge(page, 'activation', 'past_u')).toBeAttached();

  await drag(page, await centreOf(port(page, 'hidden', 'source')), corner);
  await choose(page, 'Add a node', 'gru');
  await expect(edge(page, 'hidden', 'gru')).toBeAttached();
});

test('nodes are copied to another tab, and a bad clipboard changes nothing', async ({ page, context }) => {
  await selectNode(page, 'past_u');
  await node(page, 'hidden').click({ modifiers: ['Shift'] });
  await page.keyboard.press('ControlOrMeta+c');
  const other = await context.newPage();
  await other.goto('./');
  await selectNode(other, 'u');
  await other.keyboard.press('ControlOrMeta+v');
  await expect(edge(other, 'past_u2', 'hidden2')).toBeAttached();
  await other.keyboard.press('ControlOrMeta+d');
  await expect(edge(other, 'past_u3', 'hidden3')).toBeAttached();

  await selectNode(other, 'hidden3');
  await expect(node(other, 'past_u3')).not.toHaveClass(/selected/);

  const count = await allNodes(other).count();
  await context.grantPermissions(['clipboard-write']);
  const bad = { format: 'unroll', version: 1, nodes: [{ id: 'a', type: 'dense', size: 0 }], edges: [] };
  await other.evaluate((text) => navigator.clipboard.writeText(text), JSON.stringify(bad));
  await other.keyboard.press('ControlOrMeta+v');
  await expect(other.getByRole('alert').filter({ hasText: 'Nothing was pasted' })).toContainText(
    'Node "a", field "size"',
  );
  await expect(allNodes(other)).toHaveCount(count);

  const [messages, graph] = await Promise.all(
    ['Messages', 'Graph'].map((name) => other.getByRole('region', { name, exact: true }).boundingBox()),
  );
  expect(messages?.y, 'Messages lie below the canvas').toBeGreaterThan(graph ? graph.y + graph.height : Infinity);
});

test('the palette explains a cell, and the diagram saves with any name in it', async ({ page }) => {
  const search = page.getByRole('searchbox', { name: 'Search the palette' });
  await search.fill('undamped');
  await expect(paletteItem(page, 'UnICORNN')).toBeVisible();
  await search.press('Escape');
  await expect(paletteItem(page, 'UnICORNN')).toBeHidden();
  await paletteItem(page, 'Oscillators and dynamics').click();
  await paletteItem(page, 'UnICORNN').hover();
  await expect(page.getByRole('link', { name: 'Rusch and Mishra, 2021' })).toBeVisible();
  await expect(page.locator('.katex').first()).toBeVisible();

  const name = '<b a="1">&';
  await selectNode(page, 'hidden');
  await setField(page, 'Name', name);
  await wire(page, 'u', name);
  const save = async (format: string) => {
    await button(page, 'Command palette').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      choose(page, 'Run a command', `diagram ${format}`),
    ]);
    return readFile(await download.path());
  };
  const svg = String(await save('svg'));
  const { texts, width } = await page.evaluate((source) => {
    const picture = new DOMParser().parseFromString(source, 'image/svg+xml');
    const texts = [...picture.querySelectorAll('text')].map((text) => text.textContent);
    return { texts, width: Number(picture.documentElement.getAttribute('width')) };
  }, svg);
  expect(texts).toEqual(expect.arrayContaining([name, 'past_y', 'feedback']));
  expect(svg).not.toMatch(/foreignObject|var\(--|url\((?!data:)/);
  const png = await save('png');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 3 * width]);

  await page.keyboard.press('F1');
  await page.getByRole('button', { name: 'Keyboard shortcuts' }).click();
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Wire the selected node to');
});
