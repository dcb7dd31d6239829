// Runs the contenders: each measurement in a fresh worker or process, so that none inherits another's state.
import { execFileSync } from 'node:child_process';
import type { Browser, Page } from '@playwright/test';
import { bundle, type Call, type Files, startWorker } from '../../scripts/in-worker.ts';
import { BATCH, type Case, INPUTS, LEARNING_RATE } from './cases.ts';

const bundles = new Map<string, Files>();

export async function withWorker<Result>(
  browser: Browser,
  module: string,
  work: (call: Call, page: Page) => Promise<Result>,
): Promise<Result> {
  const files = bundles.get(module) ?? (await bundle(`bench/speed/${module}.ts`));
  bundles.set(module, files);
  const page = await browser.newPage();
  try {
    return await work(await startWorker(page, files), page);
  } finally {
    await page.close();
  }
}

export function timeInWorker(browser: Browser, module: string, ...args: unknown[]): Promise<number> {
  return withWorker(browser, module, (call) => call<number>('time', ...args));
}

export function timePyTorch(python: string, which: Case): number {
  const argument = JSON.stringify({ ...which, batch: BATCH, inputs: INPUTS, rate: LEARNING_RATE });
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  return Number(execFileSync(python, ['bench/speed/pytorch.py', argument], { env, encoding: 'utf8' }));
}
