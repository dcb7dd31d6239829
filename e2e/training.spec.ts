import { expect, type Page, test } from '@playwright/test';
import { cell } from '../tests/graphs.ts';
import { saveProjectFile } from './support/files.ts';
import { plantModel } from './support/models.ts';
import {
  backendButton,
  chooseBackend,
  choosePace,
  expectBackend,
  expectPhase,
  figure,
  hoverValues,
  passStep,
  press,
  runBar,
  trainingWorker,
  trainToEnd,
  visitWith,
} from './support/training.ts';

const ENDLESS = { steps: 10_000_000 };

const messages = (page: Page) => page.getByRole('region', { name: 'Messages' });
const expectError = (page: Page) => expect.poll(() => figure(page, 'error'));

/** Starts an endless run, and slows it once it has learned, so that lost weights could not be learned again unseen. */
async function learn(page: Page, model = plantModel(ENDLESS)): Promise<void> {
  await visitWith(page, model);
  await press(page, 'Train');
  await passStep(page, 400);
  await choosePace(page, 'Slow motion');
}

/** An untrained model's loss is about 1. */
async function expectToCarryOn(page: Page): Promise<void> {
  await passStep(page, await figure(page, 'step'));
  expect(await figure(page, 'loss')).toBeLessThan(0.1);
  await expectPhase(page, 'running');
}

test('trains, trains on, resets and undoes the reset; the seed repeats the run', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 150 }));
  const untrained = await figure(page, 'error');
  await trainToEnd(page);
  const trained = await figure(page, 'error');
  expect(trained).toBeLessThan(untrained / 2);
  await trainToEnd(page);
  expect(await figure(page, 'step')).toBe(300);
  const twice = await figure(page, 'error');
  expect(twice).toBeLessThan(trained);

  await press(page, 'Reset the weights');
  await expectError(page).toBe(untrained);
  await page.keyboard.press('Control+z');
  await expectError(page).toBe(twice);
  await page.keyboard.press('Control+Shift+z');
  await expectError(page).toBe(untrained);
  await trainToEnd(page);
  expect(await figure(page, 'error')).toBe(trained);
});

test('the page works during a run, and Pause answers at once', async ({ page }) => {
  const model = plantModel(ENDLESS);
  await learn(page, { ...model, edges: [...model.edges, { from: 'y', to: 'rnn', delay: 1 }] });
  await choosePace(page, 'Full speed');
  await page.getByRole('tab', { name: 'Training' }).click();
  await expect(page.getByRole('img', { name: /^Loss \(log scale\)/ })).toBeVisible();
  await expect(page.getByText(/^Free run of y: RMSE/)).toBeVisible();
  await page.getByRole('radio', { name: 'One step' }).check();
  await expect(page.getByText(/^One step of y: RMSE/)).toBeVisible();
  await expectToCarryOn(page);

  // No round trip to the worker fits between the click and the look at the button.
  const label = await runBar(page)
    .getByRole('button', { name: 'Pause' })
    .evaluate(async (button: HTMLElement) => {
      button.click();
      await Promise.resolve();
      return button.textContent;
    });
  expect(label).toBe('Train');
  await page.getByRole('radio', { name: 'Free run' }).check();
  await expect(page.getByText(/^Free run of y: RMSE/)).toBeVisible();
  const step = await figure(page, 'step');
  await page.keyboard.press('Shift+T');
  await expect.poll(() => figure(page, 'step')).toBe(step + 1);
  await expectPhase(page, 'paused');
});

test('trains with no animation frames and no timers, as in a hidden tab', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 500 }));
  await choosePace(page, 'Full speed');
  const stopClocks = () =>
    void Object.assign(globalThis, { requestAnimationFrame() {}, setTimeout() {}, setInterval() {} });
  await trainingWorker(page).evaluate(stopClocks);
  await page.evaluate(stopClocks);
  await page.keyboard.press('t');
  await expectPhase(page, 'finished');
});

test('a large model trains on several cores without special headers, and a worker that ends is replaced', async ({
  page,
}) => {
  await visitWith(page, plantModel({ ...ENDLESS, batchSize: 32, window: 48 }, cell('rnn', 'gru', 48)));
  test.skip(await page.evaluate(() => navigator.hardwareConcurrency < 2), 'This machine has one core.');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  const members = () => page.workers().filter((worker) => /\/gradient[^/]*$/.test(worker.url()));
  await choosePace(page, 'Full speed');
  await press(page, 'Train');
  await backendButton(page).click();
  await expect(page.getByRole('menu')).toContainText(/SIMD, on \d cores/);
  await page.keyboard.press('Escape');

  const [first] = members();
  const replacement = page.waitForEvent('worker', (worker) => /\/gradient[^/]*$/.test(worker.url()));
  await first.evaluate(() => void setTimeout(close));
  await passStep(page, await figure(page, 'step'));
  await replacement;
  await expect(messages(page)).not.toContainText('stopped');
  await press(page, 'Pause');
  await expect.poll(members).toEqual([]);
});

test('an edit in mid-run keeps the weights, and one that cannot train says why', async ({ page }) => {
  await learn(page);
  await page.getByRole('tab', { name: 'Training' }).click();
  await page.getByLabel('Warm-up', { exact: true }).fill('16');
  await page.keyboard.press('Enter');
  await expect(runBar(page)).toContainText('Waiting. The warm-up (16) leaves nothing');
  await page.getByLabel('Warm-up', { exact: true }).blur();
  await page.keyboard.press('Control+z');
  await expectToCarryOn(page);
});

test('without WebGL in the worker it falls back, and says so', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 50 }));
  await trainingWorker(page).evaluate(() => {
    OffscreenCanvas.prototype.getContext = () => null;
  });
  await chooseBackend(page, 'webgl');
  await expect(messages(page)).toContainText(/WebGL.*Running on WebAssembly relaxed SIMD instead/);
  await expect(backendButton(page)).toHaveAttribute('title', /Running on WebAssembly relaxed SIMD instead/);
  await trainToEnd(page);
  await expectBackend(page, 'wasm');
  expect((await hoverValues(page, 'rnn.h', 20))[0]).not.toBe(0);
});

test('the reference back end loads in the built app, and trains', async ({ page }) => {
  await visitWith(page, plantModel({ steps: 3 }));
  await chooseBackend(page, 'tfjs');
  await trainToEnd(page);
  await expectBackend(page, 'tfjs');
  expect(await figure(page, 'loss')).toBeGreaterThan(0);
});

test('switches to WebGL in mid-run, and resumes on the CPU when the context is lost', async ({ page }) => {
  await learn(page);
  await trainingWorker(page).evaluate(() => {
    const { getContext } = OffscreenCanvas.prototype;
    globalThis.contexts = [];
    OffscreenCanvas.prototype.getContext = function (...args) {
      const context = getContext.apply(this, args);
      globalThis.contexts.push(context);
      return context;
    };
  });
  await chooseBackend(page, 'webgl');
  await expectBackend(page, 'webgl');
  await expectToCarryOn(page);

  await trainingWorker(page).evaluate(() => {
    for (const context of globalThis.contexts) context?.getExtension('WEBGL_lose_context')?.loseContext();
  });
  await expectBackend(page, 'wasm');
  await expect(messages(page)).toContainText(/WebGL context.*CPU/);
  await expectToCarryOn(page);
});

test('a GPU that goes wrong for an edited model is refused with the reason, and the CPU carries on', async ({
  page,
}) => {
  await learn(page);
  await chooseBackend(page, 'webgl');
  await expectBackend(page, 'webgl');
  await expectToCarryOn(page);
  // From now on, new shaders with several targets leave their second one a tenth short.
  await trainingWorker(page).evaluate(() => {
    const { shaderSource } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
      shaderSource.call(this, shader, source.replace('\nout1 = ', '\nout1 = 0.9 * '));
    };
  });
  await page.getByRole('tab', { name: 'Training' }).click();
  await page.getByLabel('Window', { exact: true }).fill('20');
  await page.keyboard.press('Enter');
  await expect(messages(page)).toContainText(/GPU was refused.*differ by [\d.]+%.*carries on with the CPU/);
  await expectBackend(page, 'wasm');
  await expectToCarryOn(page);
});

test('a loss that is not a number stops the run, with the node, the timestep and a remedy', async ({ page }) => {
  const unbounded = cell('rnn', 'rnn', 4, { options: { act: 'identity' } });
  await visitWith(page, plantModel({ learningRate: 100, window: 64 }, unbounded));
  const lastGood = await figure(page, 'error');
  await press(page, 'Train');
  await expect(messages(page)).toContainText(/node "rnn".*timestep \d+.*Lower the learning rate/);
  await expectPhase(page, 'paused');
  await expect(messages(page)).toContainText(`stopped at step ${await figure(page, 'step')}:`);
  expect(await figure(page, 'error')).toBe(lastGood);
  await expect(page.locator('[data-node="rnn"] [data-problem="error"]')).toBeVisible();
});

const MISHAPS: Record<string, { cause(page: Page): Promise<unknown>; message: RegExp }> = {
  'a crashed worker': {
    cause: (page) => trainingWorker(page).evaluate(() => void setTimeout(() => reportError(new Error('Out of order')))),
    message: /Out of order.*restarted from step [1-9]/,
  },
  'a silently killed worker': {
    cause: (page) => trainingWorker(page).evaluate(() => void setTimeout(() => close())),
    message: /browser ended it.*restarted from step [1-9]/,
  },
  'a reload': { cause: (page) => page.reload(), message: /carries on from step [1-9]/ },
};

for (const [mishap, { cause, message }] of Object.entries(MISHAPS)) {
  test(`after ${mishap} in mid-run, training ends with the weights of an unbroken run`, async ({ page }) => {
    await visitWith(page, plantModel({ steps: 300, keepBest: false }));
    await choosePace(page, 'Slow motion');
    await press(page, 'Train');
    await passStep(page, 15);
    await cause(page);
    await expect(messages(page)).toContainText(message);
    await choosePace(page, 'Full speed');
    await expectPhase(page, 'finished');
    expect(await figure(page, 'step')).toBe(300);
    const { weights } = await saveProjectFile(page);

    await press(page, 'Reset the weights');
    await expectPhase(page, 'ready');
    await trainToEnd(page);
    expect((await saveProjectFile(page)).weights).toEqual(weights);
  });
}

test('a paused run is still paused after a reload, at its step', async ({ page }) => {
  await learn(page);
  await press(page, 'Pause');
  // Saving waits for the worker's last step.
  await saveProjectFile(page);
  const step = await figure(page, 'step');
  await page.reload();
  await expectPhase(page, 'paused');
  await page.keyboard.press('Shift+T');
  await expect.poll(() => figure(page, 'step')).toBe(step + 1);
});
