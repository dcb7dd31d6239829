// Unroll against native libraries, in Chromium and in Node, on one core and on all. Run it on an idle machine.
import { availableParallelism } from 'node:os';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/chromium.ts';
import { type Case, LARGE, LONG, MODERN, SMALL } from './speed/cases.ts';
import { oneDnn, pytorch, unrollInNode } from './speed/native.ts';
import { timeInWorker, withWorker } from './speed/runner.ts';
import { printTable } from './table.ts';

const browser = await chromium.launch(launchOptions);
const cores = availableParallelism();
const node = `Node ${process.versions.node.split('.')[0]}`;
const [torch, dnnl] = [pytorch(), oneDnn()];
const inChromium = (which: Case, threads = 1): Promise<number> => timeInWorker(browser, 'in-browser', which, threads);

const timeRows: (string | number)[][] = [];
async function measure(name: string, contender: (which: Case) => Promise<number> | number): Promise<number[]> {
  console.error(`Timing ${name}`);
  const times = [await contender(SMALL), await contender(LARGE)];
  timeRows.push([name, ...times]);
  return times;
}

const chromiumOne = await measure('Unroll in Chromium, one core', inChromium);
const chromiumAll = await measure(`Unroll in Chromium, ${cores} cores`, (which) => inChromium(which, cores));
const nodeOne = await measure(`Unroll in ${node}, one core`, unrollInNode);
const nodeAll = await measure(`Unroll in ${node}, ${cores} cores`, (which) => unrollInNode(which, cores));
const dnnlOne = await measure('oneDNN, one thread', dnnl);
const dnnlAll = await measure(`oneDNN, ${cores} threads`, (which) => dnnl(which, cores));
const torchOne = await measure('PyTorch `nn.LSTM`, one thread', torch);

const header = ['', ...[SMALL, LARGE].map(({ units, steps }) => `${units} units, ${steps} steps`)];
const speed = (name: string, own: number[], other: number[]): (string | number)[] => [
  name,
  ...own.map((time, size) => other[size] / time),
];
printTable('Milliseconds for one LSTM training step', header, timeRows);
printTable('Times as fast; below 1 is a loss', header, [
  speed('Chromium, one core, against oneDNN on one thread', chromiumOne, dnnlOne),
  speed(`Chromium, ${cores} cores, against oneDNN on one thread`, chromiumAll, dnnlOne),
  speed(`Chromium, ${cores} cores, against oneDNN on ${cores} threads`, chromiumAll, dnnlAll),
  speed(`Chromium, ${cores} cores, against PyTorch on one thread`, chromiumAll, torchOne),
  speed(`${node}, one core, against PyTorch on one thread`, nodeOne, torchOne),
  speed(`${cores} cores against one, in Chromium`, chromiumAll, chromiumOne),
  speed(`${cores} cores against one, in ${node}`, nodeAll, nodeOne),
  speed(`Chromium against ${node}, one core`, chromiumOne, nodeOne),
]);

const modernRows: (string | number)[][] = [];
for (const which of MODERN) {
  const [ours, theirs] = [await inChromium(which), torch(which)];
  modernRows.push([which.model, ours, theirs, theirs / ours]);
}
printTable(
  `Modern cells on one core, ${header[1]}`,
  ['', 'Unroll (ms)', 'PyTorch loop (ms)', 'Times as fast'],
  modernRows,
);

const draws = await withWorker(browser, 'in-browser', (call) => call<number>('draws', LONG));
console.log(`\nWebGL draws for a ${LONG.model} training step of ${LONG.steps} timesteps: ${draws}`);
await browser.close();
