import { expect, type Page, test } from '@playwright/test';
import { RECORD_V1 } from '../tests/storage/record-v1.ts';
import {
  downloaded,
  dropFiles,
  expectSaveStatus,
  newProject,
  projectName,
  renameProject,
  saveProjectFile,
  showProjects,
  visit,
} from './support/files.ts';
import { plantModel } from './support/models.ts';
import { figure, trainToEnd } from './support/training.ts';

function button(page: Page, name: string) {
  return page.getByRole('button', { name, exact: true });
}

/** Puts a record into the database, and makes it the one that a reload returns to. */
async function plant(page: Page, id: string, { summary, content, files }: Record<string, unknown>): Promise<void> {
  await page.evaluate(
    ({ id, stores }) =>
      new Promise((resolve) => {
        sessionStorage.setItem('unroll.place', `project:${id}`);
        const request = indexedDB.open('unroll');
        request.onsuccess = () => {
          const transaction = request.result.transaction(Object.keys(stores), 'readwrite');
          for (const [name, value] of Object.entries(stores)) transaction.objectStore(name).put(value, id);
          transaction.oncomplete = () => resolve(request.result.close());
        };
      }),
    { id, stores: { summaries: summary, contents: content, files } },
  );
}

test.beforeEach(({ page }) => visit(page));

test('a reload brings back the project, its data, its weights and the very last edit', async ({ page }) => {
  const rows = Array.from({ length: 200 }, (_, t) => `${Math.sin(t / 3)},${Math.sin((t - 2) / 3)}`);
  const project = { ...plantModel({ steps: 5 }), data: { source: { type: 'file', name: 'rig.csv' } } };
  await dropFiles(page, { 'rig.csv': `u,y\n${rows.join('\n')}`, 'model.json': JSON.stringify(project) });
  await expect(page.getByText('Read 200 rows')).toBeVisible();
  await page.getByRole('tab', { name: 'Inspect' }).click();
  await trainToEnd(page);
  const before = await saveProjectFile(page);
  await expectSaveStatus(page, 'saved');
  const error = await figure(page, 'error');

  await renameProject(page, 'Last second');
  await page.reload();
  await expect(projectName(page)).toHaveValue('Last second');
  await expect.poll(() => figure(page, 'error')).toBe(error);
  expect(await saveProjectFile(page)).toEqual({ ...before, name: 'Last second' });

  await newProject(page);
  const projects = await showProjects(page);
  await expect(projects).toHaveText([/Last second.*rig\.csv/]);
  await button(page, 'Duplicate').click();
  await expect(projects).toHaveCount(2);
  await projects.last().getByRole('button', { name: 'Delete' }).click();
  await button(page, 'Delete for good').click();
  await expect(projects).toHaveText([/Last second \(copy\).*rig\.csv/]);
  await projects.getByRole('button', { name: /^Last second/ }).click();
  await expect.poll(() => figure(page, 'error')).toBe(error);
});

test('two tabs that change one project both keep their work', async ({ page, context }) => {
  await renameProject(page, 'Shared');
  await expectSaveStatus(page, 'saved');
  const other = await context.newPage();
  await visit(other);
  await expect(projectName(other)).toHaveValue('Shared');
  await renameProject(other, 'Theirs');
  await expectSaveStatus(other, 'saved');

  await renameProject(page, 'Mine');
  await expect(page.getByText('also changed in another tab')).toBeVisible();
  await expect(await showProjects(page)).toHaveText([/^Mine \(copy\)/, /^Theirs/]);
  await other.reload();
  await expect(projectName(other)).toHaveValue('Theirs');
});

test('a full store is reported, offers a download, and is tried again', async ({ page, baseURL }) => {
  const devtools = await page.context().newCDPSession(page);
  const origin = new URL(baseURL ?? '').origin;
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await renameProject(page, 'No room');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expectSaveStatus(page, 'failed');
  expect(JSON.parse(await downloaded(page, () => button(page, 'Download it').click())).name).toBe('No room');

  await newProject(page);
  await expect(page.getByRole('alert')).toContainText('"No room" is not saved');
  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await expect(await showProjects(page)).toHaveText([/^No room/]);
});

test('without a store the app still works, and says that nothing is saved', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await visit(page);
  await renameProject(page, 'Nowhere');
  await expect(page.getByRole('alert')).toContainText('storage is unavailable');
  await expect(button(page, 'Download it')).toBeVisible();
});

test('an old record opens, a damaged one is set aside, and a newer one is left alone', async ({ page }) => {
  await renameProject(page, 'First');
  await expectSaveStatus(page, 'saved');
  await plant(page, 'old', RECORD_V1);
  await page.reload();
  await expect(projectName(page)).toHaveValue('Heater rig');
  await expect(page.getByRole('slider', { name: 'Time cursor' })).toBeVisible();
  await expectSaveStatus(page, 'saved');

  const text = RECORD_V1.content.project.slice(0, 90);
  await plant(page, 'torn', { summary: { ...RECORD_V1.summary, name: 'Torn' }, content: { project: text }, files: [] });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('"Torn" is damaged');
  await expect(projectName(page)).toHaveValue('Output-error model');

  await plant(page, 'newer', { summary: { version: 3, name: 'Future' }, content: {}, files: [] });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('saved by a newer Unroll');
  const projects = await showProjects(page);
  await expect(projects.filter({ hasText: 'Future' })).toContainText('newer Unroll');
  const torn = projects.filter({ hasText: 'Damaged and set aside' });
  expect(await downloaded(page, () => torn.getByRole('button', { name: 'Download', exact: true }).click())).toBe(text);
});
