import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium.ts';

const port = Number(process.env.E2E_PORT ?? 4173);
const address = `http://127.0.0.1:${port}/`;
/** These go through every lesson, view or cell. CI runs them, but `npm test` leaves them out to stay quick. */
const SWEEPS = ['**/lessons.spec.ts', '**/accessibility.spec.ts', '**/engine/backends.spec.ts'];

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'main', testIgnore: ['**/other-browsers/**', ...SWEEPS] },
    { name: 'sweeps', testMatch: SWEEPS },
  ],
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // A service worker would answer before `page.route` does. The offline tests allow it again.
  use: { serviceWorkers: 'block', baseURL: address, viewport: { width: 1366, height: 768 }, launchOptions },
  webServer: {
    command: `vite build --logLevel warn && vite preview --host 127.0.0.1 --port ${port} --strictPort`,
    url: address,
    timeout: 180_000,
  },
});
