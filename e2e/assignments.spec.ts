import AxeBuilder from '@axe-core/playwright';
import { expect, type Page, test } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { CSV, echo } from '../tests/assignments/support.ts';
import { selectNode, setField } from './support/editor.ts';
import { downloaded, dropFiles, projectName, visit } from './support/files.ts';
import { answer, lessonButton, lessonPanel, openLessonFile, showLessons } from './support/lessons.ts';
import { generated } from './support/models.ts';
import { trainToEnd } from './support/training.ts';

const START = {
  ...echo(undefined, 1),
  name: 'Echo',
  training: { steps: 200, learningRate: 0.05, window: 12, warmup: 4 },
};
const MARKUP = '<img src=x onerror=alert(1)>';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

function click(page: Page, name: string): Promise<void> {
  return page.getByRole('button', { name, exact: true }).click();
}

async function audit(page: Page, part: string): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const axe = new AxeBuilder({ page }).setLegacyMode().include(part);
    const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    expect.soft(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  }
}

async function handIn(page: Page, name: string): Promise<string> {
  await click(page, 'Hand in…');
  await page.getByLabel('Your name').fill(name);
  await expect(page.getByRole('dialog').locator('[data-standing="scored"]')).toBeVisible();
  if (name === 'Student A' || name === '=1+1') await audit(page, 'dialog');
  return downloaded(page, () => click(page, 'Save the hand-in'));
}

test('an assignment is set, solved in two fresh profiles, and marked afresh', async ({ page, browser }) => {
  await visit(page);
  await dropFiles(page, { 'echo.json': JSON.stringify(START), 'echo.csv': CSV });
  await expect(page.getByText('Read 60 rows')).toBeVisible();
  await page.keyboard.press('Shift+S');
  await click(page, 'Set an assignment…');
  await page.getByLabel('Brief').fill('Find the **tap** that holds the answer.');
  await click(page, 'Add a written question');
  await page.getByLabel('Question 1', { exact: true }).fill('Why that tap?');
  await click(page, 'Add a multiple choice');
  await page.getByLabel('Question 2', { exact: true }).fill('Is a cell needed?');
  await page.getByLabel('Choices for question 2').fill('Yes\nNo');
  await page.getByLabel('Error (RMSE) under').fill('0.1');
  await page.getByLabel('Parameters at most').fill('200');
  await page.getByLabel('Lock the training settings').check();
  await audit(page, 'dialog');
  await click(page, 'Make the assignment');
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  const file = await downloaded(page, () => click(page, 'Save as a file'));
  await audit(page, 'dialog');
  await page.keyboard.press('Escape');

  const first = await browser.newPage();
  await first.goto(link);
  await lessonPanel(first).getByLabel('Why that tap?').fill('It is three steps late.');
  await first.reload();
  await first.getByRole('tab', { name: 'Training' }).click();
  await expect(first.getByLabel('Learning rate')).toBeDisabled();
  await selectNode(first, 'past');
  await setField(first, 'Taps', 3);
  await trainToEnd(first);
  await expect(lessonPanel(first).getByRole('img', { name: 'Met:' })).toHaveCount(2);
  await audit(first, 'aside');
  const good = await handIn(first, 'Student A');
  await first.close();

  const second = await browser.newPage();
  await visit(second);
  await dropFiles(second, { 'renamed.json': file });
  await lessonPanel(second).getByLabel('Why that tap?').fill(MARKUP);
  await trainToEnd(second);
  await lessonPanel(second).getByRole('radio', { name: 'No' }).check();
  const poor = JSON.parse(await handIn(second, '=1+1'));
  await second.close();
  expect(poor.statedScore).toBeGreaterThan(1);

  const edited = JSON.stringify({ ...poor, statedScore: 0.01 });
  await dropFiles(page, { 'a.json': good, 'b.json': edited, 'c.json': good.slice(0, 200), 'd.json': good });
  const marks = page.getByRole('dialog', { name: 'Marks: Echo' });
  await expect(marks.getByRole('status')).toContainText('2 hand-ins, of which 1 met every goal.');
  const row = (name: string) => marks.getByRole('row').filter({ has: page.getByTitle(name, { exact: true }) });
  await expect(row('a.json')).toContainText('It is three steps late.');
  await expect(row('b.json').locator('[data-figure="score"]')).toHaveText(poor.statedScore.toPrecision(4));
  await expect(row('b.json')).toContainText(`states a score of 0.01, which is not used.${MARKUP}No`);
  await expect(row('c.json')).toContainText('Cannot be read.');
  await page.setViewportSize({ width: 820, height: 1100 });
  await expect(row('c.json').getByRole('paragraph')).toBeInViewport({ ratio: 0.99 });
  await page.setViewportSize({ width: 1366, height: 768 });
  await expect(row('d.json')).toContainText('Duplicate.');
  await audit(page, 'dialog');
  expect(await downloaded(page, () => click(page, 'Save as CSV'))).toMatch(/\n'=1\+1,b.json,counted,[\d.]+,2,no,yes,/);

  // A late hand-in comes in an archive, with an easier copy of the assignment that must not be used.
  const easier = JSON.stringify({ ...JSON.parse(file), goals: { score: 99 } });
  const late = zipSync({ 'e.json': strToU8(JSON.stringify({ ...poor, student: 'C' })), 'f.json': strToU8(easier) });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click(page, 'Add files…')]);
  await chooser.setFiles({ name: 'late.zip', mimeType: 'application/zip', buffer: Buffer.from(late) });
  await expect(marks.getByRole('status')).toContainText('3 hand-ins, of which 1 met every goal.');
  await expect(row('f.json')).toContainText('This is an assignment, not a hand-in.');
  await dropFiles(page, { 'notes.csv': CSV });
  await expect(row('notes.csv')).toContainText('This is not a hand-in');

  await click(page, 'Student A');
  await expect(projectName(page)).toHaveValue('Student A: Echo');
  await click(page, 'Back to the marks');
  await expect(row('a.json')).toBeVisible();
  await page.reload();
  await expect(projectName(page)).toHaveValue('Echo');
});

test('a lesson is handed in with every answer that was tried', async ({ page }) => {
  const project = { ...echo(1), data: generated('echo', { delay: 3 }) };
  const steps = [{ title: 'Listen', text: 'Look.', project, question: { ask: 'How late?', answer: 3 } }];
  await visit(page);
  await showLessons(page);
  await expect(lessonButton(page, 'Mark hand-ins…')).toBeVisible();
  await audit(page, 'aside');
  await openLessonFile(page, JSON.stringify({ format: 'unroll-lesson', version: 1, title: 'Echoes', steps }));
  await answer(page, 2);
  await answer(page, 3);
  await dropFiles(page, { 'work.json': await handIn(page, 'Student B') });
  const row = page.getByRole('dialog', { name: 'Marks: Echoes' }).getByRole('row', { name: /Student B/ });
  await expect(row.getByRole('cell')).toHaveText(['1 of 1', /^(0|.*e-\d+)Validation RMSE$/, '2', '', '2 → 3']);
});
