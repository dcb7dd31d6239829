import { gzipSync } from 'node:zlib';
import { expect, type Locator, type Page, test } from '@playwright/test';

const ROWS = 600;

/** A first-order plant, as a German logger would save it, with one reading lost. */
function messyLog(): Buffer {
  let level = 0;
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const pump = Math.sin(Math.floor(row / 7) ** 2);
    const line = `${(row / 10).toFixed(1)};${pump.toFixed(3)};${row === 77 ? '' : (50 + level).toFixed(3)};`;
    level = 0.7 * level + 3 * pump;
    return line.replaceAll('.', ',');
  });
  const text = ['Prüfstand 4', '# gain 5', '', 'Zeit;Pumpe;Füllstand;', 's;V;mm;', ...rows].join('\r\n');
  return Buffer.from(`\ufeff${text}`, 'utf16le');
}

function button(page: Page, name: string): Locator {
  return page.getByRole('button', { name, exact: true });
}

async function pick(page: Page, open: () => Promise<unknown>, name: string, content: Buffer | string): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()]);
  await chooser.setFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });
}

function openFile(page: Page, name: string, content: Buffer | string): Promise<void> {
  return pick(page, () => button(page, 'Open file').click(), name, content);
}

function rangeFields(page: Page, part: string): Locator {
  return page.getByRole('group', { name: `${part} rows` }).getByRole('textbox');
}

function sourceName(page: Page): Locator {
  return page.getByRole('region', { name: 'Source' }).getByRole('heading');
}

test.beforeEach(async ({ page }) => {
  await page.goto('/');
  await page.waitForLoadState('networkidle');
  await page.getByRole('tab', { name: 'Data' }).click();
});

test('a messy file leads to a test score without an advanced setting', async ({ page }) => {
  await openFile(page, 'rig.csv', messyLog());
  await expect(page.getByLabel('Input: Pumpe')).toBeChecked();
  await expect(page.getByLabel('Target: Füllstand')).toBeChecked();
  await expect(page.getByLabel('Time column')).toHaveValue('Zeit');
  await expect(page.getByRole('tabpanel')).toContainText('no value on line 83 (data row 77)');
  await button(page, 'Interpolate').click();
  await button(page, '4 lines skipped · gaps interpolated').click();
  await expect(page.getByRole('region', { name: 'Skipped lines' })).toContainText('Prüfstand 4');

  await button(page, 'Train').click();
  await page.getByRole('tab', { name: 'Training' }).click();
  await page.getByLabel('Range', { exact: true }).selectOption('test');
  const score = async (): Promise<number> => {
    const caption = await page.getByText(/Free run of Füllstand/).textContent();
    return Number(/RMSE ([\d.e-]+) \((whole )?test/.exec(caption ?? '')?.[1]);
  };
  // The level's own deviation is about 5 mm.
  await expect.poll(score, { timeout: 90_000 }).toBeLessThan(1);
});

test('ranges are dragged, typed and undone, and a bad file changes nothing', async ({ page }) => {
  await openFile(page, 'rig.csv', messyLog());
  await button(page, 'Split there').click();
  const from = rangeFields(page, 'Test').first();
  await expect(from).toHaveValue('480');

  const band = page.locator('[data-part="test"]').first();
  await band.locator('[data-grip="start"]').hover();
  const { x, y, width } = (await band.boundingBox()) ?? { x: 0, y: 0, width: 0 };
  await page.mouse.down();
  await page.mouse.move(x - width, y + 10, { steps: 4 });
  await page.mouse.up();
  expect(Math.abs(Number(await from.inputValue()) - 360)).toBeLessThan(4);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(from).toHaveValue('480');

  await from.fill('500');
  await from.press('Enter');
  await expect(rangeFields(page, 'Validation').last()).toHaveValue('500');

  await openFile(page, 'broken.csv', 'u,y\n');
  await expect(page.getByRole('alert')).toContainText('"broken.csv" has no rows of data');
  await expect(sourceName(page)).toHaveText('rig.csv');
  await expect(from).toHaveValue('500');
});

test('data is dropped or pasted, and the test set comes from another file', async ({ page }) => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['a b\n1 5\n3 2\n2 7\n9 1\n4 4\n'], 'dropped.txt'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  });
  await expect(sourceName(page)).toHaveText('dropped.txt');

  await pick(page, () => page.getByLabel('Test set').selectOption('file'), 'later.csv', 'a,c\n7,8\n9,1\n2,2\n');
  await expect(page.getByRole('tabpanel')).toContainText('needs column "b", but "later.csv" has');
  await page.getByLabel('Test b').selectOption('c');
  await expect(page.getByRole('tabpanel')).not.toContainText('needs column');
  await page.getByRole('radio', { name: 'Test data' }).check();
  await expect(rangeFields(page, 'Test').last()).toHaveValue('3');

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'day\tsales\n01/02/2024\t5\n02/02/2024\t7\n03/02/2024\t6\n04/02/2024\t9\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await button(page, 'Day first').click();
  await page.getByRole('radio', { name: 'Table' }).check();
  await expect(page.getByRole('cell', { name: '2024-02-03' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(sourceName(page)).toHaveText('dropped.txt');
});

test('a task or a text is one choice away, and trains', async ({ page }) => {
  const trainsOneStep = async (): Promise<void> => {
    await page.getByRole('region', { name: 'Training controls' }).getByRole('button', { name: /step/i }).click();
    await expect(page.locator('[data-figure="loss"]')).toHaveText(/\d/);
    await page.getByRole('tab', { name: 'Data' }).click();
  };
  await button(page, 'Built-in').click();
  await page.getByRole('menuitem', { name: 'Parity' }).click();
  await expect(page.getByLabel('Score parity at the last step only')).toBeChecked();
  await page.getByLabel('Length').fill('12');
  await page.getByLabel('Length').press('Enter');
  await expect(page.getByText('12,000 rows')).toBeVisible();
  await trainsOneStep();

  await button(page, 'Built-in').click();
  await page.getByRole('menuitem', { name: 'Next character' }).click();
  await page.getByRole('dialog').getByRole('textbox').fill('round and round the loop we go. '.repeat(30));
  await button(page, 'Use this text').click();
  await expect(page.getByLabel('Target: next')).toBeChecked();
  await trainsOneStep();
});

test('a packed, newest-first file with a missing code says what it assumes, and the code can be declared', async ({
  page,
}) => {
  const rows = Array.from({ length: 60 }, (_, row) => {
    const day = new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10);
    return `${day},${(20 + Math.sin(row / 5)).toFixed(1)}°C,${row === 9 ? -9999 : (5 + Math.cos(row / 5)).toFixed(2)}`;
  });
  await openFile(page, 'river.csv.gz', gzipSync(['day,air,flow', ...rows.reverse()].join('\n')));
  const panel = page.getByRole('tabpanel');
  await expect(page.getByLabel('Input: air')).toBeChecked();
  await button(page, '3 notes').click();
  await expect(panel).toContainText('"day" runs newest first');
  await button(page, 'Read -9999 as blank').click();
  await expect(panel).toContainText('no value on line 52 (data row 9)');
  await expect(page.getByLabel('Missing codes')).toHaveValue('-9999');
});
