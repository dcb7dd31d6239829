// The part of the stretch that the time axis spans. It keeps the cursor in sight.
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { useProject } from '../../state/project/store.ts';
import { useSnapshot } from '../../state/training/store.ts';
import { cursorIn, useCursor } from './cursor.ts';
import { isText } from './text.ts';

export interface Span {
  /** Counted from the start of the stretch. */
  first: number;
  steps: number;
}

const FEWEST_STEPS = 8;
/** A text opens close enough to be read. */
const READABLE_STEPS = 80;

/** Empty until the user zooms or pans. */
const useZoom = create<Partial<Span>>(() => ({}));

export function spanIn(snapshot: Snapshot, zoom = useZoom.getState()): Span {
  const { length } = snapshot.series;
  const steps = Math.min(length, zoom.steps ?? (isText(snapshot) ? READABLE_STEPS : length));
  const first = zoom.first ?? cursorIn(snapshot, { isPlaying: false }) - steps / 2;
  return { first: Math.max(0, Math.min(length - steps, Math.round(first))), steps };
}

export function useSpanIn(snapshot: Snapshot): Span {
  return useZoom(useShallow((zoom) => spanIn(snapshot, zoom)));
}

/** Multiplies the steps shown by `factor`, holding the step `about` (by default the cursor's) where it is. */
export function zoomBy(factor: number, about?: number): void {
  const snapshot = useSnapshot.getState();
  if (!snapshot) return;
  const now = spanIn(snapshot);
  const steps = Math.max(FEWEST_STEPS, (factor > 1 ? Math.ceil : Math.floor)(now.steps * factor));
  const held = (about ?? cursorIn(snapshot)) + 0.5;
  useZoom.setState({
    first: held - ((held - now.first) * steps) / now.steps,
    // Zoomed right out, it stays so when the stretch is made longer.
    steps: steps < snapshot.series.length ? steps : Number.POSITIVE_INFINITY,
  });
}

/** `share` is of the span's width. */
export function panBy(share: number): void {
  const snapshot = useSnapshot.getState();
  if (!snapshot) return;
  const { first, steps } = spanIn(snapshot);
  useZoom.setState({ first: first + Math.sign(share) * Math.ceil(Math.abs(share) * steps) });
}

/** Keeps the cursor in view, and zooms out for each project. */
export function followZoom(): void {
  useCursor.subscribe((cursor) => {
    const snapshot = useSnapshot.getState();
    if (!snapshot || cursor.step === undefined) return;
    const [step, { first, steps }] = [cursorIn(snapshot), spanIn(snapshot)];
    if (step < first || step >= first + steps) useZoom.setState({ first: step - steps / 2 });
  });

  useProject.subscribe(({ opened }, before) => {
    if (opened !== before.opened) useZoom.setState({}, true);
  });
}
