import { expect, type Page, test } from '@playwright/test';
import { Random } from '../engine/random.ts';
import { audit } from './support/axe.ts';
import { dropFiles, projectName, saveProjectFile, showProjects, visit } from './support/files.ts';
import { plantModel } from './support/models.ts';
import { trainToEnd, visitWith } from './support/training.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const status = (page: Page) => page.getByRole('region', { name: 'Search', exact: true });
const rows = (page: Page) => page.getByRole('table', { name: 'Leaderboard' }).locator('tbody tr');
const adoptedRow = (page: Page) => rows(page).filter({ hasText: 'On the canvas' });
const searchWorkers = (page: Page) => page.workers().filter((worker) => /\/search[^/]*$/.test(worker.url()));

/** A heater behind a valve that saturates. */
function rigLog(length = 400, seed = 1): string {
  const random = new Random(seed);
  let [valve, level] = [0, 0];
  const lines = Array.from({ length }, (_, row) => {
    if (row % 4 === 0) valve = random.uniform(-2, 2);
    level = 0.7 * level + 3 * Math.tanh(2 * valve);
    return `${row / 2},${valve.toFixed(3)},${(40 + level + 0.1 * random.normal()).toFixed(3)}`;
  });
  return ['time,valve,temperature', ...lines].join('\n');
}

async function load(page: Page, name: string, text: string): Promise<void> {
  await dropFiles(page, { [name]: text });
  await expect(page.getByRole('region', { name: 'Source' })).toContainText(name);
}

async function startOn(page: Page, name: string, text: string): Promise<void> {
  await visit(page);
  await load(page, name, text);
  await button(page, 'Find a model').click();
}

async function expectDone(page: Page): Promise<void> {
  await expect(status(page)).toHaveAttribute('data-phase', 'done', { timeout: 100_000 });
}

// Axe measures colours at rest, not halfway through a fade.
test.use({ contextOptions: { reducedMotion: 'reduce' } });

test("one click leads from a rig's log to a model that beats linear, and any other can be adopted", async ({
  page,
}) => {
  await visit(page);
  await expect(page.getByRole('tab', { name: 'Find' })).toBeHidden();
  await load(page, 'rig.csv', rigLog());
  await button(page, 'Find a model').click();
  await expect(page.getByLabel('Task')).toHaveValue('simulate');
  await expect(status(page)).toContainText('The target is "temperature"');
  await expectDone(page);
  await expect(adoptedRow(page).getByRole('img', { name: 'Winner' })).toBeVisible();
  await expect(rows(page).filter({ hasText: 'baseline' }).first()).toBeVisible();
  await audit(page, 'A finished search', '[role="tabpanel"][data-state="active"]');
  const winner = await saveProjectFile(page);
  expect(winner.data?.test).toEqual([320, 400]);

  await rows(page).getByRole('button').last().click();
  await expect(button(page, 'Adopt the winner')).toBeVisible();
  await button(page, 'Undo').click();
  await expect(button(page, 'Adopt the winner')).toBeHidden();
  expect((await saveProjectFile(page)).weights).toEqual(winner.weights);

  await page.reload();
  await page.getByRole('tab', { name: 'Find' }).click();
  await button(page, 'See the results').click();
  await expect(page.getByLabel('Score on')).toHaveValue('test');
  await expect(page.getByRole('region', { name: 'Results', exact: true })).toContainText('beats both baselines');
});

test('a search outlives a reload and a dead worker, and Stop gives the best so far', async ({ page }) => {
  await startOn(page, 'rig.csv', rigLog());
  await page.getByLabel('Effort').selectOption('thorough');
  await expect.poll(() => rows(page).count()).toBeGreaterThan(2);
  const finished = await rows(page).getByRole('rowheader').allInnerTexts();

  // No job is answered after the reload, so whatever is on the leaderboard then has come from storage.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message?.path?.[0] !== 'run') postMessage.call(this, message, ...rest);
    };
    Object.assign(window, { release: () => Object.assign(Worker.prototype, { postMessage }) });
  });
  await page.reload();
  await expect(status(page)).toHaveAttribute('data-phase', 'running');
  await expect(page.getByLabel('Effort')).toHaveValue('thorough');
  const names = () => rows(page).getByRole('rowheader').allInnerTexts();
  await expect.poll(names).toEqual(expect.arrayContaining(finished));

  const progress = () =>
    status(page)
      .getByRole('progressbar')
      .evaluate((bar) => bar.value);
  const stuckAt = await progress();
  await page.evaluate(() => window.release());
  for (const worker of searchWorkers(page)) await worker.evaluate(() => void setTimeout(close)).catch(() => undefined);
  await expect.poll(progress, { timeout: 60_000 }).toBeGreaterThan(stuckAt);

  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('stopped early');
  await expect(adoptedRow(page)).toHaveCount(1);
  await expect.poll(() => searchWorkers(page).length).toBe(0);
});

test('a trained model stays in storage when a found one is adopted, and its runs go with its file', async ({
  page,
}) => {
  await visitWith(page, plantModel({ steps: 10 }));
  await load(page, 'rig.csv', rigLog());
  await trainToEnd(page);
  await page.getByRole('tab', { name: 'Data' }).click();
  await button(page, 'Find a model').click();
  await rows(page).getByRole('button').first().click();
  await expect(projectName(page)).toHaveValue('rig (2)');
  await expect(await showProjects(page)).toHaveCount(2);
  await page.keyboard.press('Escape');

  await dropFiles(page, { 'rig.csv': rigLog(300, 2).replace('valve,temperature', 'pump,level') });
  await expect(page.getByLabel('Target: level')).toBeChecked();
  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByRole('radio', { name: 'Runs' }).check();
  await expect(page.getByText('No runs yet')).toBeVisible();
  await expect.poll(() => searchWorkers(page).length).toBe(0);
});

test('too few rows, a constant and noise get plain answers, and the graph stays', async ({ page }) => {
  await startOn(page, 'short.csv', rigLog(8));
  await expect(status(page)).toContainText('too few');

  const random = new Random(3);
  const noise = Array.from({ length: 200 }, () => `${random.normal()},${random.normal()}`);
  await load(page, 'noise.csv', ['u,y', ...noise].join('\n'));
  await button(page, 'Find a model').click();
  await page.getByLabel('Effort').selectOption('quick');
  await expectDone(page);
  await expect(status(page)).toContainText('Nothing here predicts "y" better than its mean');
  expect((await saveProjectFile(page)).weights).toBeUndefined();

  await load(page, 'flat.csv', ['u,y', ...Array.from({ length: 200 }, (_, row) => `${Math.sin(row)},7`)].join('\n'));
  await button(page, 'Find a model').click();
  await expect(status(page)).toContainText('nothing to predict');
});

test('advice names the fault of a hand-built model, and its button makes the change', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 10 }));
  await trainToEnd(page);
  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByRole('region', { name: 'Underfitting' }).getByRole('button', { name: 'Double the units' }).click();
  await expect(page.getByText('The model is not trained yet')).toBeVisible();
  expect((await saveProjectFile(page)).nodes).toContainEqual(expect.objectContaining({ id: 'rnn', size: 12 }));
  await button(page, 'Undo').click();
  await expect(page.getByRole('region', { name: 'Underfitting' })).toBeVisible();
});

test('a gap is settled in the Find tab, and the search then starts', async ({ page }) => {
  await startOn(page, 'rig.csv', rigLog().replace(/^(20,[^,]+,).*$/m, '$1'));
  await expect(status(page)).toContainText('Column "temperature" has no value on line 42');
  await status(page).getByRole('button', { name: 'Interpolate' }).click();
  await expect(rows(page).first()).toBeVisible({ timeout: 30_000 });
});
