import { expect, type Page, test } from '@playwright/test';
import { audit } from './support/axe.ts';
import { visit } from './support/files.ts';

const help = (page: Page) => page.getByRole('dialog', { name: 'Help' });
const heading = (page: Page, name: string) => help(page).getByRole('heading', { name, exact: true });
const click = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

test('Help opens from its button, follows links, searches, and remembers the place', async ({ page }) => {
  await visit(page);
  await click(page, 'Help');
  await expect(heading(page, 'Your first model')).toBeInViewport();
  await audit(page, 'A guide', 'dialog');
  await expect(help(page).locator('article img').first()).toHaveAttribute('src', /wiring\.dark/);

  await help(page).getByRole('link', { name: 'saved in the browser' }).click();
  await expect(heading(page, 'Autosave')).toBeInViewport();
  await click(page, 'Back');
  await expect(heading(page, 'What to try next')).toBeInViewport();
  await page.keyboard.press('Escape');
  await page.keyboard.press('F1');
  await expect(heading(page, 'What to try next')).toBeInViewport();

  await help(page).getByRole('searchbox').fill('arduino');
  await page.keyboard.press('Enter');
  await expect(heading(page, 'Arduino')).toBeInViewport();
  await audit(page, 'A search, tables and code', 'dialog');
});

test('a panel, a dialog and a link each open their own section', async ({ page }) => {
  await visit(page);
  await page.getByRole('radio', { name: 'Gradients' }).check();
  await click(page, 'Help with this panel');
  await expect(heading(page, 'Gradient flow')).toBeInViewport();
  await page.keyboard.press('Escape');

  await click(page, 'Share');
  await click(page, 'Help with this dialog');
  await expect(heading(page, 'Share links')).toBeInViewport();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveAccessibleName('Share');

  await page.setViewportSize({ width: 390, height: 780 });
  await page.goto('./#help=docs/data.md#time');
  await expect(heading(page, 'Time')).toBeInViewport();
  await click(page, 'Contents');
  await help(page).getByRole('link', { name: 'Teaching a class' }).click();
  await expect(heading(page, 'Teaching a class')).toBeInViewport();
});
