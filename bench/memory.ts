// Growth with sequence length, and memory over long runs, on both generated back ends and on two threads.
// Name some of `wasm`, `webgl` and `crew` as arguments to measure only those.
import { chromium, type Page } from '@playwright/test';
import { launchOptions } from '../scripts/chromium.ts';
import type { Call } from '../scripts/in-worker.ts';
import { withWorker } from './speed/runner.ts';
import { printTable } from './table.ts';

// The flag makes the measurement below collect garbage and answer at once, instead of at the next natural collection.
const browser = await chromium.launch({
  ...launchOptions,
  args: [...launchOptions.args, '--enable-blink-features=ForceEagerMeasureMemory'],
});

/** Back-end buffers, and everything that the browser attributes to the page and its worker. */
async function usage(call: Call, page: Page): Promise<number[]> {
  const { bytes } = await page.evaluate<{ bytes: number }>('performance.measureUserAgentSpecificMemory()');
  return [await call<number>('bufferBytes'), bytes];
}

const rows = new Map<string, number[]>();
const record = (name: string, ratio: number): unknown => rows.set(name, [...(rows.get(name) ?? []), ratio]);

const settings = process.argv.length > 2 ? process.argv.slice(2) : ['wasm', 'webgl', 'crew'];
for (const backend of settings) {
  console.error(`Measuring ${backend}`);
  const atLength = (steps: number): Promise<number[]> =>
    withWorker(browser, 'memory', async (call) => [
      await call<number>('timeAtLength', backend, steps),
      await call<number>('bufferBytes'),
    ]);
  // The crew runs the same kernels as wasm, so only its long runs are measured.
  const [short, long] = backend === 'crew' ? [[], []] : [await atLength(1000), await atLength(10_000)];
  record('Time, 10,000 timesteps against 1,000', long[0] / short[0]);
  record('Buffers, 10,000 timesteps against 1,000', long[1] / short[1]);

  const runs = [
    ['train', 1000, 10_000, 'training steps'],
    ['recompile', 200, 200, 'recompiles'],
  ] as const;
  for (const [work, settling, more, what] of runs) {
    await withWorker(browser, 'memory', async (call, page) => {
      await call(work, backend, settling);
      const before = await usage(call, page);
      await call(work, backend, more);
      const after = await usage(call, page);
      record(`Buffers, after ${more.toLocaleString('en')} more ${what}`, after[0] / before[0]);
      record(`Whole worker, after ${more.toLocaleString('en')} more ${what}`, after[1] / before[1]);
    });
  }
}
printTable(
  'Ratios',
  ['', ...settings],
  [...rows].map(([name, ratios]) => [name, ...ratios]),
);
await browser.close();
