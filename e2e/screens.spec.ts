import { readFileSync } from 'node:fs';
import { expect, type Locator, type Page, test } from '@playwright/test';
import { encodeLink } from '../engine/files/link.ts';
import { cell } from '../tests/graphs.ts';
import { audit } from './support/axe.ts';
import { canvas, node, onWire, selectNode, setField } from './support/editor.ts';
import { dropFiles, projectName, visit } from './support/files.ts';
import { answer, choose, expectRingOn, lessonButton, startLesson, takeSteps } from './support/lessons.ts';
import { plantModel } from './support/models.ts';
import { figure, hoverValues, lane, trainToEnd, visitWith } from './support/training.ts';

const example = JSON.parse(readFileSync('public/examples/output-error.json', 'utf8'));
const short = { ...example, name: 'For the class', training: { ...example.training, steps: 60 } };
const tab = (page: Page, name: string) => page.getByRole('tab', { name });
const slider = (page: Page) => page.getByRole('slider', { name: 'Time cursor' });

/** Whatever can be scrolled sideways, and any control that reaches beyond the screen. */
function tooWide(page: Page): Promise<string[]> {
  return page.locator('body *').evaluateAll((elements) =>
    elements
      .filter((element) => {
        const scrolls = getComputedStyle(element).overflowX === 'auto' && element.scrollWidth > element.clientWidth + 1;
        return scrolls || (element.matches('button, select') && element.getBoundingClientRect().right > innerWidth);
      })
      .map((element) => element.outerHTML.slice(0, 120)),
  );
}

/** How far the first reaches below the top of the second. */
async function overlap(upper: Locator, lower: Locator): Promise<number> {
  const [above, below] = [await upper.boundingBox(), await lower.boundingBox()];
  return above.y + above.height - below.y;
}

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 820, height: 1100 } });

  test('nothing needs a hover, and plots beside their controls stay wide', async ({ page }) => {
    await visitWith(page, short);
    await expect(page.getByRole('button', { name: 'Maximise the lower panel' })).toHaveCSS('opacity', '1');
    const { x, y } = await onWire(page, 'u', 'past_u', 0.5);
    await page.touchscreen.tap(x, y);
    const settings = page.getByRole('region', { name: 'Settings' });
    await expect(settings).toContainText(/as \(u . [\d.]+\) ÷ [\d.]+\. The model works on standardised data/);

    await selectNode(page, 'hidden');
    const help = settings.getByRole('button', { name: 'Help with this node' });
    expect(await overlap(settings.getByRole('heading', { name: 'Dense' }), help)).toBeGreaterThan(5);

    await page.getByRole('radio', { name: 'Gradients' }).tap();
    const [plot, axis] = [await lane(page, 'flow').boundingBox(), await slider(page).boundingBox()];
    expect(plot.width).toBeGreaterThan(400);
    expect(axis.x + axis.width / 2).toBeCloseTo(plot.x + plot.width / 2, 0);
  });
});

test("a small laptop shows the project's name, and the first hint covers no tool", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await visitWith(page, example);
  expect(await projectName(page).evaluate((name) => name.scrollWidth - name.clientWidth)).toBe(0);
  const tool = await page.getByRole('button', { name: 'More graph actions' }).boundingBox();
  const hint = await page.getByRole('button', { name: 'Got it' }).locator('..').boundingBox();
  expect(hint.x).toBeGreaterThan(tool.x + tool.width);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 720 } });

  test('a student opens a link, trains, and reads the plots, one panel at a time', async ({ page }) => {
    await page.goto(`./#project=${encodeLink(short)}`);
    await expect(projectName(page)).toHaveValue(short.name);
    for (const id of ['u', 'y']) await expect(node(page, id)).toBeInViewport({ ratio: 0.99 });
    await expect(page.getByRole('tabpanel')).toHaveCount(0);
    await audit(page, 'the graph');

    await trainToEnd(page);
    await expect(lane(page, 'output y 0')).toBeInViewport({ ratio: 0.99 });
    await expect.poll(() => figure(page, 'error')).toBeLessThan(0.5);
    const [target, prediction] = await hoverValues(page, 'output y 0', 200);
    expect(Math.abs(target - prediction)).toBeLessThan(1);

    const signs = { Settings: 'Parameters', Training: 'Loss (log scale)', Data: 'Time column', Results: 'This model' };
    for (const [name, text] of Object.entries(signs)) {
      await tab(page, name).tap();
      await expect(page.getByText(text, { exact: true }).first()).toBeVisible();
      expect(await tooWide(page), name).toEqual([]);
    }
    await page.getByRole('button', { name: 'Menu' }).tap();
    await page.getByRole('menuitem', { name: 'Share a link' }).tap();
    await expect(page.getByRole('dialog')).toBeInViewport({ ratio: 1 });
    expect(await tooWide(page)).toEqual([]);
  });

  test('the plot that a lesson rings is clear of the time axis', async ({ page }) => {
    await visit(page);
    await startLesson(page, 'A tiny language model');
    await expect(page.locator('[data-figure="error"]')).toBeAttached();
    const plot = page.locator('[data-ringed] [data-lane]');
    await expect.poll(() => overlap(plot, page.locator('[data-characters]'))).toBeLessThanOrEqual(0);
    await expect(plot).toBeInViewport({ ratio: 0.99 });
  });

  // The test never chooses a tab, so the lesson has to bring up every panel that it needs.
  test('a student completes a lesson', async ({ page }) => {
    const tap = (role: 'button' | 'radio', name: string) => async () => {
      await expectRingOn(page, page.getByRole(role, { name, exact: true }));
      await page.getByRole(role, { name, exact: true }).tap();
    };
    const cursor = (step: number) => () => slider(page).fill(String(step));
    const say = (text: number) => () => answer(page, text);
    const pick = (text: string) => () => choose(page, text);
    const readLevel = async () => {
      await expectRingOn(page, lane(page, 'output y 0'));
      const level = page.locator('div:has(> [data-lane="output y 0"]) b').first();
      await expect(level).toBeInViewport();
      await answer(page, await level.innerText());
    };
    const lookAround = async () => {
      await audit(page, 'a lesson above the inspector');
      expect(await tooWide(page)).toEqual([]);
      await lessonButton(page, 'Fold the lesson').tap();
      await expect(page.getByRole('listitem').filter({ hasText: 'time cursor' })).toBeInViewport();
    };
    const train = tap('button', 'Train');
    await visit(page);
    await startLesson(page, 'What a state is');
    await lookAround();
    await lessonButton(page, 'Unfold the lesson').tap();
    await takeSteps(page, [
      [cursor(160), readLevel],
      [cursor(210), readLevel],
      [pick('Only with more weights')],
      [train],
      [() => selectNode(page, 'memory'), cursor(158), say(0.47)],
      [() => setField(page, 'keep', 0.95), train],
      [train],
      [tap('radio', 'Probe'), cursor(90), tap('button', 'Reset state'), pick('earlier inputs')],
    ]);
    await expect(lessonButton(page, /^What a state is.*Finished/)).toBeVisible();
  });
});

test('the lower panel fills the window, and Escape undoes that and then a presentation', async ({ page }) => {
  await visitWith(page, short);
  const height = async () => (await page.getByRole('tabpanel').boundingBox())?.height;
  const usual = await height();
  await page.getByRole('button', { name: 'Maximise the lower panel' }).click();
  await expect.poll(height).toBeGreaterThan(700);
  await expect(canvas(page)).toHaveAttribute('inert');
  await page.keyboard.press('Shift+M');
  await expect.poll(height).toBe(usual);

  const presenting = page.getByRole('button', { name: 'Presentation mode' });
  for (const key of ['Shift+F', 'Shift+M', 'Escape']) await page.keyboard.press(key);
  await expect(canvas(page)).not.toHaveAttribute('inert');
  await expect(presenting).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Escape');
  await expect(presenting).toHaveAttribute('aria-pressed', 'false');
});

test('a presentation shows every lane and equation of an LSTM', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 60 }, cell('rnn', 'lstm', 8)));
  await selectNode(page, 'rnn');
  await page.keyboard.press('Shift+F');
  await expect(lane(page, 'rnn.o')).toBeInViewport({ ratio: 0.95 });
  const equations = page.getByRole('region', { name: 'Equations' }).locator('[data-name]');
  await expect(equations).toHaveCount(6);
  await expect(equations.last()).toBeInViewport({ ratio: 0.95 });
});

test('a wide file is summed up with its target in sight, and stacked messages keep off the canvas', async ({
  page,
}) => {
  await visitWith(page, short);
  const names = [...'abcdefghiy'];
  const rows = Array.from({ length: 200 }, (_, t) => names.map((_, column) => Math.sin(t * (column + 1))).join());
  await dropFiles(page, { 'rig.csv': [names.join(), ...rows].join('\n') });
  const messages = page.getByRole('region', { name: 'Messages' });
  await expect(messages).toContainText('Predicting "y" from 9 columns ("a" to "i").');
  await expect(page.getByRole('checkbox', { name: 'Target: y' })).toBeInViewport();

  await page.getByRole('separator', { name: 'Height of the lower panel' }).focus();
  for (let press = 0; press < 6; press++) await page.keyboard.press('ArrowDown');
  for (const name of ['first', 'second', 'third']) {
    await dropFiles(page, { [`${name}.json`]: '{' });
    await expect(messages.getByRole('alert').filter({ hasText: name })).toBeInViewport();
  }
  const [above, below] = [await canvas(page).boundingBox(), await messages.boundingBox()];
  expect(below.y).toBeGreaterThanOrEqual(above.y + above.height);
});
