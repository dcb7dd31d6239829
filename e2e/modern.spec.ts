import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { generateTable } from '../engine/data/generators/index.ts';
import { splitData } from '../engine/data/split.ts';
import { cell } from '../tests/graphs.ts';
import { selectNode } from './support/editor.ts';
import { plantModel } from './support/models.ts';
import { figure, hoverValues, lane, trainToEnd, visitWith } from './support/training.ts';

test('attention trained on associative recall looks at the matching key', async ({ page }) => {
  const example = JSON.parse(readFileSync('public/examples/recall-attention.json', 'utf8'));
  const [{ columns }] = splitData(example, generateTable(example.data.source)).validation;
  await visitWith(page, example);
  await trainToEnd(page);
  await expect.poll(() => figure(page, 'error')).toBeLessThan(0.05);

  for (const key of ['key_A', 'key_D', 'key_H']) {
    const [shown, asked] = [columns.get(key).indexOf(1), columns.get(key).lastIndexOf(1)];
    const [weight] = await hoverValues(page, 'memory.weights', asked, asked - shown);
    expect(weight).toBeGreaterThan(0.5);
    await page.mouse.down();
    await page.mouse.up();
    await expect(page.locator('[data-figure="attended"] em')).toHaveText(`Most on t = ${shown}`);
    expect(await hoverValues(page, 'attended memory', shown)).toEqual([weight]);
  }
});

test('a matrix state is drawn and worked as a matrix, and a shape mistake names both shapes', async ({ page }) => {
  await visitWith(page, plantModel({}, cell('rnn', 'gated-deltanet', 4)));
  await selectNode(page, 'rnn');
  const matrix = page.getByRole('img', { name: /^rnn\.S at t = \d+, 4 × 8$/ });
  const picture = () => matrix.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  await expect(matrix.locator('canvas')).toHaveAttribute('width', '8');
  const before = await picture();
  await lane(page, 'rnn.S').press('Shift+ArrowRight');
  await expect.poll(picture).not.toBe(before);
  const { width, height } = await matrix.boundingBox();
  await matrix.click({ position: { x: (2.5 * width) / 8, y: (1.5 * height) / 4 } });
  await expect(page.locator(`[data-worked="S'"]`)).toContainText('row 2, column 3 of 4 × 8');

  await page.getByRole('button', { name: 'Edit equations' }).click();
  const code = page.getByRole('textbox', { name: 'Equations' });
  await code.press('ControlOrMeta+End');
  await page.keyboard.type('\nwrong = k + v');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/vector.* of 8.*vector.* of 4/);
  await expect(code.locator('.cm-lintRange-error').first()).toBeVisible();
});
