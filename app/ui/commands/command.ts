import type { LucideIcon } from 'lucide-react';

/** Something the user can do, defined once for its menu item, its shortcut and the command palette. */
export interface Command {
  label: string;
  /** The heading that it is listed under. */
  group: string;
  icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl, or ⌘ on Apple's systems. The first is the one shown. */
  keys?: string[];
  /** Whether its shortcut also works while typing in a field. */
  whileTyping?: boolean;
  /** Its shortcut is only shown: the browser turns those keys into an event of its own, such as `paste`. */
  native?: boolean;
  enabled?(): boolean;
  run(): unknown;
}

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function shortcutOf({ keys }: Pick<Command, 'keys'>): string | undefined {
  return keys?.[0].replace('Mod', IS_APPLE ? '⌘' : 'Ctrl');
}

export function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split(/\+(?!$)/);
  const key = parts[parts.length - 1];
  // Some layouts need Shift to type a symbol such as ?, so Shift only counts for letters and named keys.
  const shiftCounts = /^[a-z]/i.test(key);
  return (
    (event.key === ' ' ? 'space' : event.key.toLowerCase()) === key.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === parts.includes('Mod') &&
    event.altKey === parts.includes('Alt') &&
    (!shiftCounts || event.shiftKey === parts.includes('Shift'))
  );
}

export function isTyping(focused: Element): boolean {
  return (
    (focused instanceof HTMLElement && focused.isContentEditable) ||
    focused.matches('textarea, select, input:not([type="checkbox"], [type="radio"], [type="range"])')
  );
}
