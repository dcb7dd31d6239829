// Unroll against native libraries, in Chromium and in Node, on one core and on all. Run it on an idle machine.
import { availableParallelism } from 'node:os';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/chromium.ts';
import { type Case, LARGE, LONG, MODERN, SMALL } from './speed/cases.ts';
import { oneDnn, pytorch, unrollInNode } from './speed/native.ts';
import { timeInWorker, withWorker } from './speed/runner.ts';
import { printTable } from './table.ts';

interface Contender {
  name: string;
  time(which: Case): Promise<number> | number;
}

const browser = await chromium.launch(launchOptions);

function onOneAndAll(name: string, time: (which: Case, cores: number) => Promise<number> | number): Contender[] {
  return [1, availableParallelism()].map((cores) => ({
    name: cores === 1 ? name : `${name}, ${cores} cores`,
    time: (which) => time(which, cores),
  }));
}

const [chromiumOne, chromiumAll] = onOneAndAll('Chromium', (...args) => timeInWorker(browser, 'in-browser', ...args));
const [nodeOne, nodeAll] = onOneAndAll(`Node ${process.versions.node.split('.')[0]}`, unrollInNode);
const [dnnlOne, dnnlAll] = onOneAndAll('oneDNN', oneDnn());
const torch = { name: 'PyTorch', time: pytorch() };

const RACES: [Case, Contender, Contender][] = [
  [SMALL, chromiumOne, dnnlOne],
  [SMALL, chromiumOne, torch],
  [SMALL, chromiumOne, nodeOne],
  [LARGE, chromiumOne, dnnlOne],
  [LARGE, chromiumAll, dnnlOne],
  [LARGE, chromiumAll, dnnlAll],
  [LARGE, chromiumAll, torch],
  [LARGE, nodeOne, torch],
  [LARGE, chromiumOne, nodeOne],
  [LARGE, chromiumAll, chromiumOne],
  [LARGE, nodeAll, nodeOne],
  ...MODERN.map((which): [Case, Contender, Contender] => [which, chromiumOne, torch]),
];

const times = new Map<string, number>();
const nameOf = ({ model, units, steps }: Case): string => `\`${model}\`, ${units} × ${steps}`;
async function timeOnce(which: Case, { name, time }: Contender): Promise<number> {
  const key = `${nameOf(which)}: ${name}`;
  if (!times.has(key)) console.error(`Timing ${key}`);
  const milliseconds = times.get(key) ?? (await time(which));
  times.set(key, milliseconds);
  return milliseconds;
}

const rows: (string | number)[][] = [];
for (const [which, ours, theirs] of RACES) {
  const [own, other] = [await timeOnce(which, ours), await timeOnce(which, theirs)];
  rows.push([nameOf(which), ours.name, own, theirs.name, other, other / own]);
}
printTable(
  'One training step, on one core unless it says otherwise. Below 1 is a loss.',
  ['Cell, units × timesteps', 'Unroll in', 'ms', 'Against', 'ms', 'Times as fast'],
  rows,
);

const draws = await withWorker(browser, 'in-browser', (call) => call<number>('draws', LONG));
console.log(`\nWebGL draws for a training step of ${nameOf(LONG)}: ${draws}`);
await browser.close();
