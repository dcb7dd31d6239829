// Lessons and progress as JSON among the browser's preferences.
import { readPreference, writePreference } from '../../ui/preferences.ts';

/** Undefined if there is nothing, or nothing readable. */
export function recall(name: string): unknown {
  try {
    return JSON.parse(readPreference(name) ?? '');
  } catch {
    return undefined;
  }
}

/** Returns whether the browser kept it. */
export function remember(name: string, value: unknown): boolean {
  const text = JSON.stringify(value);
  writePreference(name, text);
  return readPreference(name) === text;
}
