// Finds the control that a lesson points at. Fields go by the label that the student sees.
import type { Target } from '../../../engine/lessons/schema.ts';
import { useSelection } from '../../state/project/selection.ts';
import { useIsPhone } from '../../state/view/room.ts';
import { bringToFront, showSide, showTab } from '../../state/view/view.ts';

const PANEL = '[role="tabpanel"][data-state="active"]';
/** In pixels, at the edge of the window. */
const RING_ROOM = 5;
const FOCUSABLE = 'input, select, textarea, button, [tabindex]';

const CONTROLS: Record<NonNullable<Target['control']>, string> = {
  train: '[aria-label="Training controls"] button',
  reset: '[aria-label="Training controls"] [aria-label="Reset the weights"]',
  cursor: '[aria-label="Time cursor"]',
  error: `${PANEL} :has(> [data-figure="error"])`,
  palette: '[aria-label="Palette"]',
};

function all(selector: string, within: ParentNode | null = document): HTMLElement[] {
  return [...(within?.querySelectorAll<HTMLElement>(selector) ?? [])];
}

function labelled(scope: string, field: string): HTMLElement | undefined {
  const found = all('label, button, summary, [aria-label]', document.querySelector(scope)).find((element) => {
    const label = element.getAttribute('aria-label') ?? element.textContent.trim();
    // A cell's option is followed by its note, as in "alpha (restoring force)".
    return label === field || label.startsWith(`${field} (`);
  });
  // A chart's title and legend lie just outside the picture that has the label.
  if (found?.matches('figure > [role="img"]')) return found.parentElement ?? found;
  return found instanceof HTMLLabelElement && found.htmlFor ? (found.parentElement ?? found) : found;
}

function isSelected(node?: string): boolean {
  return useSelection.getState().nodes.join() === node;
}

export function findTarget({ control, node, tab, lane, field }: Target): HTMLElement | undefined {
  if (control) return all(CONTROLS[control]).at(0);
  if (lane) {
    const title = all(`${PANEL} strong`).find(({ textContent }) => textContent === lane);
    return title?.closest<HTMLElement>(':has([data-lane])') ?? undefined;
  }
  if (tab) {
    const inside = field === undefined ? undefined : labelled(`${PANEL}[id$="-${tab}"]`, field);
    return inside ?? all(`[role="tab"][id$="-${tab}"]`).at(0);
  }
  // A node's settings show only once it is selected, so until then the node is the thing to point at.
  const setting = field && isSelected(node) ? labelled('section[aria-label="Settings"]', field) : undefined;
  return setting ?? all('[data-node]').find(({ dataset }) => dataset.node === node);
}

/** A tab that is itself the target is left for the student to open. */
export function showPanelOf({ control, node, tab, lane, field }: Target): void {
  if (control === 'palette') showSide('palette');
  if (node && field) showSide('settings');
  // A phone shows the node until it is selected, and then its settings.
  if (node && !(field && isSelected(node))) bringToFront('graph');
  if (lane || control === 'cursor' || control === 'error') showTab('inspect');
  else if (tab && field) showTab(tab);
}

export function reveal(element: HTMLElement): void {
  const fold = element.parentElement?.closest('details');
  if (fold && !element.matches('summary')) fold.open = true;
  // The canvas pans by its own means, and scrolling it would put its layers out of step.
  if (!element.matches('[data-node]')) element.scrollIntoView({ block: 'nearest' });
  // A phone always shows the time cursor, but not the lanes that it moves along.
  if (useIsPhone.getState() && element.matches(CONTROLS.cursor))
    all(`${PANEL} :has(> [data-lane])`).at(0)?.scrollIntoView({ block: 'start' });
}

export function focusTarget(target: Target): void {
  showPanelOf(target);
  requestAnimationFrame(() => {
    const element = findTarget(target);
    if (!element) return;
    reveal(element);
    (element.matches(FOCUSABLE)
      ? element
      : (all(FOCUSABLE, element).at(0) ?? element.closest<HTMLElement>(FOCUSABLE))
    )?.focus();
  });
}

/** The part of the element that the panels around it do not cut off. */
export function visibleBox(element: HTMLElement): DOMRect | undefined {
  let { left, top, right, bottom } = element.getBoundingClientRect();
  if (element.closest('[inert]')) return undefined;
  [right, bottom] = [Math.min(right, innerWidth - RING_ROOM), Math.min(bottom, innerHeight - RING_ROOM)];
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    if (getComputedStyle(outer).overflowY === 'visible') continue;
    const clip = outer.getBoundingClientRect();
    [left, top] = [Math.max(left, clip.left), Math.max(top, clip.top)];
    [right, bottom] = [Math.min(right, clip.right), Math.min(bottom, clip.bottom)];
  }
  return right > left && bottom > top ? new DOMRect(left, top, right - left, bottom - top) : undefined;
}
