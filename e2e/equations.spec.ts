import { expect, type Locator, type Page, test } from '@playwright/test';
import { cell } from '../tests/graphs.ts';
import { selectNode } from './support/editor.ts';
import { newProject, openProjectFile, saveProjectFile } from './support/files.ts';
import { plantModel } from './support/models.ts';
import {
  chooseBackend,
  expectBackend,
  figure,
  hoverValues,
  lane,
  press,
  trainToEnd,
  visitWith,
} from './support/training.ts';

const around = (kind: string, settings = {}) => plantModel({ steps: 200, window: 32 }, cell('rnn', kind, 8, settings));

const panel = (page: Page): Locator => page.getByRole('region', { name: 'Settings' });
const dialog = (page: Page): Locator => page.getByRole('dialog');
const code = (page: Page): Locator => page.getByRole('textbox', { name: 'Equations' });
const line = (page: Page, text: string): Locator => code(page).locator('.cm-line', { hasText: text });

async function editEquations(page: Page) {
  await selectNode(page, 'rnn');
  await page.getByRole('button', { name: 'Edit equations' }).click();
  await expect(code(page)).toBeFocused();
}

async function retype(page: Page, old: string, text: string) {
  await line(page, old).click();
  // Twice each, since a long line wraps.
  for (const key of ['End', 'End', 'Shift+Home', 'Shift+Home', 'Backspace']) await page.keyboard.press(key);
  await page.keyboard.type(text);
}

test('an LSTM becomes a coupled-gate variant by typing, trains, and is saved', async ({ page }) => {
  await visitWith(page, around('lstm'));
  await editEquations(page);
  await expect(dialog(page)).toContainText('320 parameters');
  await retype(page, 'i = sigmoid', '# the forget gate does the work of both');
  await expect(dialog(page).getByRole('alert')).toContainText('Line 7, column 14: "i" is not defined');
  await expect(code(page).locator('.cm-lintRange-error')).toHaveText('i');
  await retype(page, 'learn', 'learn b_f, b_g, b_o');
  await retype(page, "c' = ", "admitted = (1 - f) * g\nc' = f * c + adm");
  await expect(page.getByRole('option', { name: /^admitted/ })).toBeVisible();
  await page.getByRole('option', { name: /^admitted/ }).click();
  await expect(dialog(page)).toContainText('240 parameters');
  await expect(dialog(page).locator('[data-name="admitted"] .katex')).toBeVisible();
  await page.getByLabel('Cell name').fill('coupled');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(panel(page).getByLabel('Cell type')).toHaveValue('coupled');

  const untrained = await figure(page, 'error');
  await trainToEnd(page);
  await expect.poll(() => figure(page, 'error')).toBeLessThan(untrained / 2);
  const valuesInside = async () => {
    const values = [];
    for (const name of ['f', 'g', 'admitted']) values.push(...(await hoverValues(page, `rnn.${name}`, 20, 1)));
    return values;
  };
  const [f, g, admitted] = await valuesInside();
  expect(admitted).toBeCloseTo((1 - f) * g, 6);

  await page.getByRole('button', { name: 'Look inside' }).click();
  await dialog(page)
    .locator('svg [data-name="admitted"] rect')
    .hover({ position: { x: 5, y: 15 } });
  await expect(dialog(page).locator('div[data-name="admitted"]')).toHaveClass(/marked/);
  await page.getByRole('button', { name: 'Close' }).click();

  const saved = await saveProjectFile(page);
  expect(saved.cells.coupled).toContain('admitted = (1 - f) * g');
  await newProject(page);
  await expect(lane(page, 'rnn.c')).toHaveCount(0);
  await openProjectFile(page, saved);
  await selectNode(page, 'rnn');
  await expect(panel(page).getByLabel('Cell type')).toHaveValue('coupled');
  expect(await valuesInside()).toEqual([f, g, admitted]);
});

test('typed work is kept with its errors, and a sitting is undone in one step', async ({ page }) => {
  await visitWith(page, around('cornn', { options: { dt: 0.25, gamma: 2, epsilon: 2 } }));
  await editEquations(page);
  await retype(page, "z' = ", "z' = tanh(W @ x) - z +");
  await page.getByRole('button', { name: 'Close' }).click();
  await expect(panel(page).getByRole('alert')).toContainText('Line 6, column 23');

  await editEquations(page);
  await dialog(page)
    .getByRole('button', { name: /^Line 6/ })
    .click();
  await page.keyboard.type(' b');
  await retype(page, 'option gamma', '');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(panel(page).getByLabel('dt', { exact: true })).toHaveValue('0.25');
  await expect(panel(page).getByLabel(/^gamma/)).toHaveCount(0);
  await expect(panel(page).getByRole('alert')).toHaveCount(0);

  await page.keyboard.press('ControlOrMeta+z');
  await expect(panel(page).getByRole('alert')).toContainText('Line 6, column 23');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(panel(page).getByLabel(/^gamma/)).toHaveValue('2');
});

test('names that mean something to JavaScript or GLSL train on WebGL as any others do', async ({ page }) => {
  const losses = [];
  await visitWith(page, around('gru'));
  for (const [kind, state, value, vector, option] of [
    ['plain', 's', 'a', 'w', 'k'],
    ['__proto__', 'gl_FragColor', 'constructor', 'float', '__proto__'],
  ]) {
    const source = `state ${state}\noption ${option} = 1\nlearn ${vector} = 0.5
      ${value} = W @ x + ${vector} * ${state}\n${state}' = tanh(${option} * ${value})\noutput ${state}'`;
    await openProjectFile(page, { ...around(kind, { options: { [option]: 0.5 } }), cells: { [kind]: source } });
    // No earlier cell has a state of this name, so its lane shows that the file has opened.
    await expect(lane(page, `rnn.${state}`)).toBeVisible();
    await selectNode(page, 'rnn');
    await expect(panel(page).getByLabel(option, { exact: true })).toHaveValue('0.5');
    await expect(panel(page).locator(`[data-name="${value}"] .katex`)).toBeVisible();
    await chooseBackend(page, 'webgl');
    await expectBackend(page, 'webgl');
    await press(page, 'Take one training step');
    await expect.poll(() => figure(page, 'step')).toBe(1);
    await expect(lane(page, `rnn.${state}`)).toBeVisible();
    losses.push(await figure(page, 'loss'));
  }
  expect(losses[0]).toBeGreaterThan(0);
  expect(losses[1]).toBe(losses[0]);
});
