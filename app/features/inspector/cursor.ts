// The one time cursor that the inspector and the canvas follow.
import { create } from 'zustand';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { useProject } from '../../state/project/store.ts';
import { useSnapshot } from '../../state/training/store.ts';
import { useUnit } from './store.ts';

interface Cursor {
  /** Counted from the start of the stretch shown. Undefined until the user has moved it. */
  step?: number;
  isPlaying: boolean;
}

/** Playing crosses the stretch in about this many milliseconds, unless that would be too slow to see move. */
const CROSSING = 20_000;
const LONGEST_STEP = 200;
/** For someone who has asked for reduced motion, playing is a series of stills this far apart. */
const STILL = 1000;
const REDUCED_MOTION = '(prefers-reduced-motion: reduce)';

export const useCursor = create<Cursor>(() => ({ isPlaying: false }));

/** It starts a little way in, because every state is still blank at the first step. */
export function cursorIn({ series: { length } }: Snapshot, { step } = useCursor.getState()): number {
  return Math.min(step ?? Math.floor(length / 3), length - 1);
}

/** The cursor's step in this snapshot, kept up to date. */
export function useCursorIn(snapshot: Snapshot): number {
  return useCursor((cursor) => cursorIn(snapshot, cursor));
}

/** Tells whenever the values at the cursor may have changed. Returns the way to stop. */
export function watchValues(onChange: () => void): () => void {
  const subscriptions = [useSnapshot.subscribe(onChange), useCursor.subscribe(onChange), useUnit.subscribe(onChange)];
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}

export function moveCursor(step: number): void {
  useCursor.setState({ step: Math.max(0, step), isPlaying: false });
}

export function nudgeCursor(steps: number): void {
  const snapshot = useSnapshot.getState();
  if (snapshot) moveCursor(Math.min(cursorIn(snapshot) + steps, snapshot.series.length - 1));
}

export function togglePlaying(): void {
  useCursor.setState(({ isPlaying }) => ({ isPlaying: !isPlaying }));
}

let frame = 0;

function play(last: number, now: number): void {
  const snapshot = useSnapshot.getState();
  const length = snapshot?.series.length ?? 1;
  const interval = matchMedia(REDUCED_MOTION).matches ? STILL : Math.min(CROSSING / length, LONGEST_STEP);
  const steps = Math.max(0, Math.floor((now - last) / interval));
  frame = requestAnimationFrame((next) => play(last + steps * interval, next));
  if (snapshot && steps > 0) useCursor.setState({ step: (cursorIn(snapshot) + steps) % length });
}

/** Plays the cursor when asked, and puts it back for each project. */
export function followCursor(): void {
  useCursor.subscribe(({ isPlaying }, before) => {
    if (isPlaying === before.isPlaying) return;
    cancelAnimationFrame(frame);
    if (isPlaying) play(performance.now(), performance.now());
  });

  useProject.subscribe(({ opened }, before) => {
    if (opened !== before.opened) useCursor.setState({ isPlaying: false }, true);
  });
}
