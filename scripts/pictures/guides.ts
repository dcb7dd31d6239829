// Each scene follows its guide in docs/ step by step, so it fails if a step can no longer be taken.
import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { canvas, dragFromPalette, selectNode, setField, wire } from '../../e2e/support/editor.ts';
import { chooseFromMenu, downloaded, dropFiles, newProject } from '../../e2e/support/files.ts';
import { lessonPanel } from '../../e2e/support/lessons.ts';
import { trainToEnd } from '../../e2e/support/training.ts';
import { click, photograph, showTab } from './camera.ts';

const lowerPanel = (page: Page): Locator => page.getByRole('tabpanel').locator('..');

async function wireTanksModel(page: Page): Promise<void> {
  await newProject(page);
  await showTab(page, 'Data');
  await click(page, 'Built-in');
  await page.getByRole('menuitem', { name: 'Two tanks' }).click();
  await page.getByText('3,000 rows').waitFor();
  const ids: string[] = [];
  for (const [place, label] of ['Input', 'GRU', 'Dense', 'Output'].entries())
    ids.push(await dragFromPalette(page, label, { x: 0.14 + 0.24 * place, y: 0.5 }));
  for (const [place, id] of ids.slice(1).entries()) await wire(page, ids[place], id);
}

export async function firstModel(page: Page): Promise<void> {
  await wireTanksModel(page);
  await photograph(page, 'wiring', canvas(page));
  await trainToEnd(page);
  await showTab(page, 'Inspect');
  await selectNode(page, 'gru');
  await page.getByRole('slider', { name: 'Time cursor' }).press('PageUp');
  await photograph(page, 'inspecting');
  await showTab(page, 'Results');
  await page.getByRole('rowheader', { name: 'This model' }).waitFor();
  await photograph(page, 'results', lowerPanel(page));
}

export async function dropHeaterLog(page: Page): Promise<void> {
  await dropFiles(page, { 'heater.csv': readFileSync('public/data/heater.csv', 'utf8') });
  await page.getByLabel('Target: temperature').waitFor();
}

export const finishedSearch = (page: Page): Locator => page.locator('[aria-label="Search"][data-phase="done"]');

export async function microcontroller(page: Page): Promise<void> {
  await dropHeaterLog(page);
  await photograph(page, 'data', lowerPanel(page));
  await click(page, 'Find a model');
  await finishedSearch(page).waitFor({ timeout: 600_000 });
  await photograph(page, 'finding');
  await click(page, 'See the results');
  await page.getByRole('rowheader', { name: 'This model' }).waitFor();
  await chooseFromMenu(page, 'Export', 'C for microcontrollers');
  await page.getByLabel('Name of its files').fill('heater');
  await page.keyboard.press('Enter');
  await page.getByText('Multiply-adds').waitFor();
  await photograph(page, 'c-export', page.getByRole('dialog'));
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Download heater.zip')]);
  await download.saveAs('test-results/heater.zip');
}

async function setAssignment(page: Page): Promise<string> {
  await click(page, 'Share');
  await click(page, 'Set an assignment…');
  await page.getByLabel('Title').fill('A small model of two tanks');
  await page.getByLabel('Brief').fill('Predict the water level with as small a model as you can.');
  await click(page, 'Add a written question');
  await page.getByLabel('Question 1', { exact: true }).fill('What did you change, and why?');
  await page.getByLabel('Error (RMSE) under').fill('0.05');
  await page.getByLabel('Parameters at most').fill('200');
  await photograph(page, 'assignment', page.getByRole('dialog'));
  await click(page, 'Make the assignment');
  return page.getByLabel('Link', { exact: true }).inputValue();
}

async function handIn(page: Page, name: string, size: number, answer: string): Promise<string> {
  await selectNode(page, 'gru');
  await setField(page, 'Size', size);
  await lessonPanel(page).getByLabel('What did you change').fill(answer);
  await trainToEnd(page);
  await click(page, 'Hand in…');
  await page.getByLabel('Your name').fill(name);
  await page.getByRole('dialog').locator('[data-standing="scored"]').waitFor();
  return downloaded(page, () => click(page, 'Save the hand-in'));
}

export async function teaching(page: Page): Promise<void> {
  await wireTanksModel(page);
  const link = await setAssignment(page);
  await click(page, 'Close');
  await page.goto(link);
  await lessonPanel(page).getByLabel('What did you change').waitFor();
  await dropFiles(page, {
    'a.json': await handIn(page, 'Student A', 16, 'I only trained it.'),
    'b.json': await handIn(page, 'Student B', 6, 'Six units, to stay under the limit.'),
    'c.json': await handIn(page, 'Student C', 1, 'One unit, for one water level.'),
  });
  await page.getByRole('dialog').getByText('met every goal').waitFor();
  await photograph(page, 'marks', page.getByRole('dialog'));
  await click(page, 'Close');

  await click(page, 'All lessons');
  await lessonPanel(page)
    .getByRole('button', { name: /What a state is/ })
    .click();
  await lessonPanel(page).getByRole('heading', { name: 'What a state is' }).waitFor();
  await page.getByRole('tabpanel').locator('canvas').first().waitFor();
  await photograph(page, 'lesson');
}
