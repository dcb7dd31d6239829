import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { cell, dense, project } from '../tests/graphs.ts';
import { selectNode } from './support/editor.ts';
import { downloaded, openProjectFile, saveProjectFile } from './support/files.ts';
import { generated, plantModel, U, Y } from './support/models.ts';
import {
  chooseBackend,
  expectBackend,
  expectPhase,
  figure,
  hoverValues,
  lane,
  trainToEnd,
  visitWith,
} from './support/training.ts';

const cursor = (page) => page.getByRole('slider', { name: 'Time cursor' });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const show = (page, name) =>
  page.getByRole('radiogroup', { name: 'Inspector view' }).getByRole('radio', { name }).check();
const numbersIn = (text) =>
  text
    .replaceAll('− ', '-')
    .replaceAll('−', '-')
    .match(/-?\d+\.\d+(e-?\d+)?/g)
    .map(Number);
const predictionAt = async (page, step) => (await hoverValues(page, 'output y 0', step)).at(-1);

async function enter(page, label, value) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press('Enter');
}

async function laneMenu(page, id, item) {
  await button(page, `Pin or save ${id}`).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include('[role="tabpanel"][data-state="active"]').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

/** Two units that keep a half and a quarter of their past, summed. Every number about it is known. */
const leaky = project([U, cell('rnn', 'leaky', 2), dense('head', 1, { bias: false }), Y], 'u>rnn rnn>head head>y', {
  cells: { leaky: "state h\nh' = U @ h + W @ x\noutput h'" },
  data: generated('plant', { length: 600 }),
  training: { steps: 5, batchSize: 4, window: 16, warmup: 0 },
  scaling: ['u', 'y'].map((column) => ({ column, mean: 0, deviation: 1 })),
  weights: {
    'rnn.U': [
      [0.5, 0],
      [0, 0.25],
    ],
    'rnn.W': [[1], [1]],
    'head.W': [[1, 1]],
  },
});

test('one cursor and one unit drive lanes, equations and diagram; lanes are pinned, zoomed and saved', async ({
  page,
}) => {
  await visitWith(page, plantModel({}, cell('rnn', 'lstm', 3, { wrappers: [{ type: 'stacked' }] })));
  await selectNode(page, 'rnn');
  const [before] = await hoverValues(page, 'rnn.layer2.c', 29, 1);
  const [f] = await hoverValues(page, 'rnn.layer2.f', 30, 1);
  const [c] = await hoverValues(page, 'rnn.layer2.c', 30, 1);
  await page.mouse.down();
  await page.mouse.up();
  const worked = page.locator(`[data-worked="c'"]`);
  await expect(page.getByLabel('in copy')).toHaveValue('rnn.layer2.');
  const shown = numbersIn(await worked.innerText());
  for (const [at, value] of [
    [0, f],
    [1, before],
    [4, c],
  ])
    expect(shown[at]).toBeCloseTo(value, 3);
  await expect(lane(page, 'rnn.layer2.c')).toHaveAttribute('aria-valuetext', `t = 30: unit 2 ${c}`);
  await page.keyboard.press('ArrowLeft');
  await expect(lane(page, 'rnn.layer2.c')).toHaveAttribute('aria-valuetext', `t = 29: unit 2 ${before}`);
  await button(page, 'Look inside').click();
  await page.getByRole('dialog').getByRole('button', { name: 'One timestep forward' }).click();
  await expect(page.locator('[data-number="f"]')).toHaveText(f.toFixed(3));
  await button(page, 'Close').click();

  await laneMenu(page, 'rnn.layer2.f', 'Pin unit 2 as a curve');
  await button(page, 'Pin signals').click();
  await page.getByRole('menuitemcheckbox', { name: 'head → y' }).click();
  await page.keyboard.press('Escape');
  await page.getByLabel('States of').selectOption('head');
  await expect(lane(page, 'rnn.layer2.f')).toHaveCount(0);
  await button(page, 'Zoom in on time').click();
  await expect(lane(page, 'head → y')).toHaveAttribute('data-steps', '45');
  const first = Number(await cursor(page).getAttribute('min'));
  expect(await hoverValues(page, 'rnn.layer2.f[2]', 30 - first)).toEqual([f]);
  const csv = await downloaded(page, () => laneMenu(page, 'rnn.layer2.f[2]', 'Save as CSV'));
  expect(csv.split('\n')[31]).toBe(`30,${f}`);
  const [picture] = await Promise.all([page.waitForEvent('download'), laneMenu(page, 'head → y', 'Save as PNG')]);
  expect((await readFile(await picture.path())).toString('latin1', 1, 4)).toBe('PNG');
  await expectAccessible(page);
});

test('probes, resets and silences a model, and none of it reaches training', async ({ page }) => {
  await visitWith(page, leaky);
  await trainToEnd(page);
  const trained = (await saveProjectFile(page)).weights;
  await openProjectFile(page, leaky);
  await expectPhase(page, 'ready');
  await chooseBackend(page, 'webgl');
  await expectBackend(page, 'webgl');
  await show(page, 'Probe');
  await page.getByLabel('Feed', { exact: true }).selectOption('impulse');
  await expect(lane(page, 'rnn.h')).toHaveAttribute('data-steps', '100');
  expect(await predictionAt(page, 12)).toBe(0.25 + 0.0625);
  await button(page, 'Silence this unit').click();
  await expect.poll(() => hoverValues(page, 'output y 0', 12)).toEqual([0.0625, 0.3125]);
  await cursor(page).fill('12');
  await button(page, 'Reset state').click();
  await expect.poll(() => hoverValues(page, 'output y 0', 12)).toEqual([0, 0.3125]);

  await page.getByLabel('Feed', { exact: true }).selectOption('drawn');
  await hoverValues(page, 'input drawn', 40);
  await lane(page, 'input drawn').click({ position: { x: 4, y: 2 } });
  await expect.poll(() => predictionAt(page, 1)).toBe(0.75);
  for (const step of ['0', '1']) {
    await button(page, 'Advance one timestep').click();
    await expect(cursor(page)).toHaveValue(step);
  }
  await expectAccessible(page);
  await show(page, 'Gradients');
  await enter(page, 'Output step', 40);
  await expect.poll(async () => (await hoverValues(page, 'flow', 38))[0]).toBe(0.0625);
  await chooseBackend(page, 'wasm');
  await expectBackend(page, 'wasm');
  await trainToEnd(page);
  expect((await saveProjectFile(page)).weights).toEqual(trained);
  await page.getByRole('button', { name: /^Stop probing/ }).click();
  await expect(lane(page, 'flow')).toHaveAttribute('data-steps', '90');
});

test('gradient flow, weights, the unrolled graph and the phase portrait show true numbers', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
  await visitWith(page, leaky);
  const [[first], [second]] = [await hoverValues(page, 'rnn.h', 30, 0), await hoverValues(page, 'rnn.h', 30, 1)];
  await show(page, 'Unrolled');
  await expect(page.locator('[data-unrolled="y 30"]')).toHaveText(`y${(first + second).toFixed(2).replace('-', '−')}`);
  await expectAccessible(page);
  await show(page, 'Phase');
  await page.getByRole('radio', { name: 'Two units' }).check();
  await expect(page.locator('[data-figure="up"]')).toHaveText(second.toPrecision(3));
  expect((await downloaded(page, () => button(page, 'Save as CSV').click())).split('\n')[31]).toBe(
    `30,${first},${second}`,
  );
  await expectAccessible(page);

  await show(page, 'Gradients');
  await enter(page, 'Output step', 40);
  await expect.poll(async () => (await hoverValues(page, 'flow', 37))[0]).toBe(0.5 ** 3 + 0.25 ** 3);
  await button(page, 'Keep curve').click();

  await show(page, 'Weights');
  const error = await figure(page, 'error');
  await page.getByRole('slider', { name: 'Weights rnn.U' }).press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect(page.getByLabel('Weight value')).toHaveValue('0.25');
  await enter(page, 'Weight value', 1);
  await expect.poll(() => figure(page, 'error')).not.toBe(error);
  await expectAccessible(page);

  await show(page, 'Gradients');
  await enter(page, 'Output step', 50);
  const compared = async () => (await hoverValues(page, 'flow', 47)).toSpliced(1, 1);
  await expect.poll(compared).toEqual([1.125, 0.140625]);
  await expectAccessible(page);
  await button(page, 'Keep curve').focus();
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(compared).toEqual([0.140625, 0.140625]);
});

test('a text is written along the axis and coloured by a unit', async ({ page }) => {
  const text = 'the cat sat on the mat\n'.repeat(40);
  const classes = [...new Set(text)].sort();
  const nodes = [
    { ...U, columns: ['character'], classes },
    cell('rnn', 'gru', 4),
    dense('head', classes.length),
    { ...Y, columns: ['next'], classes },
  ];
  await visitWith(page, project(nodes, 'u>rnn rnn>head head>y', { data: { source: { type: 'text', text } } }));
  await expect(page.locator('[data-characters]')).toContainText('the␣cat␣sat␣on␣the␣mat↵');
  const [value] = await hoverValues(page, 'rnn.h', 20, 2);
  await page.mouse.down();
  await page.mouse.up();
  await show(page, 'Text');
  await expect(page.getByLabel('Unit', { exact: true })).toHaveValue('3');
  await expect(page.locator('mark span')).toHaveAttribute('title', value.toPrecision(3));
  await expectAccessible(page);
});
