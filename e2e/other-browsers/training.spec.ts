import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import sirv from 'sirv';
import { type Browser, type Defer, startFirefox, startWebKit } from './browsers.ts';

/** WebDriver cannot reach into a worker, so the server adds this to it. Any message takes its WebGL contexts away. */
const CONTEXT_TAKER = `;{
  const { getContext } = OffscreenCanvas.prototype;
  OffscreenCanvas.prototype.getContext = function (...args) {
    const context = getContext.apply(this, args);
    globalThis.taker = new BroadcastChannel('lose context');
    taker.onmessage = () => context.getExtension('WEBGL_lose_context').loseContext();
    return context;
  };
}`;

const BAR = '[aria-label="Training controls"]';

const cleanUps: (() => unknown)[] = [];
const defer: Defer = (cleanUp) => void cleanUps.unshift(cleanUp);
test.afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0)) await Promise.allSettled([cleanUp()]);
});

async function serve(): Promise<string> {
  const files = sirv('dist/app');
  const server = createServer((request, response) => {
    if (!/^\/assets\/training-[\w-]+\.js$/.test(request.url)) return files(request, response);
    response.setHeader('Content-Type', 'text/javascript').end(readFileSync(`dist/app${request.url}`) + CONTEXT_TAKER);
  });
  defer(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

/** The app as a newcomer finds it, with the first example open. */
async function openApp(start: (home: string, defer: Defer) => Promise<Browser>) {
  const home = mkdtempSync(join(tmpdir(), 'unroll-'));
  defer(() => rm(home, { recursive: true, force: true, maxRetries: 5 }));
  const address = await serve();
  const { visit, evaluate } = await start(home, defer);
  await visit(address);

  const read = (selector: string, property: string) => evaluate(`document.querySelector('${selector}')?.${property}`);
  const expectRead = (selector: string, property: string) => expect.poll(() => read(selector, property));
  const figure = async (name: string) =>
    Number(String(await read(`[data-figure="${name}"]`, 'textContent')).replaceAll(',', ''));
  const click = (selector: string, label: string) =>
    expect
      .poll(() =>
        evaluate(`[...document.querySelectorAll('${selector}')]
          .filter((element) => element.textContent.startsWith('${label}')).slice(0, 1).map((element) => element.click()).length`),
      )
      .toBe(1);
  await expect.poll(() => figure('error')).toBeGreaterThan(0);
  const untrained = await figure('error');

  return {
    evaluate,
    figure,
    train: () => click(`${BAR} button`, 'Train'),
    async choose(label: string) {
      await read('[data-backend]', `dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }))`);
      await click('[role="menuitemradio"]', label);
      await expectRead('[role="menu"]', 'role').toBeFalsy();
    },
    async expectBackend(name: string) {
      const reason = String(await read('[data-backend]', 'title'));
      expect(await read('[data-backend]', 'dataset.backend'), reason).toBe(name);
    },
    expectMessage: (text: RegExp) => expectRead('[aria-label="Messages"]', 'textContent').toMatch(text),
    async expectToLearn() {
      await expectRead(BAR, 'dataset.phase').toBe('finished');
      await expect.poll(() => figure('error')).toBeLessThan(untrained / 4);
    },
  };
}

for (const [name, start] of Object.entries({ WebKit: startWebKit, Firefox: startFirefox })) {
  test(`${name} trains the first example`, async () => {
    const app = await openApp(start);
    await app.train();
    await app.expectToLearn();
    await app.expectBackend('wasm');
  });
}

test('WebKit trains on WebGL, and finishes on the CPU when the context is lost', async () => {
  const app = await openApp(startWebKit);
  await app.choose('Slow motion');
  await app.choose('WebGL');
  await app.train();
  await expect.poll(() => app.figure('step')).toBeGreaterThan(2);
  await app.expectBackend('webgl');

  await app.evaluate(`new BroadcastChannel('lose context').postMessage('now')`);
  await app.expectMessage(/WebGL context.*CPU/);
  await app.expectBackend('wasm');
  await app.choose('Full speed');
  await app.expectToLearn();
});
