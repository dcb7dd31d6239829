import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, type Page, test } from '@playwright/test';
import { deflateSync } from 'fflate';
import { decodeLink, LINK_LIMITS, sealLink } from '../engine/files/link.ts';
import { allNodes, canvas, selectNode } from './support/editor.ts';
import {
  dropFiles,
  expectSaveStatus,
  newProject,
  openProjectFile,
  projectName,
  renameProject,
  saveProjectFile,
} from './support/files.ts';
import { expectPhase, figure, press, trainToEnd, visitWith } from './support/training.ts';

const example = JSON.parse(readFileSync('public/examples/output-error.json', 'utf8'));
const short = { ...example, name: 'For the class', training: { ...example.training, steps: 40, seed: 77 } };
const table = `u,y\n${Array.from({ length: 400 }, (_, t) => `${Math.sin(t)},${Math.cos(t)}`).join('\n')}`;

async function share(page: Page, boxes: Record<string, boolean> = {}, what = 'Link'): Promise<string> {
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  const dialog = page.getByRole('dialog', { name: 'Share' });
  for (const [name, value] of Object.entries(boxes)) await dialog.getByRole('checkbox', { name }).setChecked(value);
  const text = await dialog.getByRole('textbox', { name: what }).inputValue();
  await page.keyboard.press('Escape');
  return text;
}

/** The loss of each of the first steps, then the last loss and the weights that the run ends with. */
async function lossCurve(page: Page) {
  const losses = [];
  await page.getByRole('tab', { name: 'Training' }).click();
  for (let step = 1; step <= 3; step++) {
    await press(page, 'Take one training step');
    await expect.poll(() => figure(page, 'step')).toBe(step);
    losses.push(await figure(page, 'loss'));
  }
  await trainToEnd(page);
  return { losses: [...losses, await figure(page, 'loss')], weights: (await saveProjectFile(page)).weights };
}

test('a link opened in a fresh profile reproduces the run, and can carry its weights', async ({ page, browser }) => {
  await visitWith(page, short);
  const original = await lossCurve(page);
  expect(original.losses[3]).toBeLessThan(original.losses[0]);
  const trained = await share(page);
  const untrained = await share(page, { 'Include the trained weights': false });

  const student = await browser.newPage();
  await student.goto(untrained);
  await expect(projectName(student)).toHaveValue(short.name);
  expect(await lossCurve(student)).toEqual(original);

  // Pasted into a tab that is open already.
  await renameProject(student, 'Mine');
  await student.goto(trained);
  await expect(projectName(student)).toHaveValue(short.name);
  expect((await saveProjectFile(student)).weights).toEqual(original.weights);
  await student.keyboard.press('Shift+P');
  await expect(student.getByRole('dialog')).toContainText('Mine');
  await student.close();
});

test('a locked project trains, refuses every change, and stays locked after a reload', async ({ page }) => {
  await visitWith(page, short);
  await page.goto(await share(page, { 'Lock the graph': true, Results: false }));
  await expect(page.getByText('The graph is locked')).toBeVisible();
  await page.reload();
  await expect(page.getByText('The graph is locked')).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Results' })).toHaveCount(0);
  const before = await saveProjectFile(page);

  await selectNode(page, 'hidden');
  await expect(page.getByLabel('Size', { exact: true })).toBeDisabled();
  for (const key of ['Delete', 'ArrowDown', 'Control+d', 'Control+z', 'l']) await page.keyboard.press(key);
  await dropFiles(page, { 'other.csv': table });
  await expect(page.getByText('The graph and its data are locked')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Open file' })).toBeDisabled();
  expect(await saveProjectFile(page)).toEqual(before);
  await trainToEnd(page);

  await newProject(page);
  await expect(canvas(page).getByRole('button', { name: 'Add a node…' })).toBeEnabled();
});

test('the embed code works in a small frame on another origin, with storage blocked', async ({ page }) => {
  await visitWith(page, short);
  const code = await share(page, { 'Lock the graph': true, Settings: false }, 'Embed code');
  const course = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(code));
  await new Promise<void>((resolve) => course.listen(0, '127.0.0.1', resolve));
  try {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException('Access is denied.', 'SecurityError');
      };
      for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) Object.defineProperty(window, name, { get });
    });
    await page.setViewportSize({ width: 560, height: 720 });
    await page.goto(`http://127.0.0.1:${(course.address() as AddressInfo).port}/`);
    const frame = page.frameLocator('iframe');
    await expect(frame.getByText('The graph is locked')).toBeInViewport();
    await frame.getByRole('button', { name: 'Train', exact: true }).click();
    await expect(frame.getByRole('region', { name: 'Training controls' })).toHaveAttribute('data-phase', 'finished');
    await expect(frame.getByRole('slider', { name: 'Time cursor' })).toBeInViewport();
    await expect(frame.getByRole('link', { name: 'Open in Unroll' })).toHaveAttribute('href', /^#lock&hide=settings&p/);
    await expect(frame.getByRole('region', { name: 'Messages' })).toHaveText('');
    expect(errors).toEqual([]);
  } finally {
    course.close();
  }
});

test('damaged, truncated and oversized links explain themselves and leave saved work alone', async ({ page }) => {
  await visitWith(page, short);
  const link = await share(page);
  await renameProject(page, 'My work');
  await expectSaveStatus(page, 'saved');
  const before = await saveProjectFile(page);
  const bomb = sealLink(deflateSync(new Uint8Array(2 * LINK_LIMITS.inflated)));
  for (const [address, message] of [
    [link.slice(0, -20), 'cut short'],
    [`${link.slice(0, -20)}${'A'.repeat(20)}`, 'damaged'],
    [`./#project=${bomb}`, 'holds more than a link may'],
  ]) {
    if (message === 'damaged') await page.goto('about:blank');
    await page.goto(address);
    await expect(page.getByRole('alert').filter({ hasText: message })).toBeVisible();
    await expect(projectName(page)).toHaveValue('My work');
  }
  expect(await saveProjectFile(page)).toEqual(before);
});

test('the dialog says what a link cannot carry, and a locked copy takes the missing file', async ({
  page,
  browser,
}) => {
  await visitWith(page, short);
  const nodes = example.nodes.map((node) => (node.id === 'hidden' ? { ...node, size: 1000 } : node));
  await openProjectFile(page, { ...short, name: 'Large', nodes });
  await expect(projectName(page)).toHaveValue('Large');
  await dropFiles(page, { 'rig.csv': table });
  await expect(page.getByText('Read 400 rows')).toBeVisible();
  await press(page, 'Take one training step');
  await expectPhase(page, 'paused');
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  await expect(page.getByRole('dialog')).toContainText('The weights are too large for a link');
  await expect(page.getByRole('dialog')).toContainText('Send "rig.csv" as well');
  await expect(page.getByRole('dialog')).toContainText('opens only on a computer that runs Unroll itself');
  await expect(page.getByRole('button', { name: 'Download the project file' })).toBeVisible();
  await page.keyboard.press('Escape');
  const link = await share(page, { 'Lock the graph': true });
  expect(decodeLink(link.split('project=')[1]).weights).toBeUndefined();

  const student = await browser.newPage();
  await student.goto(link);
  await expect(student.getByText('This project uses "rig.csv"').first()).toBeVisible();
  await dropFiles(student, { 'rig.csv': table });
  await expect(student.getByText('Read 400 rows')).toBeVisible();
  await press(student, 'Take one training step');
  await expect.poll(() => figure(student, 'step')).toBe(1);
  await student.close();
});

test('the hint shows once, panels fold, and a presentation enlarges the graph', async ({ page }) => {
  await visitWith(page, short);
  expect((await page.getByRole('banner').boundingBox()).height).toBeLessThan(50);
  await page.getByRole('note').getByRole('button', { name: 'Got it' }).click();
  await page.reload();
  await expect(page.getByRole('slider', { name: 'Time cursor' })).toBeVisible();
  await expect(page.getByRole('note')).toHaveCount(0);

  const nodeWidth = async () => (await allNodes(page).first().boundingBox()).width;
  const usual = await nodeWidth();
  await page.getByRole('button', { name: 'Presentation mode' }).click();
  await expect.poll(nodeWidth).toBeGreaterThan(1.1 * usual);
  await page.getByRole('button', { name: 'Presentation mode' }).click();

  await page.setViewportSize({ width: 820, height: 1180 });
  await expect(page.getByRole('region', { name: 'Palette' })).toBeHidden();
  await page.getByRole('button', { name: 'Fold the right panel' }).click();
  await expect.poll(async () => (await canvas(page).boundingBox()).width).toBe(820);
  await page.getByRole('button', { name: 'Unfold the left panel' }).click();
  await expect(page.getByRole('region', { name: 'Palette' })).toBeVisible();
});
