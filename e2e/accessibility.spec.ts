import { expect, type Page, test } from '@playwright/test';
import { cell, dense, project } from '../tests/graphs.ts';
import { audit } from './support/axe.ts';
import { selectEdge, selectNode } from './support/editor.ts';
import { chooseFromMenu, dropFiles } from './support/files.ts';
import { expectStep, lessonButton, showLessons } from './support/lessons.ts';
import { generated, U, Y } from './support/models.ts';
import { trainToEnd, visitWith } from './support/training.ts';

const RNN = cell('rnn', 'gru', 4, { wrappers: [{ type: 'stacked', layers: 2 }] });
const MODEL = project([U, RNN, dense('head', 1), Y], 'u>rnn rnn>head head>y y>rnn@1', {
  data: generated('plant', { length: 600 }),
  training: { steps: 20, batchSize: 8, window: 16, warmup: 4 },
});
const PANEL = '[role="tabpanel"][data-state="active"]';
const SETTINGS = '[aria-label="Settings"]';
const LESSON = 'aside[aria-label="Lesson"]';

/** `views` gives, for each, a selector of something that is there once it has loaded. */
async function auditViews(page: Page, tab: string, views: Record<string, string>): Promise<void> {
  await page.getByRole('tab', { name: tab }).click();
  for (const [name, sign] of Object.entries(views)) {
    await page.getByRole('radio', { name, exact: true }).check();
    await expect(page.locator(PANEL).locator(sign).first()).toBeVisible();
    await audit(page, `${tab}: ${name}`, PANEL);
  }
}

function click(page: Page, name: string): Promise<void> {
  return page.getByRole('button', { name, exact: true }).click();
}

test.describe('axe finds nothing serious', () => {
  // Colours are measured at rest, not halfway through a fade.
  test.use({ contextOptions: { reducedMotion: 'reduce' } });
  test.beforeEach(({ page }) => visitWith(page, MODEL));

  test('on the first screen, in the settings and in the inspector', async ({ page }) => {
    await audit(page, 'The first screen');
    await selectEdge(page, 'y', 'rnn');
    await audit(page, 'A selected wire', `${SETTINGS}, .react-flow__edgelabel-renderer`);
    for (const id of ['y', 'head', 'rnn']) {
      await selectNode(page, id);
      await expect(page.locator(SETTINGS).getByLabel('Name', { exact: true })).toHaveValue(id);
      if (id === 'rnn') await expect(page.locator(`${SETTINGS} .katex`).first()).toBeVisible();
      await audit(page, `Settings of ${id}`, SETTINGS);
    }
    await auditViews(page, 'Inspect', {
      Signals: '[data-lane]',
      Probe: 'text=Advance',
      Gradients: '[data-lane="flow"]',
      Unrolled: 'svg text',
      Phase: 'polyline',
      Weights: 'figure canvas',
    });
  });

  test('in training, results and data', async ({ page }) => {
    await page.getByRole('tab', { name: 'Training' }).click();
    await trainToEnd(page);
    for (const fold of await page.locator(`${PANEL} summary`).all()) await fold.click();
    await audit(page, 'Training', PANEL);
    await auditViews(page, 'Results', {
      Prediction: 'canvas',
      Residuals: 'text=Autocorrelation',
      Forecast: 'canvas',
      Runs: 'text=Restore',
      'Compare cells': 'text=Start comparison',
    });
    const rows = Array.from({ length: 100 }, (_, row) => `${row % 7},${row % 5}`);
    await dropFiles(page, { 'log.csv': ['# Rig 3', 'u,y', ...rows].join('\n') });
    await expect(page.getByText('Read 100 rows')).toBeVisible();
    await audit(page, 'A message', '[aria-label="Messages"]');
    await expect(page.getByRole('radio', { name: 'Predict a file', exact: true })).toBeChecked();
    await audit(page, 'Results: Predict', PANEL);
    await dropFiles(page, { 'other.csv': ['# Rig 3', 'flow,level', ...rows].join('\n') });
    await expect(page.getByRole('tab', { name: 'Data' })).toHaveAttribute('aria-selected', 'true');
    await auditViews(page, 'Data', { Plot: 'canvas', Table: 'text=100 rows', File: 'text=Rig 3' });
  });

  test('in dialogs, menus and lessons', async ({ page }) => {
    const overlay = 'dialog, [role="dialog"], [role="menu"]';
    await selectNode(page, 'rnn');
    await page.getByRole('tab', { name: 'Data' }).click();
    const buttons = ['Look inside', 'Edit equations', 'Examples', 'Share', 'Export', 'Paste a table'];
    const openers = [
      ...[...buttons, 'Command palette'].map((name) => ({ name, open: () => click(page, name) })),
      { name: 'Keyboard shortcuts', open: () => page.keyboard.press('?') },
      { name: 'Projects', open: () => chooseFromMenu(page, 'File', 'Projects') },
      { name: 'Import', open: () => chooseFromMenu(page, 'Export', 'Import from PyTorch') },
    ];
    for (const { name, open } of openers) {
      await open();
      await expect(page.getByRole(name === 'Export' ? 'menu' : 'dialog')).toBeVisible();
      await audit(page, name, overlay);
      await page.keyboard.press('Escape');
      await expect(page.locator(overlay)).toHaveCount(0);
    }
    await showLessons(page);
    const lesson = lessonButton(page, /state/i).first();
    await expect(lesson).toBeVisible();
    await audit(page, 'The list of lessons', LESSON);
    await lesson.click();
    await expectStep(page, 1);
    await audit(page, 'A lesson', LESSON);
  });
});

test('nothing is animated for someone who asks for reduced motion', async ({ page }) => {
  const countMoving = (): Promise<number> =>
    page.evaluate(
      () =>
        [...document.querySelectorAll('*')]
          .map((element) => getComputedStyle(element))
          .filter((style) => style.animationName !== 'none' || style.transitionDuration !== '0s').length,
    );
  await visitWith(page, MODEL);
  await showLessons(page);
  await lessonButton(page, /state/i).first().click();
  await expect(page.locator('[data-lesson-ring]')).toBeVisible();
  expect(await countMoving()).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  expect(await countMoving()).toBe(0);
});
