// Debian's WebKit and Firefox behind one small interface. Debian has no geckodriver, so Firefox is driven over BiDi.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { Builder } from 'selenium-webdriver';
import { findFreePort } from 'selenium-webdriver/net/portprober.js';
import { DriverService } from 'selenium-webdriver/remote/index.js';

export interface Browser {
  visit(address: string): Promise<unknown>;
  /** The value of a JavaScript expression in the page. */
  evaluate(expression: string): Promise<unknown>;
}

/** Takes what must be done once the test is over, whether or not the browser got as far as starting. */
export type Defer = (cleanUp: () => unknown) => void;

/** Keeps a browser's caches and settings out of the user's own. */
function environmentIn(home: string): Record<string, string> {
  const folders = ['CACHE', 'CONFIG', 'DATA'].map((kind) => [`XDG_${kind}_HOME`, join(home, kind)]);
  return { ...process.env, HOME: home, MESA_SHADER_CACHE_DISABLE: 'true', ...Object.fromEntries(folders) };
}

export async function startFirefox(home: string, defer: Defer): Promise<Browser> {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr',
    env: environmentIn(home),
    defaultViewport: { width: 1366, height: 768 },
    timeout: 90_000,
  });
  defer(() => browser.close());
  const page = await browser.newPage();
  return { visit: (address) => page.goto(address), evaluate: (expression) => page.evaluate(expression) };
}

export async function startWebKit(home: string, defer: Defer): Promise<Browser> {
  // WebKitGTK has no headless mode. Xvfb picks a free display, and prints its number when it is ready.
  const screen = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1366x768x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  defer(() => screen.kill());
  await once(screen, 'spawn');
  const [display] = await once(screen.stdout, 'data');

  const port = await findFreePort();
  const server = new DriverService('WebKitWebDriver', {
    port,
    args: [`--port=${port}`],
    loopback: true,
    env: { ...environmentIn(home), DISPLAY: `:${Number(display)}`, GDK_BACKEND: 'x11' },
  });
  defer(() => server.kill());
  const driver = await new Builder()
    .disableEnvironmentOverrides()
    .usingServer(await server.start())
    .withCapabilities({
      browserName: 'MiniBrowser',
      // WebKitGTK leaves WebGL switched off in workers, where training runs.
      'webkitgtk:browserOptions': { args: ['--automation', '--features=+AllowWebGLInWorkers'] },
    })
    .build();
  defer(() => driver.quit());
  await driver.manage().window().setRect({ width: 1366, height: 768 });
  return {
    visit: (address) => driver.get(address),
    evaluate: (expression) => driver.executeScript(`return ${expression}`),
  };
}
