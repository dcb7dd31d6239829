import { readFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { cell, dense, project } from '../tests/graphs.ts';
import { audit } from './support/axe.ts';
import { generated, U, Y } from './support/models.ts';
import { trainToEnd, visitWith } from './support/training.ts';

const choose = (page, name) => page.getByRole('radio', { name }).check();

test('the trained flip-flop shows its eight stable points, and a held pulse leaves four', async ({ page }) => {
  await visitWith(page, JSON.parse(await readFile('public/examples/flip-flop.json', 'utf8')));
  await trainToEnd(page);
  await choose(page, 'Dynamics');
  await expect(page.getByRole('img', { name: /^Response of bit_1 to pulse_1/ })).toBeVisible();
  await page.getByRole('combobox', { name: 'Output' }).selectOption('bit_3');
  await expect(page.getByRole('img', { name: /^Response of bit_3 to pulse_1/ })).toBeVisible();
  await audit(page, 'eigenvalues', '[role=tabpanel][data-state=active]');

  await choose(page, 'Phase');
  await page.getByRole('button', { name: 'Fixed points' }).click();
  const stable = page.locator('[data-point=stable]');
  await expect(stable).toHaveCount(8);
  await expect(page.getByRole('list', { name: 'Fixed points found' })).toContainText('8 stable');
  await audit(page, 'fixed points', '[role=tabpanel][data-state=active]');

  await page.getByLabel('pulse_2', { exact: true }).fill('1');
  await page.keyboard.press('Enter');
  await expect(stable).toHaveCount(4);
});

test('a bidirectional model gets the reason why it has no dynamics', async ({ page }) => {
  const nodes = [U, cell('rnn', 'gru', 2, { wrappers: [{ type: 'bidirectional' }] }), dense('head', 1), Y];
  await visitWith(page, project(nodes, 'u>rnn rnn>head head>y', { data: generated('plant') }));
  await choose(page, 'Dynamics');
  await expect(page.getByRole('region', { name: 'Dynamics' })).toContainText('reads the sequence backwards');
});
