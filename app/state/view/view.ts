import { create } from 'zustand';

export type Side = 'palette' | 'settings';
/** The id of a panel under the canvas. */
export type Tab = string;
type Panel = Side | Tab;
/** The three parts of the studio. A phone shows one at a time. */
export type Part = 'graph' | 'settings' | 'lower';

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
  /** The part that was last asked for. */
  front: Part;
  /** Whether the lower panel fills the window. */
  isMaximised: boolean;
  isPresenting: boolean;
}

export const useView = create<View>(() => ({
  tab: 'inspect',
  split: 0.44,
  hidden: [],
  revealed: [],
  unfolded: {},
  front: 'graph',
  isMaximised: false,
  isPresenting: false,
}));

export function revealTab(tab: Tab): void {
  const { revealed } = useView.getState();
  if (!revealed.includes(tab)) useView.setState({ revealed: [...revealed, tab] });
}

export function showTab(tab: Tab): void {
  revealTab(tab);
  useView.setState({ tab, front: 'lower' });
}

/** Makes sure that a part is in sight, on a phone and behind a maximised panel too. */
export function bringToFront(part: Part): void {
  const { front, isMaximised } = useView.getState();
  const staysMaximised = isMaximised && part === 'lower';
  if (part !== front || staysMaximised !== isMaximised) useView.setState({ front: part, isMaximised: staysMaximised });
}

export function isOffered(panel: Panel): boolean {
  return !useView.getState().hidden.includes(panel);
}

export function showSide(side: Side, isShown = true): void {
  useView.setState(({ unfolded }) => ({ unfolded: { ...unfolded, [side]: isShown } }));
  if (isShown) bringToFront(side === 'palette' ? 'graph' : 'settings');
}
