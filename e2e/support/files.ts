// Opens, saves and exports projects, as a user would.
import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import type { Project } from '../../engine/project/schema.ts';

export function projectName(page: Page): Locator {
  return page.getByRole('textbox', { name: 'Project name' });
}

export async function chooseFromMenu(page: Page, menu: 'File' | 'Export', item: string): Promise<void> {
  await page.getByRole('banner').getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

export function newProject(page: Page): Promise<void> {
  return chooseFromMenu(page, 'File', 'New project');
}

/** `content` is a project, or the text of a file. */
export async function openProjectFile(page: Page, content: object | string, name = 'model.json'): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseFromMenu(page, 'File', 'Open a file')]);
  const buffer = Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
  await chooser.setFiles({ name, mimeType: 'application/json', buffer });
}

/** The text of the file that `action` downloads. */
export async function downloaded(page: Page, action: () => Promise<void>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return readFile(await download.path(), 'utf8');
}

export async function saveProjectFile(page: Page): Promise<Project> {
  return JSON.parse(await downloaded(page, () => chooseFromMenu(page, 'File', 'Save to a file')));
}

export async function exportWeights(page: Page): Promise<Project> {
  return JSON.parse(await downloaded(page, () => chooseFromMenu(page, 'Export', 'Trained weights (JSON)')));
}
