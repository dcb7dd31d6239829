// Runs the browser's contenders: each measurement in a fresh worker, so that none inherits another's state.
import type { Browser, Page } from '@playwright/test';
import { bundle, type Call, type Files, startWorker } from '../../scripts/in-worker.ts';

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
