import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, type Page, test } from '@playwright/test';
import sirv from 'sirv';
import { canvas, selectNode } from './support/editor.ts';
import { downloaded, projectName, renameProject } from './support/files.ts';
import { passStep, press } from './support/training.ts';

const FOLDER = '/school/unroll';

test.use({ serviceWorkers: 'allow' });

let host: Server;
let address: string;
let release = 1;

// A plain static host, with the app in a folder.
test.beforeEach(async () => {
  const files = sirv('dist/app');
  host = createServer((request, response) => {
    if (!request.url.startsWith(`${FOLDER}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length);
    if (request.url !== '/sw.js') return files(request, response);
    response.setHeader('Content-Type', 'text/javascript').end(`${readFileSync('dist/app/sw.js')}\n// ${release}`);
  });
  await new Promise<void>((resolve) => host.listen(0, '127.0.0.1', resolve));
  address = `http://127.0.0.1:${(host.address() as AddressInfo).port}${FOLDER}/`;
});

test.afterEach(stopHost);

function stopHost(): void {
  host.close();
  host.closeAllConnections();
}

async function install(page: Page): Promise<void> {
  await page.goto(address);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
}

test('after one visit it reloads and trains offline, within its folder and its policy', async ({ page, context }) => {
  const faults: string[] = [];
  context.on('request', (request) => {
    if (!request.url().startsWith(address) && !/^(blob|data):/.test(request.url())) faults.push(request.url());
  });
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => console.error(event.violatedDirective, event.blockedURI)),
  );
  await install(page);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toContain("script-src 'self' 'wasm-unsafe-eval';");
  const { errors } = await (await context.newCDPSession(page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);

  stopHost();
  await page.reload();
  await page.getByRole('button', { name: 'Examples' }).click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Mauna Loa/ })
    .first()
    .click();
  await expect(projectName(page)).toHaveValue(/Mauna Loa/);
  await press(page, 'Train');
  await passStep(page, 10);
  const { nodes } = JSON.parse(readFileSync('public/examples/lstm-co2.json', 'utf8'));
  await selectNode(page, nodes.find(({ type }) => type === 'cell').id);
  await expect(page.locator('.katex').first()).toBeVisible();
  for (const name of ['Training', 'Data', 'Results']) {
    await page.getByRole('tab', { name }).click();
    await expect(page.getByRole('tabpanel', { name })).not.toBeEmpty();
  }
  await canvas(page).getByRole('button', { name: 'More graph actions' }).click();
  expect(await downloaded(page, () => page.getByRole('menuitem', { name: /as PNG/ }).click())).toContain('PNG');
  await page.getByRole('button', { name: 'Lessons', exact: true }).click();
  await page.getByRole('button', { name: /What a state is/ }).click();
  await expect(projectName(page)).not.toHaveValue(/Mauna Loa/);
  await page.getByRole('button', { name: 'Help', exact: true }).click();
  await expect(page.getByRole('article').getByRole('img').first()).not.toHaveJSProperty('naturalWidth', 0);
  expect(faults).toEqual([]);
});

test('an update waits to be asked for, and keeps the open work', async ({ page }) => {
  await install(page);
  await expect(page.getByText('A new version')).toHaveCount(0);
  release++;
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText('A new version of Unroll is ready')).toBeVisible();
  await renameProject(page, 'Half done');
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Save and update' }).click()]);
  await expect(projectName(page)).toHaveValue('Half done');
  expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
});
