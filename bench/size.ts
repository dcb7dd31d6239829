// The gzipped script that a first visit fetches in Chromium, until the graph is drawn and the inspector shows the
// model. Run it with `npx tsx bench/size.ts` after a build.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { allNodes } from '../e2e/support/editor.ts';
import { required } from '../engine/collections.ts';
import { launchOptions } from '../scripts/chromium.ts';
import { printTable } from './table.ts';

/** In gzipped kilobytes, workers included. */
const BUDGET = 400;

const server = await preview({ preview: { host: '127.0.0.1', port: Number(process.env.E2E_PORT ?? 4173) } });
const browser = await chromium.launch(launchOptions);
try {
  // The service worker fetches the rest of the app in the background, and nothing waits for it.
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block' });
  const scripts = new Set<string>();
  page.context().on('request', (request) => request.url().endsWith('.js') && scripts.add(request.url()));
  await page.goto(required(server.resolvedUrls?.local[0], 'the address of the preview'));
  await allNodes(page).first().waitFor();
  await page.getByRole('slider', { name: 'Time cursor' }).waitFor();
  const fetched = [...scripts];
  const ofPage = await page.evaluate(() => [
    ...[...document.scripts].map(({ src }) => src),
    ...[...document.querySelectorAll('link')].map(({ href }) => href),
  ]);

  const kilobytes = (url: string): number =>
    gzipSync(readFileSync(join(server.config.build.outDir, new URL(url).pathname))).length / 1000;
  const total = (urls: string[]): number => urls.reduce((sum, url) => sum + kilobytes(url), 0);
  printTable(
    'Script of the first screen',
    ['Script', 'Gzipped kB'],
    [
      ...fetched.map((url) => [`${basename(url)}${ofPage.includes(url) ? '' : ' (worker)'}`, kilobytes(url)]),
      ['The page: the graph can be edited', total(fetched.filter((url) => ofPage.includes(url)))],
      ['With its workers: the model runs', total(fetched)],
      ['Budget', BUDGET],
    ],
  );
  if (total(fetched) > BUDGET) {
    console.error(`The first screen is over its budget of ${BUDGET} kB. Load what it does not need with import().`);
    process.exitCode = 1;
  }
} finally {
  await browser.close();
  await server.close();
}
