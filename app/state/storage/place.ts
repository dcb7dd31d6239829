// Where the user is, so that a reload returns there. Each tab has its own; a new tab starts from the latest of any.
import { readPreference, writePreference } from '../../ui/preferences.ts';

/** An untouched example or an empty canvas has no record, and is simply opened again. */
export type Place = `project:${string}` | `example:${string}` | 'new';

const KEY = 'unroll.place';

export function rememberPlace(place: Place): void {
  writePreference('place', place);
  try {
    sessionStorage.setItem(KEY, place);
  } catch {
    // Where storage is blocked, autosave says so.
  }
}

export function lastPlace(): string | null {
  try {
    return sessionStorage.getItem(KEY) ?? readPreference('place');
  } catch {
    return null;
  }
}
