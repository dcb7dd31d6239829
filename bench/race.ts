// Unroll against native libraries, in Chromium and in Node, on one core and on all. Run it on an idle machine.
import { availableParallelism } from 'node:os';
import { chromium } from '@playwright/test';
import { required } from '../engine/collections.ts';
import { launchOptions } from '../scripts/chromium.ts';
import { type Case, LARGE, LONG, MODERN, SMALL } from './speed/cases.ts';
import { oneDnn, pytorch, unrollInNode } from './speed/native.ts';
import { timeInWorker, withWorker } from './speed/runner.ts';
import { printTable } from './table.ts';

interface Contender {
  name: string;
  time(which: Case): Promise<number> | number;
}

const ROUNDS = 5;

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

const nameOf = ({ model, units, steps }: Case): string => `\`${model}\`, ${units} × ${steps}`;
const keyOf = (which: Case, { name }: Contender): string => `${nameOf(which)}: ${name}`;
const entries = new Map(
  RACES.flatMap(([which, ...pair]) => pair.map((each) => [keyOf(which, each), () => each.time(which)] as const)),
);

// A shared machine slows down for seconds at a time, so each contender has several turns and its best one counts.
const times = new Map<string, number>();
for (let round = 1; round <= ROUNDS; round++) {
  for (const [key, time] of entries) {
    console.error(`Round ${round}: ${key}`);
    times.set(key, Math.min(await time(), times.get(key) ?? Number.POSITIVE_INFINITY));
  }
}

const rows = RACES.map(([which, ours, theirs]) => {
  const [own, other] = [ours, theirs].map((each) => required(times.get(keyOf(which, each)), each.name));
  return [nameOf(which), ours.name, own, theirs.name, other, other / own];
});
printTable(
  'One training step, on one core unless it says otherwise. Below 1 is a loss.',
  ['Cell, units × timesteps', 'Unroll in', 'ms', 'Against', 'ms', 'Times as fast'],
  rows,
);

const draws = await withWorker(browser, 'in-browser', (call) => call<number>('draws', LONG));
console.log(`\nWebGL draws for a training step of ${nameOf(LONG)}: ${draws}`);
await browser.close();
