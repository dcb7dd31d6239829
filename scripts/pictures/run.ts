// Makes the pictures of the guides and the README by using the built app: `npm run pictures [-- scene ...]`.
import { chromium, type Page } from '@playwright/test';
import { preview } from 'vite';
import { messageOf } from '../../engine/errors.ts';
import { launchOptions } from '../chromium.ts';
import { firstModel, microcontroller, teaching } from './guides.ts';
import { tour } from './tour.ts';

const SCENES: Record<string, (page: Page) => Promise<void>> = {
  'first-model': firstModel,
  microcontroller,
  teaching,
  tour,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in SCENES));
if (unknown) throw new Error(`There is no scene "${unknown}". Choose from ${Object.keys(SCENES).join(', ')}.`);

const server = await preview({ preview: { host: '127.0.0.1', port: Number(process.env.E2E_PORT ?? 4173) } });
const browser = await chromium.launch({ ...launchOptions, args: [...launchOptions.args, '--disable-lcd-text'] });
try {
  for (const name of asked.length > 0 ? asked : Object.keys(SCENES)) {
    const context = await browser.newContext({
      baseURL: server.resolvedUrls?.local[0],
      viewport: { width: 1280, height: 760 },
      serviceWorkers: 'block',
      reducedMotion: 'reduce',
    });
    const page = await context.newPage();
    await page.goto('./');
    await page.getByRole('slider', { name: 'Time cursor' }).waitFor();
    await SCENES[name](page).catch(async (error: unknown) => {
      await page.screenshot({ path: `test-results/${name}.png` });
      console.error(`The scene "${name}" failed, as test-results/${name}.png shows. ${messageOf(error)}`);
      process.exitCode = 1;
    });
    await context.close();
  }
} finally {
  await browser.close();
  await server.close();
}
