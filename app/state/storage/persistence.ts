// A browser may delete a site's storage when it needs room, or after a time without a visit, unless it agrees not to.

let hasAsked = false;

/** Asks once in a visit. Firefox puts the question to the user, so it waits until there is something to keep. */
export function askToPersist(): void {
  if (hasAsked) return;
  hasAsked = true;
  // Pages on plain HTTP have no storage manager.
  void navigator.storage?.persist?.().catch(() => undefined);
}

export async function isPersistent(): Promise<boolean> {
  return (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}
