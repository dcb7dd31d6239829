import { create } from 'zustand';
import { readPreference, writePreference } from './preferences.ts';

export type Theme = 'light' | 'dark';

const PREFERS_DARK = '(prefers-color-scheme: dark)';

function preferredTheme(): Theme {
  const chosen = readPreference('theme');
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return matchMedia(PREFERS_DARK).matches ? 'dark' : 'light';
}

/** Anything drawn on a canvas should subscribe to this, since it cannot follow the style sheet by itself. */
export const useTheme = create<Theme>(() => 'light');

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

export function toggleTheme(): void {
  const theme = useTheme.getState() === 'dark' ? 'light' : 'dark';
  writePreference('theme', theme);
  apply(theme);
}

/** The present value of a token such as `--accent`. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** Applies the chosen theme, or else follows that of the system. */
export function followTheme(): void {
  apply(preferredTheme());
  matchMedia(PREFERS_DARK).addEventListener('change', () => apply(preferredTheme()));
}
