// Opens, saves and exports projects, as a user would.
import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';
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

export async function openExample(page: Page, name: string): Promise<void> {
  await page.getByRole('banner').getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await expect(projectName(page)).toHaveValue(name);
  await expect(page.getByRole('dialog')).toBeHidden();
}

export async function renameProject(page: Page, name: string): Promise<void> {
  await projectName(page).fill(name);
  await projectName(page).press('Enter');
}

export async function expectSaveStatus(page: Page, status: 'untouched' | 'saved' | 'failed'): Promise<void> {
  await expect(page.locator('[data-save-status]')).toHaveAttribute('data-save-status', status);
}

/** Opens the Projects dialog, and gives its rows. */
export async function showProjects(page: Page): Promise<Locator> {
  await chooseFromMenu(page, 'File', 'Projects');
  return page.getByRole('dialog', { name: 'Projects' }).getByRole('listitem');
}

/** Drops files on the window. Each is given as its text, under its name. */
export async function dropFiles(page: Page, files: Record<string, string>): Promise<void> {
  await page.evaluate((texts) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

export async function visit(page: Page): Promise<void> {
  await page.goto('./');
  await expect(projectName(page)).not.toHaveValue('Untitled');
}
