import { expect, type Page, test } from '@playwright/test';
import { range } from '../engine/collections.ts';
import { Random } from '../engine/random.ts';
import { downloaded, dropFiles, visit } from './support/files.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const results = (page: Page) => page.getByRole('region', { name: 'Results', exact: true });

/** From January 2016 to December 2023. */
function monthlySales(): string {
  const random = new Random(2);
  const lines = range(96).map((month) => {
    const sales = (200 + 2 * month) * (1 + 0.25 * Math.sin((Math.PI * month) / 6) + 0.02 * random.normal());
    return `${new Date(Date.UTC(2016, month)).toISOString().slice(0, 10)},${sales.toFixed(1)}`;
  });
  return ['month,sales', ...lines].join('\n');
}

/** Slow and quick waves of unequal length, sorted by class. */
function waves(count: number, seed: number, isLabelled: boolean): string {
  const random = new Random(seed);
  const lines = range(count).flatMap((take) => {
    const [pace, name] = take < count / 2 ? [0.4, ',slow'] : [1.1, ',quick'];
    const phase = random.uniform(0, 7);
    return range(14 + random.below(8)).map(
      (step) =>
        `${take},${(Math.sin(phase + pace * step) + 0.1 * random.normal()).toFixed(3)}${isLabelled ? name : ''}`,
    );
  });
  return [`sequence,x${isLabelled ? ',pace' : ''}`, ...lines].join('\n');
}

test('two clicks lead from a monthly file to a dated forecast with its band', async ({ page }) => {
  await visit(page);
  await dropFiles(page, { 'sales.csv': monthlySales() });
  await button(page, 'Find a model').click();
  await button(page, 'See the forecast').click({ timeout: 60_000 });
  await expect(page.getByRole('figure').filter({ hasText: '80% band' }).getByRole('img')).toHaveAccessibleName(
    /against month/,
  );
  await expect(results(page)).toContainText('Seasonal naive (12)');

  const [heading, ...lines] = (await downloaded(page, () => button(page, 'Forecast as CSV').click()))
    .trim()
    .split('\n');
  expect(heading).toBe('month,sales,sales lower,sales upper');
  expect([lines[0].slice(0, 7), lines.at(-1)?.slice(0, 7)]).toEqual(['2024-01', '2024-12']);
  const [value, lower, upper] = lines[0].split(',').slice(1).map(Number);
  expect(Math.abs(value / 392 - 1)).toBeLessThan(0.06);
  expect([lower < value, value < upper]).toEqual([true, true]);
});

test('a classifier is found for labelled sequences, and labels each sequence of a new file', async ({ page }) => {
  await visit(page);
  await dropFiles(page, { 'waves.csv': waves(40, 1, true) });
  await button(page, 'Find a model').click();
  await page.getByLabel('Effort').selectOption('quick');
  await button(page, 'See the results').click({ timeout: 60_000 });
  await expect(results(page).getByRole('row', { name: /This model/ })).toContainText('100.0%');
  await expect(results(page)).toContainText('Nearest neighbour');

  await dropFiles(page, { 'new.csv': waves(4, 2, false) });
  const labels = await downloaded(page, () => button(page, 'One line per sequence').click());
  expect(labels.match(/slow|quick/g)).toEqual(['slow', 'slow', 'quick', 'quick']);
});
