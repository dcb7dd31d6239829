// Lets a file be dropped, or a table be pasted, anywhere on the window.
import { notifyError } from '../../ui/toasts.ts';
import styles from './intake.module.css';

function withActions(work: (actions: typeof import('./actions.ts')) => unknown): void {
  import('./actions.ts').then(work).catch(notifyError);
}

/** A JSON file is a project, which is not opened here. */
function dataFiles(transfer: DataTransfer | null): File[] {
  return [...(transfer?.files ?? [])].filter(({ name, type }) => !/\.json$/i.test(name) && !type.startsWith('image/'));
}

/** Strict, since a stray paste should not replace the data. The Paste dialog takes anything. */
function looksLikeTable(text: string): boolean {
  const lines = text
    .slice(0, 20_000)
    .trim()
    .split(/[\r\n]+/);
  const numeric = lines.filter((line) => /(^|[\s,;])[+-]?[\d.]+(e[+-]?\d+)?($|[\s,;])/i.test(line));
  return lines.length > 2 && !/^\s*[{[]/.test(text) && numeric.length > lines.length / 2;
}

function showTarget(shown: boolean): void {
  document.body.classList.toggle(styles.dropping, shown);
}

export function listenForData(): void {
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget === null && showTarget(false));
  addEventListener('drop', () => showTarget(false), { capture: true });
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    const files = dataFiles(event.dataTransfer);
    if (files.length > 0) withActions(({ loadFiles }) => loadFiles(files));
  });
  addEventListener('paste', ({ target, clipboardData, defaultPrevented }) => {
    const isTyping = target instanceof Element && target.closest('input, textarea, dialog, [contenteditable]');
    if (defaultPrevented || isTyping) return;
    const text = clipboardData?.getData('text/plain') ?? '';
    const files = dataFiles(clipboardData);
    if (looksLikeTable(text)) withActions(({ loadPasted }) => loadPasted(text));
    else if (files.length > 0) withActions(({ loadFiles }) => loadFiles(files));
  });
}
