import { expect, test } from '@playwright/test';
import { allNodes, canvas, centreOf, edge, node, onCanvas, type Point, paletteItem, port } from './support/editor.ts';

test.use({ hasTouch: true, isMobile: true, viewport: { width: 1180, height: 820 } });

test('a graph is edited by touch on a tablet', async ({ page, context }) => {
  const device = await context.newCDPSession(page);
  // The finger rests before it lifts. Otherwise the browser sees a fling, and takes the next tap as stopping it.
  const swipe = async (from: Point, to: Point) => {
    const timestamp = (share: number) => Date.now() / 1000 - 1 + share / 2;
    await device.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [from], timestamp: timestamp(0) });
    for (const share of [0.2, 0.4, 0.7, 1]) {
      const touchPoints = [{ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }];
      await device.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints, timestamp: timestamp(share) });
    }
    await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  const tap = (name: string) => canvas(page).getByRole('button', { name, exact: true }).tap();
  await page.goto('./');
  await expect(allNodes(page).first()).toBeVisible();
  await tap('More graph actions');
  await page.getByRole('menuitem', { name: 'Select all nodes' }).tap();
  await tap('Delete the selection');
  await expect(allNodes(page)).toHaveCount(0);

  await paletteItem(page, 'Input').tap();
  await swipe(await centreOf(paletteItem(page, 'Dense')), await onCanvas(page, { x: 0.45, y: 0.5 }));
  await swipe(await centreOf(port(page, 'input', 'source')), await centreOf(node(page, 'dense')));
  await expect(edge(page, 'input', 'dense')).toBeAttached();
  await swipe(await centreOf(port(page, 'dense', 'source')), await onCanvas(page, { x: 0.7, y: 0.5 }));
  await page.getByRole('option', { name: /^Output/ }).tap();
  await port(page, 'output', 'source').tap();
  await port(page, 'dense', 'target').tap();
  await expect(edge(page, 'output', 'dense')).toHaveAccessibleName(/^Feedback.*delay 1/);

  const place = await centreOf(node(page, 'output'));
  await swipe(place, { x: place.x, y: place.y - 90 });
  await expect.poll(async () => (await centreOf(node(page, 'output'))).y).toBeLessThan(place.y - 40);
  await tap('Undo');
  await expect.poll(() => centreOf(node(page, 'output'))).toEqual(place);

  await tap('Select several');
  await node(page, 'dense').tap();
  await tap('Delete the selection');
  await expect(allNodes(page)).toHaveCount(1);
});
