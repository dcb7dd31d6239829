import { create } from 'zustand';

export type Side = 'palette' | 'settings';
/** The id of a panel under the canvas. */
export type Tab = string;
type Panel = Side | Tab;

interface View {
  tab: Tab;
  /** The share of the window's height that the lower panel takes. */
  split: number;
  /** The panels that a share link leaves out. */
  hidden: Panel[];
  /** The tabs that have been asked for. Some are not offered until then. */
  revealed: Tab[];
  /** The side panels that the user has folded or unfolded. The others follow the room that there is. */
  unfolded: Partial<Record<Side, boolean>>;
  isPresenting: boolean;
}

export const useView = create<View>(() => ({
  tab: 'inspect',
  split: 0.44,
  hidden: [],
  revealed: [],
  unfolded: {},
  isPresenting: false,
}));

export function revealTab(tab: Tab): void {
  const { revealed } = useView.getState();
  if (!revealed.includes(tab)) useView.setState({ revealed: [...revealed, tab] });
}

export function showTab(tab: Tab): void {
  revealTab(tab);
  useView.setState({ tab });
}

export function isOffered(panel: Panel): boolean {
  return !useView.getState().hidden.includes(panel);
}

export function showSide(side: Side, isShown = true): void {
  useView.setState(({ unfolded }) => ({ unfolded: { ...unfolded, [side]: isShown } }));
}
