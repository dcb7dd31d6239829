// The README's animation: a search finds a model for a file, an LSTM learns, and its gates are read step by step.
import type { Page } from '@playwright/test';
import { selectNode } from '../../e2e/support/editor.ts';
import { openExample } from '../../e2e/support/files.ts';
import { choosePace, expectPhase, figure, passStep, press } from '../../e2e/support/training.ts';
import { click, Film, showTab, tidy } from './camera.ts';
import { dropHeaterLog, finishedSearch } from './guides.ts';

async function learn(page: Page, film: Film): Promise<void> {
  await openExample(page, 'LSTM on Mauna Loa CO₂');
  await showTab(page, 'Inspect');
  await selectNode(page, 'lstm');
  await page.locator('.katex').first().waitFor();
  await choosePace(page, 'Slow motion');
  await tidy(page);
  await film.hold(1000);
  await press(page, 'Train');
  for (let frame = 0; frame < 9; frame++) {
    await passStep(page, await figure(page, 'step'));
    await film.hold(300);
  }
  await choosePace(page, 'Full speed');
  await expectPhase(page, 'finished', 120_000);
  await tidy(page);
}

async function scrub(page: Page, film: Film): Promise<void> {
  const cursor = page.getByRole('slider', { name: 'Time cursor' });
  const first = Number(await cursor.getAttribute('min'));
  for (let step = 40; step < 64; step += 2) {
    await cursor.fill(String(first + step));
    await film.hold(step < 62 ? 250 : 1500);
  }
}

async function find(page: Page, film: Film): Promise<void> {
  await dropHeaterLog(page);
  await tidy(page);
  await page.getByRole('button', { name: 'Find a model' }).hover();
  await film.hold(1800);
  await click(page, 'Find a model');
  await page.getByLabel('Effort').selectOption('quick');
  const rows = page.getByRole('table', { name: 'Leaderboard' }).locator('tbody tr');
  for (const row of [0, 2, 4, 6]) {
    await rows.nth(row).or(finishedSearch(page)).first().waitFor({ timeout: 600_000 });
    await film.hold(500);
  }
  await finishedSearch(page).waitFor({ timeout: 600_000 });
  await tidy(page);
  await page.waitForTimeout(500);
  await film.hold(3000);
}

export async function tour(page: Page): Promise<void> {
  await page.setViewportSize({ width: 1440, height: 860 });
  const film = new Film(page);
  for (const act of [find, learn, scrub]) await act(page, film);
  await film.save('docs/tour.gif');
}
