import type { Remote } from 'comlink';
import type { liveness } from '../../../workers/liveness.ts';

/** Without Web Locks, a worker is asked this often whether it is there. */
const ASKED_EVERY_MS = 5000;

/**
 * A worker that is killed sends no event, but it does let go of its locks, however long its steps take. Where there
 * are no locks, it counts as dead once it has not answered for `longestSilence` milliseconds.
 */
export async function deathOf(
  worker: Pick<Remote<typeof liveness>, 'holdLock' | 'isAlive'>,
  longestSilence = 60_000,
): Promise<void> {
  const lock = await worker.holdLock();
  if (lock !== undefined) return navigator.locks.request(lock, () => undefined);
  const after = (delay: number): Promise<false> => new Promise((resolve) => setTimeout(resolve, delay, false));
  while (await Promise.race([worker.isAlive(), after(longestSilence)])) await after(ASKED_EVERY_MS);
}
