import { expect, test } from '@playwright/test';
import { allNodes, canvas, centreOf, edge, node } from './support/editor.ts';

/** A first-order lag driven by a square wave. */
function plantTable() {
  let y = 0;
  const rows = Array.from({ length: 600 }, (_, step) => {
    const u = Math.sign(Math.sin(step / 5) + Math.sin(step / 13));
    y = 0.8 * y + 0.2 * u;
    return `${u},${y.toFixed(5)}`;
  });
  return ['u,y', ...rows].join('\n');
}

test('a feedback model is built and trained with the keyboard alone', async ({ page, context }) => {
  const { keyboard } = page;
  const search = async (key: string, text: string, focused: string) => {
    await keyboard.press(key);
    await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
    await keyboard.type(text);
    await keyboard.press('Enter');
    await expect(node(page, focused)).toBeFocused();
  };
  await page.goto('./');
  await expect(allNodes(page).first()).toBeVisible();
  await keyboard.press('ControlOrMeta+a');
  await keyboard.press('Delete');
  await expect(allNodes(page)).toHaveCount(0);

  await search('a', 'input', 'input');
  await search('w', 'dense', 'dense');
  await search('w', 'output', 'output');
  await search('w', 'dense', 'dense');
  await expect(edge(page, 'output', 'dense')).toHaveAccessibleName('Feedback from output to dense, delay 1');
  await expect(canvas(page)).toContainText('3 parameters');

  const place = await centreOf(node(page, 'dense'));
  await keyboard.press('ArrowUp');
  await keyboard.press('ArrowUp');
  await expect.poll(async () => (await centreOf(node(page, 'dense'))).y).toBe(place.y - 16);
  await keyboard.press('ControlOrMeta+z');
  await expect.poll(() => centreOf(node(page, 'dense'))).toEqual(place);

  // The wires come just before the nodes in the tab order.
  await keyboard.press('Shift+N');
  await expect(node(page, 'input')).toBeFocused();
  for (let presses = 0; presses < 2; presses++) await keyboard.press('Shift+Tab');
  await expect(edge(page, 'output', 'dense')).toBeFocused();
  await keyboard.press('Enter');
  await expect(canvas(page).getByLabel('Delay', { exact: true })).toBeVisible();
  await keyboard.press('Enter');
  await keyboard.type('2\n');
  await expect(edge(page, 'output', 'dense')).toHaveAccessibleName(/delay 2/);
  await keyboard.press('Escape');
  await expect(edge(page, 'output', 'dense')).toBeFocused();
  await keyboard.press('ControlOrMeta+z');

  await context.grantPermissions(['clipboard-write']);
  await page.evaluate((text) => navigator.clipboard.writeText(text), plantTable());
  await keyboard.press('ControlOrMeta+v');
  await expect(page.getByRole('tab', { name: 'Data' })).toHaveAttribute('aria-selected', 'true');
  const controls = page.getByRole('region', { name: 'Training controls' });
  await expect(controls.getByRole('progressbar')).toBeVisible();
  await keyboard.press('t');
  await expect(controls).toHaveAttribute('data-phase', 'finished', { timeout: 90_000 });
  // The model has the plant's own form, so it can fit it almost exactly.
  expect(Number(await controls.locator('[data-figure="loss"]').textContent())).toBeLessThan(1e-3);
});
