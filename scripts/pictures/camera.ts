import type { Locator, Page } from '@playwright/test';
import sharp from 'sharp';

export async function click(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name, exact: true }).click();
}

export async function showTab(page: Page, name: string): Promise<void> {
  await page.getByRole('tab', { name }).click();
}

/** Takes the messages, the focus ring and the pointer out of the picture. */
export async function tidy(page: Page): Promise<void> {
  const dismiss = page.getByRole('button', { name: 'Dismiss' });
  await dismiss.evaluateAll((buttons: HTMLElement[]) => {
    for (const button of buttons) button.click();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  });
  await page.mouse.move(0, 0);
}

/** Saves `name.webp`, and `name.dark.webp` for the app's dark theme. Without a part, it shows the whole window. */
export async function photograph(page: Page, name: string, part: Locator | Page = page): Promise<void> {
  await tidy(page);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    // Charts are drawn again in the new colours.
    await page.waitForTimeout(500);
    const path = `docs/pictures/${name}${colorScheme === 'dark' ? '.dark' : ''}.webp`;
    const picture = sharp(await part.screenshot({ animations: 'disabled' }));
    const { size } = await picture.webp({ quality: 75, smartSubsample: true }).toFile(path);
    console.log(`${path}: ${Math.round(size / 1000)} kB`);
  }
}

/** An animated picture, made of screenshots. */
export class Film {
  readonly #page: Page;
  readonly #frames: Buffer[] = [];
  readonly #delays: number[] = [];

  constructor(page: Page) {
    this.#page = page;
  }

  /** Adds the window as it is now, to be shown for so many milliseconds. */
  async hold(milliseconds: number): Promise<void> {
    this.#frames.push(await this.#page.screenshot());
    this.#delays.push(milliseconds);
  }

  async save(path: string): Promise<void> {
    const { size } = await sharp(this.#frames, { join: { animated: true } })
      .gif({ delay: this.#delays, dither: 0, effort: 3, interFrameMaxError: 4 })
      .toFile(path);
    console.log(`${path}: ${Math.round(size / 1000)} kB`);
  }
}
