import { create } from 'zustand';

export const LOCKED = 'The graph and its data are locked. You can still train and inspect the model.';

/** While `locked`, the graph can be selected, trained and inspected, but neither it nor its data can be changed. */
export const useLock = create<{ locked: boolean }>(() => ({ locked: false }));

export function isLocked(): boolean {
  return useLock.getState().locked;
}
