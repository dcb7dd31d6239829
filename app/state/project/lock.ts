import { create } from 'zustand';

export const LOCKED = 'The graph and its data are locked. You can still train and inspect the model.';

/** The sections of a project that can be locked by themselves, and what an attempt to change each is told. */
export const FIXED = {
  data: 'The data and its ranges are locked, so that everyone works on the same problem.',
  training: 'The training settings are locked. You can still train and inspect the model.',
};

interface Lock {
  /** The graph can be selected, trained and inspected, but neither it nor its data can be changed. */
  locked: boolean;
  fixed: (keyof typeof FIXED)[];
}

export const useLock = create<Lock>(() => ({ locked: false, fixed: [] }));

export function isLocked(): boolean {
  return useLock.getState().locked;
}

export function isDataLocked({ locked, fixed } = useLock.getState()): boolean {
  return locked || fixed.includes('data');
}
