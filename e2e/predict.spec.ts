import { expect, type Page, test } from '@playwright/test';
import { createModel } from '../engine/index.ts';
import { dense, project } from '../tests/graphs.ts';
import {
  chooseFromMenu,
  downloaded,
  dropFiles,
  expectSaveStatus,
  openProjectFile,
  projectName,
  saveProjectFile,
  showProjects,
  visit,
} from './support/files.ts';
import { plantModel, U, Y } from './support/models.ts';
import { choosePace, trainToEnd, visitWith } from './support/training.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function keptRuns(page: Page): Promise<string[]> {
  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByRole('radio', { name: 'Runs' }).check();
  const rows = page.getByRole('table', { name: 'Kept runs' }).locator('tbody tr');
  await expect(rows).toHaveCount(2);
  return rows.allInnerTexts();
}

test('a trained model predicts a file of inputs, and no reload or choice of data loses it', async ({ page }) => {
  await visitWith(page, { ...plantModel({ steps: 20 }), name: 'Plant' });
  await choosePace(page, 'Full speed');
  await trainToEnd(page);
  await trainToEnd(page);
  const runs = await keptRuns(page);
  const trained = await saveProjectFile(page);

  const days = Array.from({ length: 30 }, (_, day) => `2026-03-${String(day + 1).padStart(2, '0')}`);
  const u = days.map((_, day) => day / 16);
  await dropFiles(page, {
    'march.csv': ['day,u', ...days.map((day, at) => `${day},${at === 9 ? '' : u[at]}`)].join('\n'),
  });
  await button(page, 'Interpolate').click();
  await expect(page.getByRole('img', { name: 'y, predicted for march.csv, against day' })).toBeVisible();
  const csv = await downloaded(page, () => button(page, 'Download predictions').click());
  const [header, ...rows] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(header).toEqual(['day', 'y predicted']);
  expect(rows.map(([day]) => day)).toEqual(days);
  const expected = (await createModel(trained)).evaluate({ u }).outputs.y;
  for (const [at, [, y]] of rows.entries()) expect(Number(y)).toBeCloseTo(expected[at][0], 4);

  await page.reload();
  await expect(projectName(page)).toHaveValue('Plant');
  expect(await keptRuns(page)).toEqual(runs);
  expect(await saveProjectFile(page)).toEqual(trained);

  await dropFiles(page, { 'other.csv': ['a,b', ...u.map((value) => `${value},${value ** 2}`)].join('\n') });
  await expect(projectName(page)).toHaveValue('other');
  await expect(page.getByText('"Plant" stays under File > Projects')).toBeVisible();
  await expectSaveStatus(page, 'saved');
  await page.reload();
  await expect(projectName(page)).toHaveValue('other');
  const projects = await showProjects(page);
  await expect(projects).toHaveText([/^other.*other\.csv/, /^Plant.*with weights/]);
  await expect(page.getByRole('dialog')).toContainText('has not agreed to keep these projects');
  await projects.getByRole('button', { name: /^Plant/ }).click();
  await expect(projectName(page)).toHaveValue('Plant');
  expect(await keptRuns(page)).toEqual(runs);
  expect(await saveProjectFile(page)).toEqual(trained);
});

test('a code for no reading is a blank in a predicted file, as it was in training', async ({ page }) => {
  const source = { type: 'file', name: 'rig.csv', reading: { missingCodes: [-9] } };
  const gain = project([U, dense('head', 1), Y], 'u>head head>y', {
    data: { source, gaps: 'interpolate' },
    weights: { 'head.W': [[2]], 'head.b': [0] },
  });
  await visit(page);
  await openProjectFile(page, { ...gain, name: 'Gain' });
  await expect(projectName(page)).toHaveValue('Gain');
  await dropFiles(page, { 'new.csv': 'u\n1\n-9\n3' });
  const csv = await downloaded(page, () => button(page, 'Download predictions').click());
  expect(csv).toBe('row,y predicted\n0,2\n1,4\n2,6\n');
});

test('without a clipboard, as on plain HTTP, code is copied the older way', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await visit(page);
  await chooseFromMenu(page, 'Export', 'Import from PyTorch');
  await button(page, 'Copy the code').click();
  await expect(button(page, 'Copied')).toBeVisible();
  expect(await page.evaluate(() => String(getSelection()))).toContain('state_dict');
});
