import { expect, test } from '@playwright/test';
import { loadBackend } from '../engine/backends/load.ts';
import { generateTable } from '../engine/data/generators/index.ts';
import { splitData } from '../engine/data/split.ts';
import { Network } from '../engine/model/network.ts';
import { report } from '../engine/model/report.ts';
import { Trainer } from '../engine/training/trainer.ts';
import { cell, dense, project } from '../tests/graphs.ts';
import { expectClose } from '../tests/support.ts';
import { generated, plantModel, U, Y } from './support/models.ts';
import { figure, hoverValues, lane, passStep, press, visitWith } from './support/training.ts';

const cursor = (page) => page.getByRole('slider', { name: 'Time cursor' });
const picture = (page, id) =>
  lane(page, id)
    .locator('canvas')
    .first()
    .evaluate((canvas) => canvas.toDataURL());

test('hovering gives the values of the engine, for every layer and delay line', async ({ page }) => {
  const rnn = cell('rnn', 'lstm', 3, { wrappers: [{ type: 'stacked', layers: 2 }] });
  const nodes = [U, { id: 'past', type: 'delay', taps: [1, 3] }, rnn, dense('head', 1), Y];
  const graph = project(nodes, 'u>rnn y>past past>rnn rnn>head head>y', {
    data: generated('plant', { length: 600 }),
    training: { steps: 20, warmup: 4 },
  });
  const splits = splitData(graph, generateTable(graph.data.source));
  const network = new Network(graph, await loadBackend('wasm'));
  for (const trainer = new Trainer(network, splits); !trainer.done; ) trainer.step();
  const [series] = splits.validation;
  const free = report(network, series, { warmup: 4 });

  await visitWith(page, network.toProject());
  for (const name of ['rnn.layer1.h', 'rnn.layer1.c', 'rnn.layer2.h', 'rnn.layer2.c']) {
    expectClose(await hoverValues(page, name, 41, 2), free.states[name][41][2], name, 1e-6);
  }
  expect(await hoverValues(page, 'input u 0', 7)).toEqual([series.columns.get('u')[7]]);
  expectClose(await hoverValues(page, 'output y 0', 89), [series.columns.get('y')[89], ...free.outputs.y[89]]);
  expect(await figure(page, 'error')).toBe(Number(free.rmse.y.toPrecision(4)));

  await page.getByLabel('States of').selectOption('past');
  expectClose(await hoverValues(page, 'past.line', 30, 2), free.states['past.line'][30][2]);
  await page.getByRole('radio', { name: 'One step' }).check();
  const oneStep = report(network, series, { warmup: 4, oneStep: true });
  await expect.poll(() => figure(page, 'error')).toBe(Number(oneStep.rmse.y.toPrecision(4)));
});

test('the maps follow training, and the cursor follows pointer, keys and play', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 10_000_000 }));
  await expect(lane(page, 'rnn.h').locator('canvas')).toHaveAttribute('height', '6');
  const untrained = await picture(page, 'rnn.h');
  await press(page, 'Train');
  await passStep(page, 20);
  await expect.poll(() => picture(page, 'rnn.h')).not.toBe(untrained);
  const early = await picture(page, 'rnn.h');
  await expect.poll(() => picture(page, 'rnn.h')).not.toBe(early);
  await press(page, 'Pause');

  await hoverValues(page, 'rnn.h', 12);
  await page.mouse.down();
  await page.mouse.up();
  await expect(cursor(page)).toHaveValue('12');
  await page.keyboard.press('.');
  await expect(cursor(page)).toHaveValue('13');
  await page.getByRole('button', { name: 'One timestep back' }).click();
  await cursor(page).press('ArrowLeft');
  await expect(cursor(page)).toHaveValue('11');
  await page.getByRole('button', { name: 'Play through time' }).click();
  await expect.poll(async () => Number(await cursor(page).inputValue())).toBeGreaterThan(12);
});

test('shows class probabilities, of any sequence', async ({ page }) => {
  const nodes = [
    { ...U, columns: ['bit'] },
    cell('rnn', 'gru', 4),
    dense('head', 2),
    { ...Y, columns: ['parity'], classes: ['0', '1'], scored: 'last' },
  ];
  await visitWith(page, project(nodes, 'u>rnn rnn>head head>y', { data: generated('parity', { length: 30 }) }));
  const [[even], [odd]] = [await hoverValues(page, 'output y', 29, 0), await hoverValues(page, 'output y', 29, 1)];
  expect(even + odd).toBeCloseTo(1, 10);
  const first = await picture(page, 'input u 0');
  await page.getByLabel('Sequence', { exact: true }).fill('2');
  await page.keyboard.press('Enter');
  await expect.poll(() => picture(page, 'input u 0')).not.toBe(first);
});

test('copes with no input, two outputs and a free run that diverges', async ({ page }) => {
  const nodes = [dense('gain', 2), { ...Y, columns: ['u', 'y'] }];
  const weights = {
    'gain.W': [
      [0.5, 0],
      [0, 3],
    ],
    'gain.b': [0, 1],
  };
  await visitWith(
    page,
    project(nodes, 'y>gain@1 gain>y', { data: generated('plant'), training: { warmup: 0 }, weights }),
  );
  await expect(page.getByText(/The free run diverges at timestep \d+ in node "y"/)).toBeVisible();
  await expect(lane(page, 'output y 0')).toBeVisible();
  expect((await hoverValues(page, 'output y 1', 2))[1]).toBe(13);
});

test('shows 128 units over 10,000 steps of a longer record', async ({ page }) => {
  await visitWith(page, plantModel({}, cell('rnn', 'lstm', 128), 200_000));
  await page.getByLabel('Show', { exact: true }).selectOption('10000');
  await page.getByLabel('From', { exact: true }).fill('20000');
  await page.keyboard.press('Enter');
  await expect(cursor(page)).toHaveAttribute('max', '29999');
  await expect(lane(page, 'rnn.c')).toHaveAttribute('data-rows', '128');
  await lane(page, 'rnn.c').hover();
  await expect(page.getByRole('tooltip')).toContainText(/t = 2[45]\d{3}unit 6\d-?0\.\d{5}/);
});
