// The system clipboard, which is what lets nodes travel between tabs.
import { messageOf, UnrollError } from '../../../engine/errors.ts';
import { loadProject } from '../../../engine/files/load.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { select, useSelection } from '../../state/project/selection.ts';
import { currentProject } from '../../state/project/store.ts';
import { isTyping } from '../../ui/commands/command.ts';
import { notifyError } from '../../ui/toasts.ts';
import { deleteSelection } from './actions.ts';
import { change } from './change.ts';
import { fragmentOf, withFragment } from './fragment.ts';
import { reveal } from './view.ts';

/** Stands in for the system clipboard where the browser keeps that from menus and buttons. */
let lastCopied = '';

function selectedFragment(): Project {
  const { nodes, notes } = useSelection.getState();
  return fragmentOf(currentProject(), nodes, notes);
}

export function canCopy(): boolean {
  const { nodes, notes } = useSelection.getState();
  return nodes.length + notes.length > 0;
}

function insert(fragment: Project): void {
  const before = currentProject();
  const isEmpty = fragment.nodes.length === 0 && !fragment.notes?.length;
  if (isEmpty || !change((project) => withFragment(project, fragment))) return;
  const after = currentProject();
  const nodes = after.nodes.slice(before.nodes.length).map(({ id }) => id);
  select({ nodes, notes: [...(after.notes ?? []).keys()].slice(before.notes?.length) });
  reveal(nodes);
}

function pasteText(text: string): void {
  if (!/"format"\s*:\s*"unroll"/.test(text)) throw new UnrollError('The clipboard holds no nodes. Copy some first.');
  try {
    insert(loadProject(text));
  } catch (error) {
    throw new UnrollError(`Nothing was pasted. ${messageOf(error)}`);
  }
}

export function duplicate(): void {
  insert(selectedFragment());
}

export async function copy(): Promise<void> {
  lastCopied = JSON.stringify(selectedFragment());
  await navigator.clipboard?.writeText(lastCopied).catch(() => undefined);
}

export async function cut(): Promise<void> {
  const copying = copy();
  deleteSelection();
  await copying;
}

export async function paste(): Promise<void> {
  pasteText((await navigator.clipboard?.readText().catch(() => undefined)) ?? lastCopied);
}

function isForGraph({ target, defaultPrevented }: ClipboardEvent): boolean {
  const focused = document.activeElement ?? target;
  return !defaultPrevented && focused instanceof Element && !isTyping(focused) && !focused.closest('dialog');
}

function onCopy(event: ClipboardEvent): void {
  const isTextSelected = getSelection()?.isCollapsed === false;
  if (!isForGraph(event) || isTextSelected || !canCopy()) return;
  event.preventDefault();
  lastCopied = JSON.stringify(selectedFragment());
  event.clipboardData?.setData('text/plain', lastCopied);
  if (event.type === 'cut') deleteSelection();
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  // Other text, such as a table, may be meant for another panel.
  if (!isForGraph(event) || !text.trimStart().startsWith('{')) return;
  event.preventDefault();
  try {
    pasteText(text);
  } catch (error) {
    notifyError(error);
  }
}

/** The keyboard goes through the browser's own events, which need no permission. Returns a function that stops. */
export function listenToClipboard(): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  document.addEventListener('copy', onCopy, { signal });
  document.addEventListener('cut', onCopy, { signal });
  document.addEventListener('paste', onPaste, { signal });
  return () => listening.abort();
}
