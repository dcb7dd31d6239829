// Takes a lesson as a student would.
import { expect, type Locator, type Page } from '@playwright/test';

export function lessonPanel(page: Page): Locator {
  return page.getByRole('complementary', { name: 'Lesson', exact: true });
}

export function lessonButton(page: Page, name: string | RegExp): Locator {
  return lessonPanel(page).getByRole('button', { name, exact: true });
}

export async function showLessons(page: Page): Promise<void> {
  await page.getByRole('banner').getByRole('button', { name: 'Lessons' }).click();
}

export async function startLesson(page: Page, title: string): Promise<void> {
  await showLessons(page);
  await lessonButton(page, new RegExp(`^${title}`)).click();
}

export async function openLessonFile(page: Page, text: string): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    lessonButton(page, 'Open a lesson file…').click(),
  ]);
  await chooser.setFiles({ name: 'lesson.json', mimeType: 'application/json', buffer: Buffer.from(text) });
}

export async function expectStep(page: Page, number: number): Promise<void> {
  await expect(lessonPanel(page).getByRole('heading', { level: 3 })).toContainText(`Step ${number} of`);
}

/** Waits for the ring to lie on the control. */
export async function expectRingOn(page: Page, control: Locator): Promise<void> {
  const isOn = async (): Promise<boolean> => {
    const [ring, box] = [await page.locator('[data-lesson-ring]').boundingBox(), await control.boundingBox()];
    if (!ring || !box) return false;
    const [x, y] = [box.x + box.width / 2 - ring.x, box.y + box.height / 2 - ring.y];
    return x > 0 && x < ring.width && y > 0 && y < ring.height;
  };
  await expect.poll(isOn, { intervals: [100] }).toBe(true);
}

export async function answer(page: Page, number: number | string): Promise<void> {
  await lessonPanel(page).getByRole('textbox').fill(String(number));
  await page.keyboard.press('Enter');
}

export async function choose(page: Page, text: string): Promise<void> {
  await lessonPanel(page).getByRole('radio', { name: text }).check();
  await page.keyboard.press('Enter');
}

export type Action = (page: Page) => Promise<unknown>;

/** Each step is a list of actions. It must point at something, and pass after the last action but not before. */
export async function takeSteps(page: Page, steps: Action[][]): Promise<void> {
  const next = lessonButton(page, /^(Next|Finish)$/);
  for (const [index, actions] of steps.entries()) {
    await expectStep(page, index + 1);
    await expect(page.locator('[data-lesson-ring]')).toBeVisible();
    for (const action of actions) {
      await expect(next).toBeDisabled();
      await action(page);
    }
    await expect(next).toBeEnabled();
    await next.click();
  }
}
