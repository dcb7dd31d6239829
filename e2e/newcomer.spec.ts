import { expect, test } from '@playwright/test';
import { node } from './support/editor.ts';
import { dropFiles, projectName, visit } from './support/files.ts';
import { expectPhase, press } from './support/training.ts';

test('a log dropped on the first example leads on to training and to comparing cells', async ({ page }) => {
  await visit(page);
  const rows = Array.from({ length: 600 }, (_, row) => `${row % 7},${(row + 6) % 7}`);
  await dropFiles(page, { 'log.csv': ['u,y', ...rows].join('\n') });
  await expect(page.getByText('Read 600 rows')).toBeVisible();
  await expect(projectName(page)).toHaveValue('log');
  await press(page, 'Train');
  await expect(page.getByRole('tab', { name: 'Training' })).toHaveAttribute('aria-selected', 'true');
  await expectPhase(page, 'finished');

  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByRole('radio', { name: 'Compare cells' }).check();
  await page.getByRole('button', { name: 'Turn "hidden" into a GRU' }).click();
  await expect(node(page, 'hidden')).toContainText('GRU');
  await expect(page.getByRole('button', { name: 'Start comparison' })).toBeEnabled();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(node(page, 'hidden')).toContainText('Dense');
});
