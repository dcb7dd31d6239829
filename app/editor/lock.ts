import { create } from 'zustand';

/** While `locked`, the graph can be selected and inspected but not changed. */
export const useLock = create<{ locked: boolean }>(() => ({ locked: false }));

export function isLocked(): boolean {
  return useLock.getState().locked;
}
