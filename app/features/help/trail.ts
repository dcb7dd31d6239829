// Where the reader has been. It outlives the dialog, so that someone who follows a guide returns to the same line.
import { create } from 'zustand';
import { FIRST_PAGE } from './manual.ts';

export interface Visit {
  address: string;
  /** How far down the reader has scrolled. Nothing is drawn from it, so it is changed in place. */
  scrolled?: number;
}

export const useTrail = create<{ here: Visit; earlier: Visit[] }>(() => ({
  here: { address: FIRST_PAGE },
  earlier: [],
}));

export function goTo(address: string): void {
  useTrail.setState(({ here, earlier }) => ({
    here: { address },
    earlier: here.address === address ? earlier : [...earlier, here],
  }));
}

export function goBack(): void {
  useTrail.setState(({ here, earlier }) => ({ here: earlier.at(-1) ?? here, earlier: earlier.slice(0, -1) }));
}
