import { readFile } from 'node:fs/promises';
import { expect, type Page, test } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { range } from '../engine/collections.ts';
import { writeCsv } from '../engine/data/write-csv.ts';
import { exportProject } from '../engine/export/formats.ts';
import { createModel } from '../engine/index.ts';
import { hostileProject, PAYLOADS } from '../tests/export/hostile.ts';
import { gru, matrix } from '../tests/export/state-dicts.ts';
import { expectClose } from '../tests/support.ts';
import { allNodes, node } from './support/editor.ts';
import {
  chooseFromMenu,
  dropFiles,
  exportWeights,
  openProjectFile,
  projectName,
  saveProjectFile,
  showProjects,
  visit,
} from './support/files.ts';
import { plantModel } from './support/models.ts';
import { hoverValues, trainToEnd, visitWith } from './support/training.ts';

async function exported(page: Page, item: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), chooseFromMenu(page, 'Export', item)]);
  return readFile(await download.path());
}

const importModule = (source: Buffer) => import(`data:text/javascript;base64,${source.toString('base64')}`);

test('each format downloads with the trained weights, and the JSON opens again', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 5 }));
  await trainToEnd(page);
  const json = await exportWeights(page);
  expect(Object.keys(json.cells)).toHaveLength(1);

  const rows = [[0.1], [0.7], [-0.4]];
  const { run } = await importModule(await exported(page, 'JavaScript module'));
  expectClose(run(rows), (await createModel(json)).run(rows).output, 'js', 1e-4);
  expect(await exported(page, 'ONNX model')).toEqual(Buffer.from(exportProject(json, 'onnx').file));
  expect(await exported(page, 'ONNX for whole sequences')).toEqual(
    Buffer.from(exportProject(json, 'onnx', { sequence: true }).file),
  );

  await chooseFromMenu(page, 'Export', 'C for microcontrollers');
  const dialog = page.getByRole('dialog', { name: 'Export as C' });
  await expect(dialog).toContainText(/Flash[\d.]+ (bytes|kB).*RAM\d.*Multiply-adds\d/);
  await dialog.getByLabel('Name of its files').fill('my tank');
  await expect(dialog.getByRole('alert')).toContainText('cannot be a name in C');
  await dialog.getByLabel('Name of its files').fill('tank');
  const [zip] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('button', { name: 'Download' }).click(),
  ]);
  const library = unzipSync(await readFile(await zip.path()));
  expect(strFromU8(library['tank/tank.c'])).toBe(exportProject(json, 'c', { name: 'tank' }).folder['tank.c']);

  const folder = unzipSync(await exported(page, 'PyTorch folder'));
  expect(Object.keys(folder)).toContain('train.py');
  expect(JSON.parse(strFromU8(folder['project.json']))).toEqual(json);

  await openProjectFile(page, { ...json, name: 'Again' });
  await expect(projectName(page)).toHaveValue('Again');
  expect(await saveProjectFile(page)).toEqual({ ...json, name: 'Again', cells: undefined });
  await openProjectFile(page, { ...json, weights: { ...json.weights, 'head.b': undefined } });
  await expect(page.getByText('Weight "head.b" is missing')).toBeVisible();
  expect((await page.request.get('schema/project-1.json')).ok()).toBe(true);
});

test('a state_dict is imported, and a bidirectional model is refused as ONNX', async ({ page }) => {
  await visit(page);
  await chooseFromMenu(page, 'Export', 'Import from PyTorch');
  const dialog = page.getByRole('dialog', { name: 'Import from PyTorch' });
  const choose = async (dict: object) => {
    const button = dialog.getByRole('button', { name: 'Choose the files' });
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
    await chooser.setFiles({ name: 'mine.json', mimeType: 'text/json', buffer: Buffer.from(JSON.stringify(dict)) });
  };
  await choose({ ...gru(), weight_hr_l0: matrix(1, 2) });
  await expect(dialog.getByRole('alert')).toContainText('proj_size');

  const forward = { 'rnn.weight_ih_l0': matrix(2, 2), 'rnn.weight_hh_l0': matrix(2, 2) };
  const backward = Object.entries(forward).map(([key, value]) => [`${key}_reverse`, value]);
  await choose({ ...forward, ...Object.fromEntries(backward) });
  await expect(dialog).toContainText('A bidirectional nn.RNN with 2 inputs');
  await dialog.getByLabel('Nonlinearity').selectOption('relu');
  await dialog.getByLabel('Input columns').fill('speed, load');
  await dialog.getByLabel('Output columns').fill('level');
  await dialog.getByRole('button', { name: 'Open as a project' }).click();
  await expect(projectName(page)).toHaveValue('mine');
  const { nodes } = await saveProjectFile(page);
  expect(nodes).toMatchObject([{ columns: ['speed', 'load'] }, { options: { act: 'relu' } }, { size: 1 }, {}]);

  // The forward half's first state is relu(W x), whatever the read-out does.
  await dropFiles(page, {
    'rig.csv': `speed,load,level\n${range(100)
      .map((row) => `3,4,${row % 7}\n`)
      .join('')}`,
  });
  await expect(page.getByText('Read 100 rows')).toBeVisible();
  await page.getByRole('tab', { name: 'Inspect' }).click();
  const [[first, second]] = forward['rnn.weight_ih_l0'];
  expect((await hoverValues(page, 'rnn.forward.h', 0))[0]).toBeCloseTo(3 * first + 4 * second, 2);

  await chooseFromMenu(page, 'Export', 'ONNX model');
  await expect(page.getByRole('alert')).toContainText('this model is bidirectional');
});

test('hostile names stay text in every panel and in the export', async ({ page }) => {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const expectInert = async () => {
    await expect(page.locator('img[src="x"]')).toHaveCount(0);
    await expect(page.getByRole('alert')).toHaveCount(0);
  };
  const project = { ...hostileProject(), training: { steps: 5, window: 16 } };
  const columns = project.nodes.flatMap(({ columns = [], classes }) => columns.map((name) => ({ name, classes })));
  const csv = writeCsv(
    columns.map(({ name }) => name),
    columns.map(({ classes }, at) => range(120).map((row) => classes?.[row % classes.length] ?? Math.sin(row + at))),
  );
  await visit(page);
  await dropFiles(page, { 'hostile.json': JSON.stringify(project), '<img src=x>.csv': csv });
  await expect(page.getByRole('tab', { name: 'Data' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('tabpanel')).toContainText(PAYLOADS[7]);
  await trainToEnd(page);

  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    await expect(page.getByRole('tabpanel').locator('canvas, table, input').first()).toBeVisible();
    await expectInert();
  }
  await page.getByRole('tab', { name: 'Inspect' }).click();
  for (const view of ['Probe', 'Gradients', 'Unrolled', 'Phase', 'Weights', 'Signals']) {
    await page.getByRole('tabpanel').getByText(view, { exact: true }).first().click();
    await expect(page.getByRole('radio', { name: view, exact: true })).toBeChecked();
    await expectInert();
  }
  for (const each of await allNodes(page).all()) {
    await each.dispatchEvent('click');
    await expectInert();
  }
  await node(page, 'state').dispatchEvent('click');
  for (const name of ['Look inside', 'Edit equations']) {
    await page.getByRole('button', { name }).first().click();
    await expect(page.getByRole('dialog')).toContainText('gain');
    await expectInert();
    await page.getByRole('dialog').getByRole('button', { name: 'Close', exact: true }).click();
  }
  const { inputs } = await importModule(await exported(page, 'JavaScript module'));
  expect(inputs).toEqual(columns.slice(0, -2).map(({ name }) => name));
  await expect((await showProjects(page)).first()).toContainText(PAYLOADS[7]);
  await expectInert();
  expect([errors, await page.evaluate(() => globalThis.pwned), globalThis.pwned]).toEqual([[], undefined, undefined]);
});
