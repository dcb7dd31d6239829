// Drives the run bar and reads the inspector, as a user would.
import { expect as expectSoon, type Locator, type Page, type Worker } from '@playwright/test';

// The benchmark uses these helpers too, without the test runner's settings.
const expect = expectSoon.configure({ timeout: 30_000 });

const BACKEND_LABELS = { auto: 'Automatic', wasm: 'WASM', webgl: 'WebGL', tfjs: 'TF.js' };

export function runBar(page: Page): Locator {
  return page.getByRole('region', { name: 'Training controls' });
}

export function backendButton(page: Page): Locator {
  return runBar(page).getByRole('button', { name: /^Runs on/ });
}

/** Visits the app with this project in place of the first example, and waits until the inspector shows it. */
export async function visitWith(page: Page, project: object): Promise<void> {
  await page.route('**/examples/output-error.json', (route) => route.fulfill({ json: project }));
  await page.goto('./');
  await expect(page.getByRole('slider', { name: 'Time cursor' })).toBeVisible();
}

export async function press(
  page: Page,
  name: 'Train' | 'Pause' | 'Take one training step' | 'Reset the weights',
): Promise<void> {
  await runBar(page).getByRole('button', { name, exact: true }).click();
}

export async function expectPhase(
  page: Page,
  phase: 'ready' | 'running' | 'paused' | 'finished',
  timeout?: number,
): Promise<void> {
  await expect(runBar(page)).toHaveAttribute('data-phase', phase, { timeout });
}

export async function trainToEnd(page: Page, timeout = 90_000): Promise<void> {
  const before = await figure(page, 'step');
  await press(page, 'Train');
  await passStep(page, before);
  await expectPhase(page, 'finished', timeout);
}

/** `error` is the inspector's first score, and the others are the run bar's. */
export async function figure(page: Page, name: 'step' | 'loss' | 'speed' | 'error'): Promise<number> {
  const text = await page.locator(`[data-figure="${name}"]`).first().innerText();
  return Number(text.replaceAll(',', ''));
}

export async function passStep(page: Page, step: number): Promise<void> {
  await expect.poll(() => figure(page, 'step'), { intervals: [50] }).toBeGreaterThan(step);
}

async function chooseFromRunMenu(page: Page, label: string): Promise<void> {
  await backendButton(page).click();
  await page.getByRole('menuitemradio', { name: new RegExp(`^${label}`) }).click();
  await expect(page.getByRole('menu')).toBeHidden();
}

export async function chooseBackend(page: Page, choice: keyof typeof BACKEND_LABELS): Promise<void> {
  await chooseFromRunMenu(page, BACKEND_LABELS[choice]);
}

export async function choosePace(
  page: Page,
  pace: 'Ease in' | 'Full speed' | 'Classroom' | 'Slow motion',
): Promise<void> {
  await chooseFromRunMenu(page, pace);
}

/** The back end that the worker says it is on, whatever was asked for. */
export async function expectBackend(page: Page, name: 'wasm' | 'webgl' | 'tfjs'): Promise<void> {
  await expect(backendButton(page)).toHaveAttribute('data-backend', name);
}

export function trainingWorker(page: Page): Worker {
  const worker = page.workers().findLast((each) => /\/training[^/]*$/.test(each.url()));
  if (!worker) throw new Error('The page has no training worker.');
  return worker;
}

/** A signal's name, such as `rnn.h`, or `input <node> <column index>`, or `output <node> <column index>`. */
export function lane(page: Page, id: string): Locator {
  return page.locator(`[data-lane="${id}"]`);
}

/** The exact values under the pointer: one for a heat map, target and prediction for an output. Both count from 0. */
export async function hoverValues(page: Page, id: string, step: number, row = 0): Promise<number[]> {
  const plot = lane(page, id);
  const { x, y } = await plot.evaluate(
    ({ dataset, clientWidth, clientHeight }, at) => ({
      x: ((at.step + 0.5) * clientWidth) / Number(dataset.steps),
      y: ((at.row + 0.5) * clientHeight) / Number(dataset.rows),
    }),
    { step, row },
  );
  await plot.hover({ position: { x, y } });
  const first = Number(await page.getByRole('slider', { name: 'Time cursor' }).getAttribute('min'));
  const readout = page.getByRole('tooltip');
  await expect(readout.locator('p')).toHaveText(new RegExp(`t = ${first + step}$`));
  return (await readout.locator('dd').allInnerTexts()).map(Number);
}
