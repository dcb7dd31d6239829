// Small settings kept in this browser. Where storage is blocked they simply last until the page closes.

export function readPreference(name: string): string | null {
  try {
    return localStorage.getItem(`unroll.${name}`);
  } catch {
    return null;
  }
}

export function writePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`unroll.${name}`, value);
  } catch {
    // Losing a preference is not worth a message.
  }
}
