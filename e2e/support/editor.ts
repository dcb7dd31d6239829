// Drives the graph editor as a user would: with real pointer movements and key presses.
import { expect, type Locator, type Page } from '@playwright/test';

export interface Point {
  x: number;
  y: number;
}

export function canvas(page: Page): Locator {
  return page.getByRole('region', { name: 'Graph', exact: true });
}

export function allNodes(page: Page): Locator {
  return canvas(page).locator('[data-node]');
}

export function node(page: Page, id: string): Locator {
  return canvas(page).locator(`[data-node=${JSON.stringify(id)}]`);
}

/** Its accessible name is "Wire from a to b", or "Feedback from a to b", followed by ", delay 1" if it has one. */
export function edge(page: Page, from: string, to: string): Locator {
  const ends = ` from ${from} to ${to}`.replace(/["\\]/g, '\\$&');
  return canvas(page).locator(`.react-flow__edge:is([aria-label$="${ends}"], [aria-label*="${ends},"])`);
}

export function port(page: Page, id: string, side: 'source' | 'target'): Locator {
  return node(page, id).locator(`.react-flow__handle.${side}`);
}

export function paletteItem(page: Page, label: string): Locator {
  return page.getByRole('region', { name: 'Palette' }).getByRole('button', { name: label, exact: true }).first();
}

export async function centreOf(locator: Locator): Promise<Point> {
  await locator.waitFor();
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the screen.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** A point of the window, from shares (0 to 1) of the canvas's width and height. */
export async function onCanvas(page: Page, { x, y }: Point): Promise<Point> {
  const box = await canvas(page).boundingBox();
  if (!box) throw new Error('The canvas is not on the screen.');
  return { x: box.x + x * box.width, y: box.y + y * box.height };
}

/** A point of the window that lies on a wire, `share` of the way along it. */
export function onWire(page: Page, from: string, to: string, share = 0.4): Promise<Point> {
  return edge(page, from, to)
    .locator('.react-flow__edge-path')
    .evaluate((path: SVGPathElement, share) => {
      const point = path.getPointAtLength(share * path.getTotalLength());
      const { x, y } = new DOMPoint(point.x, point.y).matrixTransform(path.getScreenCTM() ?? undefined);
      return { x, y };
    }, share);
}

export async function drag(page: Page, from: Point, to: Point): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  // A drag begins only once the pointer has moved a little, and measures from there.
  await page.mouse.move(from.x + 2, from.y);
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

/** Drags a palette item to a point of the window. */
export async function dropFromPalette(page: Page, label: string, point: Point): Promise<void> {
  await paletteItem(page, label).scrollIntoViewIfNeeded();
  await drag(page, await centreOf(paletteItem(page, label)), point);
}

/** Adds a node at shares of the canvas, and returns its id. Nodes 0.19 across or 0.25 down from each other fit. */
export async function dragFromPalette(page: Page, label: string, at: Point): Promise<string> {
  const before = await allNodes(page).count();
  await dropFromPalette(page, label, await onCanvas(page, at));
  await expect(allNodes(page)).toHaveCount(before + 1);
  return (await allNodes(page).last().getAttribute('data-node')) ?? '';
}

export async function wrap(page: Page, id: string, wrapper: string): Promise<void> {
  await dropFromPalette(page, wrapper, await centreOf(node(page, id)));
  await expect(node(page, id)).toContainText(wrapper);
}

export async function wire(page: Page, from: string, to: string): Promise<void> {
  await drag(page, await centreOf(port(page, from, 'source')), await centreOf(port(page, to, 'target')));
  await expect(edge(page, from, to).first()).toBeAttached();
}

export async function selectNode(page: Page, id: string): Promise<void> {
  await node(page, id).click();
  await expect(node(page, id)).toHaveClass(/\bselected\b/);
}

export async function selectEdge(page: Page, from: string, to: string): Promise<void> {
  const { x, y } = await onWire(page, from, to);
  await page.mouse.click(x, y);
  await expect(edge(page, from, to)).toHaveClass(/\bselected\b/);
}

/** Sets a text box, list or check box of the settings panel, found by its label. */
export async function setField(page: Page, label: string, value: string | number | boolean): Promise<void> {
  const field = page.getByRole('region', { name: 'Settings' }).getByLabel(label, { exact: true }).first();
  if (typeof value === 'boolean') return field.setChecked(value);
  if (await field.evaluate((element) => element instanceof HTMLSelectElement)) {
    await field.selectOption(String(value));
    return;
  }
  await field.fill(String(value));
  await field.press('Enter');
}

/** Deletes every node of the open project, once it has been drawn. Its data and training settings stay. */
export async function clearCanvas(page: Page): Promise<void> {
  await allNodes(page).first().click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('Delete');
  await expect(allNodes(page)).toHaveCount(0);
}
