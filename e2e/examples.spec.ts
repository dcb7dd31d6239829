import { expect, test } from '@playwright/test';
import { EXAMPLE_GROUPS } from '../app/features/examples/catalogue.ts';
import { expectSaveStatus, openExample, projectName, showProjects, visit } from './support/files.ts';
import { passStep, press } from './support/training.ts';

test('the gallery draws every example, and one joins the projects only once it is used', async ({ page }) => {
  await visit(page);
  await page.keyboard.press('Shift+E');
  const drawn = page.getByRole('dialog').locator('button:has([data-family]):has([data-role="output"])');
  await expect(drawn).toHaveCount(EXAMPLE_GROUPS.flatMap(({ ids }) => ids).length);
  await page.keyboard.press('Escape');

  await openExample(page, 'Copy memory');
  await openExample(page, 'LSTM on Mauna Loa CO₂');
  await page.reload();
  await expect(projectName(page)).toHaveValue('LSTM on Mauna Loa CO₂');
  await expectSaveStatus(page, 'untouched');
  await press(page, 'Train');
  await passStep(page, 0);
  await openExample(page, 'Stacked MGU');
  await expect(await showProjects(page)).toHaveText([/CO₂.*with weights/]);
});
