// Playwright only runs these tests. It can drive no browser but its own builds of WebKit and Firefox, so others do that.
import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../../test-results',
  timeout: 180_000,
  expect: { timeout: 60_000 },
  workers: 1,
  reporter: 'list',
});
