// Whole training steps, Unroll on one core beside its peers in the browser, in one run. race.ts has the native ones.
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/chromium.ts';
import { BATCH, type Case, CLASSROOM, LARGE, multiplyAdds, SMALL } from './speed/cases.ts';
import { pytorch } from './speed/native.ts';
import { timeInWorker, withWorker } from './speed/runner.ts';
import { figure, printTable } from './table.ts';

const browser = await chromium.launch(launchOptions);
const torch = pytorch();

type Contender = (which: Case) => Promise<number> | number;
const inWorker =
  (module: string, setting: string): Contender =>
  (which) =>
    timeInWorker(browser, module, setting, which);

const timeRows: (string | number)[][] = [];
async function measure(name: string, contender: Contender): Promise<number[]> {
  console.error(`Timing ${name}`);
  const times = [await contender(SMALL), await contender(LARGE)];
  timeRows.push([name, ...times]);
  return times;
}
const best = (...settings: number[][]): number[] =>
  [0, 1].map((size) => Math.min(...settings.map((times) => times[size])));

const wasm = await measure('Unroll `wasm`', inWorker('unroll', 'wasm'));
const jax = best(
  await measure('jax-js, jit, one thread', inWorker('jax', 'one')),
  await measure('jax-js, jit, all cores', inWorker('jax', 'all')),
);
const webgl = await measure('Unroll `webgl`', inWorker('unroll', 'webgl'));
const layersWebgl = await measure('TensorFlow.js Layers, WebGL', inWorker('tfjs-layers', 'webgl'));
const layers = best(
  layersWebgl,
  await measure('TensorFlow.js Layers, WASM', inWorker('tfjs-layers', 'wasm')),
  await measure('TensorFlow.js Layers, CPU', inWorker('tfjs-layers', 'cpu')),
);

const sizes = [SMALL, LARGE].map(({ units, steps }) => `${units} units, ${steps} steps`);
const ratios = (name: string, ours: number[], theirs: number[]): (string | number)[] => [
  name,
  ...ours.map((time, size) => theirs[size] / time),
];
printTable('Milliseconds for one LSTM training step', ['', ...sizes], timeRows);
printTable(
  'Times faster than the peer',
  ['', ...sizes],
  [
    ratios('`wasm` against the best TensorFlow.js Layers back end', wasm, layers),
    ratios('`wasm` against jax-js with jit', wasm, jax),
    ratios('`webgl` against TensorFlow.js Layers on WebGL', webgl, layersWebgl),
  ],
);

const classroomRows: (string | number)[][] = [];
for (const which of CLASSROOM) {
  const [ours, theirs] = [await timeInWorker(browser, 'unroll', 'wasm', which), torch(which)];
  classroomRows.push([which.model, ours, theirs, theirs / ours]);
}
printTable(`Other models, ${sizes[0]}`, ['', '`wasm` (ms)', 'PyTorch loop (ms)', 'Times faster'], classroomRows);

const awkward: [string, Case, number][] = [
  ['17 units', { ...SMALL, units: 17 }, BATCH],
  ['1 unit', { ...SMALL, units: 1 }, BATCH],
  ['batch 1', SMALL, 1],
  ['output-error, batch 1', { ...SMALL, model: 'output-error' }, 1],
];
const awkwardRows: (string | number)[][] = [];
for (const [name, which, batch] of awkward) {
  const time = await timeInWorker(browser, 'unroll', 'wasm', which, batch);
  awkwardRows.push([name, time, time / wasm[0]]);
}
printTable('Awkward shapes on `wasm`', ['', 'ms', `Against the LSTM of ${sizes[0]}`], awkwardRows);

const peak = await withWorker(browser, 'unroll', (call) => call<number>('peak'));
const shares = [SMALL, LARGE].map((which, size) => `${figure((100 * multiplyAdds(which)) / wasm[size] / peak)}%`);
console.log(
  `\nWebAssembly peak: ${figure(peak / 1e6)} billion multiply-adds a second. Our share: ${shares.join(' and ')}.`,
);
await browser.close();
