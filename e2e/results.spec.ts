import { expect, type Page, test } from '@playwright/test';
import { cell, dense, project } from '../tests/graphs.ts';
import { selectNode } from './support/editor.ts';
import { downloaded, saveProjectFile } from './support/files.ts';
import { plantModel } from './support/models.ts';
import { choosePace, press, trainToEnd, visitWith } from './support/training.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const results = (page: Page) => page.getByRole('region', { name: 'Results', exact: true });
const showView = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check();
const rowsOf = (page: Page, name: string) => page.getByRole('table', { name }).locator('tbody tr');

async function headline(page: Page): Promise<number> {
  await expect(results(page)).toHaveAttribute('aria-busy', 'false');
  return Number.parseFloat(await rowsOf(page, 'Scores').first().getByRole('cell').first().innerText());
}

/** A saturating plant, as a German logger would save it. */
function messyLog(): Buffer {
  let level = 0;
  const rows = Array.from({ length: 800 }, (_, row) => {
    const valve = 2 * Math.sin(Math.floor(row / 5) ** 2);
    const line = `${(row / 2).toFixed(1)};${valve.toFixed(3)};${(20 + level).toFixed(3)};`;
    level = 0.6 * level + 4 * Math.tanh(2 * valve);
    return line.replaceAll('.', ',');
  });
  return Buffer.from(['Kessel 2', '', 'Zeit;Ventil;Wärme;', 's;V;°C;', ...rows].join('\r\n'), 'latin1');
}

test('a messy CSV leads to a test-range score that beats the baselines, without an advanced setting', async ({
  page,
}) => {
  await page.goto('./');
  await expect(page.getByRole('slider', { name: 'Time cursor' })).toBeVisible();
  await page.getByRole('tab', { name: 'Data' }).click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open file').click()]);
  await chooser.setFiles({ name: 'rig.csv', mimeType: 'text/csv', buffer: messyLog() });
  await expect(page.getByLabel('Target: Wärme')).toBeChecked();
  await page.getByRole('tab', { name: 'Results' }).click();
  await expect(results(page)).toContainText('not trained yet');
  await trainToEnd(page);
  await expect(results(page)).toContainText('beats both baselines');
  await expect(page.getByLabel('Score on')).toHaveValue('test');
  await expect(page.getByRole('table', { name: 'Scores' })).toContainText(
    /Free run.*One step.*RMSE \(°C\).*Linear ARX/,
  );

  const csv = await downloaded(page, () => button(page, 'Predictions as CSV').click());
  const rows = csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const errors = rows.filter(([, , isWarmup]) => !isWarmup).map(([, , , measured, free]) => measured - free);
  expect([rows.length, rows[0][0]]).toEqual([160, 640]);
  expect(await headline(page)).toBeCloseTo(Math.hypot(...errors) / Math.sqrt(errors.length), 3);

  await showView(page, 'Residuals');
  await expect(page.getByRole('img', { name: /^Autocorrelation/ })).toBeVisible();
  await showView(page, 'Forecast');
  await expect(page.getByText('Input "Ventil" is assumed to stay at its last value.')).toBeVisible();
});

test('an earlier run is restored and a compared cell adopted, both undoably', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 60, warmup: undefined }));
  await choosePace(page, 'Full speed');
  await page.getByRole('tab', { name: 'Results' }).click();
  await trainToEnd(page);
  const first = await headline(page);
  await trainToEnd(page);
  const second = await headline(page);
  expect(second).toBeLessThan(first);
  expect((await saveProjectFile(page)).training?.warmup).toBe(2);

  await showView(page, 'Runs');
  await expect(rowsOf(page, 'Kept runs')).toHaveCount(2);
  await button(page, 'Restore run 1').click();
  await expect.poll(() => headline(page)).toBe(first);
  await page.keyboard.press('Control+z');
  await expect.poll(() => headline(page)).toBe(second);

  await showView(page, 'Compare cells');
  await button(page, 'Start comparison').click();
  await expect(rowsOf(page, 'Cell ranking').filter({ hasText: '3 of 3' })).toHaveCount(3);
  const medians = (await rowsOf(page, 'Cell ranking').locator('td:nth-child(2)').allInnerTexts()).map(Number);
  expect(medians).toEqual(medians.toSorted((a, b) => a - b));
  const lstm = rowsOf(page, 'Cell ranking').filter({ hasText: 'LSTM' });
  const best = Number(await lstm.getByRole('cell').nth(1).innerText());
  await lstm.getByRole('button').click();
  // Without a test range, the headline is the validation error too.
  await expect.poll(() => headline(page)).toBe(best);
  await expect(page.getByText('This ranking is out of date')).toBeHidden();
  await page.keyboard.press('Control+z');
  await expect.poll(() => headline(page)).toBe(second);

  await selectNode(page, 'head');
  await page.keyboard.press('Control+d');
  await expect(page.getByText('This ranking is out of date')).toBeVisible();
  const before = await saveProjectFile(page);
  await lstm.getByRole('button').click();
  await expect(page.getByText('without weights')).toBeVisible();
  const after = await saveProjectFile(page);
  expect(after.nodes).toMatchObject(before.nodes.map((node) => (node.id === 'rnn' ? { cell: 'lstm' } : node)));
  expect(after.weights['head.W']).toEqual(before.weights['head.W']);
});

test('a comparison can be cancelled, and lists a cell that cannot be used', async ({ page }) => {
  await visitWith(page, { ...plantModel({ steps: 10_000_000 }), cells: { broken: 'h = nonsense(x)' } });
  await page.getByRole('tab', { name: 'Results' }).click();
  await showView(page, 'Compare cells');
  await page.getByLabel('Add a cell').selectOption('broken');
  await expect(results(page)).toContainText('not trained yet');
  const judges = () => page.workers().filter((worker) => /\/results[^/]*$/.test(worker.url())).length;
  await button(page, 'Start comparison').click();
  await expect(rowsOf(page, 'Cell ranking').last()).toContainText(/broken.*Node "rnn"/);
  await expect.poll(judges).toBeGreaterThan(2);
  await button(page, 'Cancel comparison').click();
  await expect(button(page, 'Start comparison')).toBeEnabled();
  await expect.poll(judges).toBe(1);
});

test('a text model shows its confusion matrix, and writes on from a prompt', async ({ page }) => {
  const classes = [...' abc'];
  const nodes = [
    { id: 'x', type: 'input', columns: ['character'], classes },
    cell('rnn', 'gru', 6),
    dense('head', 4),
    { id: 'y', type: 'output', columns: ['next'], classes },
  ];
  const data = { source: { type: 'text', text: 'abc '.repeat(100) } };
  await visitWith(page, project(nodes, 'x>rnn rnn>head head>y', { data, training: { steps: 150, window: 12 } }));
  await page.getByRole('tab', { name: 'Results' }).click();
  await press(page, 'Train');
  await expect(results(page)).toContainText('100.0% right');
  await page.getByLabel('Temperature').fill('0');
  await page.getByLabel('Prompt').fill('c a');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Sampled text' })).toContainText(/^c abc abc abc/);
  await showView(page, 'Confusion matrix');
  await expect(page.getByRole('region', { name: 'Confusion matrix' }).getByText('100%')).toHaveCount(4);
});
