// Frame times while the time cursor is dragged, over a small recording and a huge one. Run: npx tsx bench/scrub.ts
// The cell is selected, so its gates, its strip on the canvas and its worked equations all follow the cursor.
import { type Browser, chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { selectNode } from '../e2e/support/editor.ts';
import { lane, visitWith } from '../e2e/support/training.ts';
import { required } from '../engine/collections.ts';
import { launchOptions } from '../scripts/chromium.ts';
import { lstmOf } from './lstm.ts';
import { printTable } from './table.ts';

const FRAMES = 240;
const CASES = [
  { units: 8, steps: 300 },
  { units: 128, steps: 10_000 },
];

/** The page moves the held pointer itself, once a frame. Counts the frames that showed another step than the last. */
async function sweep(plot: Element, frames: number): Promise<{ gaps: number[]; moves: number }> {
  const { left, top, width } = plot.getBoundingClientRect();
  const shown = document.querySelector<HTMLInputElement>('[aria-label="Time cursor"]');
  const gaps: number[] = [];
  let [moves, step, then] = [0, shown?.value, await new Promise<number>(requestAnimationFrame)];
  while (gaps.length < frames) {
    const clientX = left + width * (0.05 + (0.9 * (gaps.length % 60)) / 60);
    plot.dispatchEvent(new PointerEvent('pointermove', { bubbles: true, pointerId: 1, clientX, clientY: top + 5 }));
    const now = await new Promise<number>(requestAnimationFrame);
    gaps.push(now - then);
    moves += Number(shown?.value !== step);
    [then, step] = [now, shown?.value];
  }
  return { gaps: gaps.sort((a, b) => a - b), moves };
}

/** Median and 95th percentile frame, and the main thread's own time for a frame, in milliseconds. */
async function measure(browser: Browser, baseURL: string, { units, steps }: (typeof CASES)[number]): Promise<number[]> {
  const page = await browser.newPage({ baseURL, viewport: { width: 1366, height: 768 } });
  await visitWith(page, lstmOf(units));
  await selectNode(page, 'rnn');
  await page.getByLabel('Show', { exact: true }).selectOption(String(steps));
  await page.locator(`[data-lane="rnn.f"][data-steps="${steps}"][data-rows="${units}"]`).waitFor();
  await page.locator('[data-worked="f"]').waitFor();
  const plot = lane(page, 'rnn.h');
  await plot.hover();
  await page.mouse.down();
  await plot.evaluate(sweep, FRAMES / 4);

  const tools = await page.context().newCDPSession(page);
  await tools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const { gaps, moves } = await plot.evaluate(sweep, FRAMES);
  const { metrics } = await tools.send('Performance.getMetrics');
  if (moves < FRAMES / 2) throw new Error(`The cursor moved in only ${moves} of ${FRAMES} frames.`);
  const busy = required(
    metrics.find(({ name }) => name === 'TaskDuration'),
    'the task duration',
  );
  await page.close();
  return [gaps[FRAMES / 2], gaps[FRAMES * 0.95], (1000 * busy.value) / FRAMES];
}

await build({ logLevel: 'error' });
const server = await preview({ preview: { host: '127.0.0.1', port: Number(process.env.E2E_PORT ?? 4173) } });
// Without the arguments that turn on software WebGL, which would slow compositing down.
const browser = await chromium.launch({ ...launchOptions, args: [] });
try {
  const address = required(server.resolvedUrls, 'the address').local[0];
  const [small, large] = [await measure(browser, address, CASES[0]), await measure(browser, address, CASES[1])];
  printTable(
    'Scrubbing an LSTM with its gates and equations shown, in milliseconds',
    ['', ...CASES.map(({ units, steps }) => `${units} units × ${steps.toLocaleString('en')} steps`), 'Ratio'],
    ['Median frame', '95th percentile', 'Main thread a frame'].map((name, row) => [
      name,
      small[row],
      large[row],
      large[row] / small[row],
    ]),
  );
} finally {
  await browser.close();
  await server.close();
}
