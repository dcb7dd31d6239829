// The whole main job in one go: wire, load, train on WebGL, inspect, export, and reopen somewhere else.
import { expect, test } from '@playwright/test';
import { readTable } from '../engine/data/read-table.ts';
import { splitData } from '../engine/data/split.ts';
import { createModel } from '../engine/index.ts';
import { plant } from '../tests/graphs.ts';
import { expectClose } from '../tests/support.ts';
import { allNodes, dragFromPalette, edge, node, selectNode, setField, wire } from './support/editor.ts';
import { dropFiles, exportWeights, newProject, openProjectFile, visit } from './support/files.ts';
import { chooseBackend, expectBackend, figure, hoverValues, trainingWorker, trainToEnd } from './support/training.ts';

const { columns, length } = plant(400);
const [valve, flow] = [[...columns.get('x1')], [...columns.get('y1')]];
const CSV = ['valve,flow', ...Array.from({ length }, (_, row) => `${valve[row]},${flow[row]}`)].join('\n');
const STEPS = 120;
const WINDOW = 16;
const WARMUP = 4;

const showTab = (page, name) => page.getByRole('tab', { name }).click();

async function buildOutputErrorModel(page) {
  const add = (label, x, y) => dragFromPalette(page, label, { x, y });
  const [u, pastU, pastY] = [
    await add('Input', 0.11, 0.33),
    await add('Delay', 0.3, 0.33),
    await add('Delay', 0.3, 0.62),
  ];
  const [hidden, head, y] = [
    await add('Dense', 0.5, 0.45),
    await add('Dense', 0.69, 0.45),
    await add('Output', 0.88, 0.45),
  ];
  for (const [from, to] of [
    [u, pastU],
    [pastU, hidden],
    [pastY, hidden],
    [hidden, head],
    [head, y],
    [y, pastY],
  ])
    await wire(page, from, to);
  for (const [id, settings] of [
    [pastU, { Taps: '1' }],
    [pastY, { Taps: '1, 2, 3' }],
    [hidden, { Size: 10, Activation: 'tanh' }],
    [head, { Size: 1, Activation: 'identity' }],
  ]) {
    await selectNode(page, id);
    for (const [label, value] of Object.entries(settings)) await setField(page, label, value);
  }
  await expect(edge(page, y, pastY)).toHaveAccessibleName(/^Feedback/);
  await expect(node(page, hidden)).toContainText('50 params');
  return { pastY, hidden, y };
}

function countDraws() {
  const { drawArrays } = WebGL2RenderingContext.prototype;
  globalThis.draws = 0;
  WebGL2RenderingContext.prototype.drawArrays = function (...args) {
    globalThis.draws++;
    drawArrays.apply(this, args);
  };
}

test('an output-error model is built, trained on WebGL, inspected, exported and reopened', async ({
  page,
  browser,
}) => {
  test.slow();
  await visit(page);
  await newProject(page);
  await expect(allNodes(page)).toHaveCount(0);
  const { pastY, hidden, y } = await buildOutputErrorModel(page);

  await dropFiles(page, { 'rig.csv': CSV });
  await expect(page.getByLabel('Input: valve')).toBeChecked();
  await expect(page.getByLabel('Target: flow')).toBeChecked();
  await showTab(page, 'Training');
  for (const [label, value] of Object.entries({
    Steps: STEPS,
    Window: WINDOW,
    'Warm-up': WARMUP,
    'Learning rate': 0.03,
  })) {
    await page.getByRole('tabpanel').getByLabel(label, { exact: true }).fill(String(value));
    await page.keyboard.press('Enter');
  }

  await showTab(page, 'Inspect');
  await chooseBackend(page, 'webgl');
  await expectBackend(page, 'webgl');
  const untrained = await figure(page, 'error');
  await trainingWorker(page).evaluate(countDraws);
  await trainToEnd(page, 240_000);
  await expectBackend(page, 'webgl');
  expect(await trainingWorker(page).evaluate(() => globalThis.draws)).toBeGreaterThan(2 * STEPS * WINDOW);

  const exported = await exportWeights(page);
  const { validation } = splitData(exported, await readTable(Buffer.from(CSV), 'rig.csv'));
  const shown = Object.fromEntries(validation[0].columns);
  const engine = (await createModel(exported, { backend: 'tfjs' })).evaluate(shown);
  expect(engine.rmse[y]).toBeLessThan(untrained / 5);
  await expect.poll(() => figure(page, 'error')).toBeCloseTo(engine.rmse[y], 3);
  await selectNode(page, pastY);
  expectClose(await hoverValues(page, `${pastY}.line`, 20, 2), engine.states[`${pastY}.line`][20][2]);
  const predictions = async (on) => {
    const values = [];
    for (const step of [0, 10, 30]) values.push((await hoverValues(on, `output ${y} 0`, step)).at(-1));
    return values;
  };
  const predicted = await predictions(page);
  expectClose(
    predicted,
    [0, 10, 30].map((step) => engine.outputs[y][step]),
  );

  const elsewhere = await browser.newPage();
  await visit(elsewhere);
  await openProjectFile(elsewhere, exported);
  await expect(node(elsewhere, hidden)).toContainText('50 params');
  await dropFiles(elsewhere, { 'rig.csv': CSV });
  await expect(elsewhere.getByLabel('Target: flow')).toBeChecked();
  await showTab(elsewhere, 'Inspect');
  await expect.poll(() => figure(elsewhere, 'error')).toBeCloseTo(engine.rmse[y], 3);
  expectClose(await predictions(elsewhere), predicted);
  await elsewhere.close();
});
