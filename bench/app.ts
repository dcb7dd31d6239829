// The built app in Chromium, for the examples: how soon it trains after an edit, how long the page's longest task is
// while it trains, and what the updates for the page cost. Run it with `npx tsx bench/app.ts [name ...]`.
import { readdirSync, readFileSync } from 'node:fs';
import { type Browser, chromium, type Page } from '@playwright/test';
import { build, preview } from 'vite';
import { choosePace, expectBackend, figure, passStep, press, runBar, visitWith } from '../e2e/support/training.ts';
import { required } from '../engine/collections.ts';
import { updateNode } from '../engine/edits/graph.ts';
import { loadProject } from '../engine/files/load.ts';
import { analyse, isError } from '../engine/graph/analyse.ts';
import { type NodeOf, nodesOfType, type Project } from '../engine/project/schema.ts';
import { launchOptions } from '../scripts/chromium.ts';

const EXAMPLES = new URL('../public/examples/', import.meta.url);
const EDITS = 5;
const WATCHED_FOR = 3000;
const TRACED_FOR = 1500;
/** Long enough never to finish while it is measured. */
const STEPS = 100_000;

type Resizable = NodeOf<'cell' | 'dense'>;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds on the CPU. */
  tdur?: number;
  args: { name?: string };
}

/** From the key press that resizes a node until the run bar shows a step of the new model. */
async function timeEdit(page: Page, size: number): Promise<number> {
  const field = page.getByLabel('Size', { exact: true });
  await field.fill(String(size));
  const timer = await runBar(page)
    .getByRole('progressbar')
    .evaluateHandle((bar: HTMLProgressElement, steps) => {
      const endBefore = bar.max;
      const elapsed = new Promise<number>((resolve) => {
        addEventListener(
          'keydown',
          ({ timeStamp }) => {
            // An edit begins a new schedule, which moves the end of the run.
            new MutationObserver(() => {
              if (bar.max !== endBefore && bar.value > bar.max - steps) resolve(performance.now() - timeStamp);
            }).observe(bar, { attributes: true });
          },
          { once: true, capture: true },
        );
      });
      return { elapsed };
    }, STEPS);
  await field.press('Enter');
  return timer.evaluate(({ elapsed }) => elapsed);
}

/** Starts counting tasks of over 50 ms by the clock, as the page itself sees them, and returns a way to get the count. */
async function watchLongTasks(page: Page): Promise<() => Promise<number>> {
  const seen = await page.evaluateHandle(() => {
    const entries: PerformanceEntry[] = [];
    new PerformanceObserver((list) => entries.push(...list.getEntries())).observe({ type: 'longtask' });
    return entries;
  });
  return () => seen.evaluate((entries) => entries.length);
}

/** In milliseconds of CPU time. Tracing competes for the cores, so the clock is not to be trusted while it runs. */
async function longestTask(browser: Browser, page: Page): Promise<number> {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await page.waitForTimeout(TRACED_FOR);
  const { traceEvents }: { traceEvents: TraceEvent[] } = JSON.parse((await browser.stopTracing()).toString());
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const main = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  const tasks = traceEvents.filter((event) => event.name === 'RunTask' && main.has(threadOf(event)));
  if (tasks.length === 0) throw new Error('The trace has no main-thread tasks.');
  return tasks.reduce((most, task) => Math.max(most, task.tdur ?? 0), 0) / 1000;
}

/** The largest node that can grow by itself. Queries, for one, must stay as wide as their keys. */
function nodeToResize(project: Project): Resizable | undefined {
  return [...nodesOfType(project, 'cell'), ...nodesOfType(project, 'dense')]
    .sort((a, b) => b.size - a.size)
    .find(({ id, size }) => !analyse(updateNode<Resizable>(project, id, { size: size + 1 })).problems.some(isError));
}

async function measure(
  browser: Browser,
  baseURL: string,
  project: Project,
  resized: Resizable,
): Promise<Record<string, number>> {
  const page = await browser.newPage({ baseURL, viewport: { width: 1366, height: 768 } });
  await visitWith(page, { ...project, training: { ...project.training, steps: STEPS } });
  await choosePace(page, 'Full speed');
  const longTasks = await watchLongTasks(page);
  await press(page, 'Train');
  await passStep(page, 0);
  await expectBackend(page, 'wasm');
  await page.waitForTimeout(WATCHED_FOR);
  const [overLimit, speed] = [await longTasks(), await figure(page, 'speed')];
  const task = await longestTask(browser, page);
  const note = await runBar(page).getByTitle('Updating the charts').getAttribute('title');

  await page.getByLabel('States of').selectOption(resized.id);
  const edits: number[] = [];
  for (let edit = 1; edit <= EDITS; edit++) edits.push(await timeEdit(page, resized.size + (edit % 2)));
  edits.sort((a, b) => a - b);
  await page.close();
  return {
    'edit to step, median ms': Math.round(edits[EDITS >> 1]),
    'worst ms': Math.round(edits[EDITS - 1]),
    'tasks over 50 ms': overLimit,
    'longest task, CPU ms': Math.round(task),
    'updates %': Number(note?.match(/([\d.]+)%/)?.[1]),
    'steps/s': speed,
  };
}

const wanted = process.argv.slice(2);
await build({ logLevel: 'warn' });
const server = await preview({ preview: { host: '127.0.0.1', port: Number(process.env.E2E_PORT ?? 4173) } });
const browser = await chromium.launch(launchOptions);
try {
  const address = required(server.resolvedUrls, 'the address').local[0];
  const rows: Record<string, Record<string, number>> = {};
  for (const file of readdirSync(EXAMPLES).filter((name) => name.endsWith('.json'))) {
    const name = file.replace('.json', '');
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const project = loadProject(readFileSync(new URL(file, EXAMPLES), 'utf8'));
    const resized = nodeToResize(project);
    console.error(resized ? `Timing ${name}` : `Leaving out ${name}, in which no node can grow by itself`);
    if (resized) rows[name] = await measure(browser, address, project, resized);
  }
  console.table(rows);
} finally {
  await browser.close();
  await server.close();
}
