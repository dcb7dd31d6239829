// How loading scales from 100,000 to 1,000,000 rows: time and memory of the reader, then the page in Chromium.
// Run `npx vite build`, then `npx tsx bench/data.ts`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, chromium } from '@playwright/test';
import { preview } from 'vite';
import { readTable } from '../engine/data/read-table.ts';
import { Random } from '../engine/random.ts';
import { launchOptions } from '../scripts/chromium.ts';

const SIZES = [100_000, 1_000_000];
const PORT = Number(process.env.E2E_PORT ?? 4173);

type Figures = Record<string, number>;

function writeLog(path: string, rows: number): void {
  const random = new Random(1);
  const line = (row: number): string => `${row / 100},${random.normal().toFixed(6)},${random.normal().toFixed(6)}`;
  writeFileSync(path, `time,u,y\n${Array.from({ length: rows }, (_, row) => line(row)).join('\n')}\n`);
}

/** Runs in a process of its own, since a process knows only its highest memory use ever. */
async function measureReader(path: string): Promise<Figures> {
  const [before, began] = [process.memoryUsage().rss, process.cpuUsage()];
  await readTable(readFileSync(path), 'log.csv');
  const { user, system } = process.cpuUsage(began);
  const peak = process.resourceUsage().maxRSS * 1024;
  return { 'reader, CPU ms': (user + system) / 1000, 'reader, peak MB': (peak - before) / 1e6 };
}

interface TraceEvent {
  name: string;
  tid: number;
  /** Microseconds for which the thread really ran, which other work on the machine does not inflate. */
  tdur?: number;
  args: { name?: string };
}

function longestTask(events: TraceEvent[]): number {
  const mainThreads = events.filter(({ args }) => args.name === 'CrRendererMain').map(({ tid }) => tid);
  const tasks = events.filter(({ name, tid }) => name === 'RunTask' && mainThreads.includes(tid));
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur), 0) / 1000;
}

async function measurePage(browser: Browser, path: string, rows: number): Promise<Figures> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(`http://127.0.0.1:${PORT}/`, { waitUntil: 'networkidle' });
  await page.getByRole('tab', { name: 'Data' }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open file' }).click(),
  ]);
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  const began = performance.now();
  await chooser.setFiles(path);
  await page
    .getByRole('region', { name: 'Source' })
    .getByText(`${rows.toLocaleString('en')} rows`)
    .waitFor({ timeout: 120_000 });
  await page.locator('[data-part="test"]').first().waitFor();
  const elapsed = performance.now() - began;
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  const longest = longestTask(JSON.parse(String(await browser.stopTracing())).traceEvents);
  await page.close();
  return { 'page, ms until plotted': elapsed, 'page, longest task, CPU ms': longest };
}

async function compareSizes(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'unroll-bench-'));
  const server = await preview({ preview: { host: '127.0.0.1', port: PORT, strictPort: true } });
  const browser = await chromium.launch(launchOptions);
  try {
    const results: Figures[] = [];
    for (const rows of SIZES) {
      const path = join(folder, `${rows}.csv`);
      writeLog(path, rows);
      const reader = execFileSync(process.execPath, [...process.execArgv, process.argv[1], path], { encoding: 'utf8' });
      results.push({ ...JSON.parse(reader), ...(await measurePage(browser, path, rows)) });
    }
    const [small, large] = results;
    const compared = Object.keys(small).map((name) => [
      name,
      {
        '100k rows': Math.round(small[name]),
        '1M rows': Math.round(large[name]),
        ratio: Number((large[name] / small[name]).toFixed(1)),
      },
    ]);
    console.table(Object.fromEntries(compared));
  } finally {
    await browser.close();
    await server.close();
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) console.log(JSON.stringify(await measureReader(process.argv[2])));
else await compareSizes();
