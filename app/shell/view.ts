import { create } from 'zustand';

export type Tab = 'inspect' | 'training' | 'data' | 'results';

interface View {
  tab: Tab;
  /** The share of the window's height that the lower panel takes. */
  split: number;
}

export const useView = create<View>(() => ({ tab: 'inspect', split: 0.44 }));

export function showTab(tab: Tab): void {
  useView.setState({ tab });
}
