// Frame times while a node is dragged, on a small graph and on one of 100 nodes. Run: npx tsx bench/drag.ts
import { chromium, type Page } from '@playwright/test';
import { build, preview } from 'vite';
import { allNodes, centreOf, clearCanvas, node } from '../e2e/support/editor.ts';
import { range, required } from '../engine/collections.ts';
import type { Edge, GraphNode, Project } from '../engine/project/schema.ts';
import { launchOptions } from '../scripts/chromium.ts';

const FRAMES = 160;
const ROW = 10;

/** Rows of an input, dense layers and cells, and an output, each row with a feedback edge. */
function graphOf(rows: number): Project {
  const id = (row: number, column: number): string => `n${row}_${column}`;
  const nodes = range(rows * ROW).map((index): GraphNode => {
    const [row, column] = [Math.floor(index / ROW), index % ROW];
    const place = { id: id(row, column), position: { x: 160 * column, y: 120 * row } };
    if (column === 0) return { ...place, type: 'input', columns: ['u'] };
    if (column === ROW - 1) return { ...place, type: 'output', columns: ['y'] };
    return column % 2 ? { ...place, type: 'cell', cell: 'mgu', size: 2 } : { ...place, type: 'dense', size: 1 };
  });
  const edges = range(rows).flatMap((row): Edge[] => [
    ...range(ROW - 1).map((column) => ({ from: id(row, column), to: id(row, column + 1) })),
    { from: id(row, ROW - 1), to: id(row, 1), delay: 1 },
  ]);
  return { format: 'unroll', version: 1, nodes, edges };
}

/** The page moves the pointer itself, once a frame, so that no frame waits for a message from here. */
async function dragInCircles({ x, y, frames }: { x: number; y: number; frames: number }): Promise<number[]> {
  const times: number[] = [];
  for (let frame = 0; frame <= frames; frame++) {
    times.push(await new Promise<number>(requestAnimationFrame));
    const at = { clientX: x + 60 * Math.sin(frame / 6), clientY: y + 50 * (1 - Math.cos(frame / 6)) };
    dispatchEvent(new MouseEvent('mousemove', { ...at, view: window, buttons: 1 }));
  }
  return times.slice(1).map((time, index) => time - times[index]);
}

async function measure(page: Page, rows: number, zoomSteps = 0): Promise<Record<string, number>> {
  await clearCanvas(page);
  await page.evaluate((text) => navigator.clipboard.writeText(text), JSON.stringify(graphOf(rows)));
  await page.keyboard.press('ControlOrMeta+v');
  await allNodes(page)
    .nth(rows * ROW - 1)
    .waitFor();
  await page.keyboard.press('f');
  for (const _ of range(zoomSteps)) await page.keyboard.press('+');
  const dragged = node(page, `n${Math.floor(rows / 2)}_4`);
  await dragged.click();
  const start = await centreOf(dragged);

  const tools = await page.context().newCDPSession(page);
  await tools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async (): Promise<number> => {
    const { metrics } = await tools.send('Performance.getMetrics');
    return (
      1000 *
      required(
        metrics.find(({ name }) => name === 'TaskDuration'),
        'the task duration',
      ).value
    );
  };
  await page.mouse.down();
  await page.evaluate(dragInCircles, { ...start, frames: FRAMES / 4 });
  const before = await busyMs();
  const frames = (await page.evaluate(dragInCircles, { ...start, frames: FRAMES })).sort((a, b) => a - b);
  const busy = (await busyMs()) - before;
  if ((await centreOf(dragged)).y === start.y) throw new Error('The node did not move, so nothing was measured.');
  await page.mouse.up();
  await tools.detach();
  return {
    'median frame': frames[FRAMES / 2],
    '95th percentile': frames[FRAMES * 0.95],
    'main thread a frame': busy / FRAMES,
  };
}

await build({ logLevel: 'error' });
const server = await preview({ preview: { host: '127.0.0.1', port: Number(process.env.E2E_PORT ?? 4173) } });
// No WebGL is needed, and compositing through its software stand-in would only measure that.
const browser = await chromium.launch({ ...launchOptions, args: [] });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, permissions: ['clipboard-write'] });
  await page.goto(required(server.resolvedUrls?.local[0], 'the address of the server'));
  const small = await measure(page, 1);
  const results = {
    '10 nodes': small,
    '100 nodes, all in sight': await measure(page, 10),
    '100 nodes, close up': await measure(page, 10, 6),
  };
  const described = (times: Record<string, number>): Record<string, string> =>
    Object.fromEntries(
      Object.entries(times).map(([name, ms]) => [name, `${ms.toFixed(1)} ms (${(ms / small[name]).toFixed(2)}×)`]),
    );
  console.table(Object.fromEntries(Object.entries(results).map(([graph, times]) => [graph, described(times)])));
} finally {
  await browser.close();
  await server.close();
}
