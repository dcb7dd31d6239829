// How the window is shared out: which side panels have room, and how large a presentation is.
import { create } from 'zustand';
import { useScale } from '../../ui/scale.ts';
import { useLock } from '../project/lock.ts';
import { useLessonDock } from './lesson-dock.ts';
import { type Side, showSide, useView } from './view.ts';

/** In rem: the width below which a panel would leave the canvas cramped, and what an open lesson takes. */
const NEEDED = { palette: 62, settings: 44 };
const LESSON_WIDTH = 19;
/** A presentation looks like a window of this size, within limits. */
const SLIDE = { width: 1280, height: 700, leastScale: 1.25, mostScale: 3 };

export const useSides = create<Record<Side, boolean>>(() => ({ palette: true, settings: true }));

function shareOut(): void {
  const { hidden, unfolded, isPresenting } = useView.getState();
  const fitting = Math.min(innerWidth / SLIDE.width, innerHeight / SLIDE.height, SLIDE.mostScale);
  const scale = isPresenting ? Math.max(SLIDE.leastScale, fitting) : 1;
  const room = innerWidth / (16 * scale) - (useLessonDock.getState().isOpen ? LESSON_WIDTH : 0);
  const isShown = (side: Side, isUseful = true): boolean =>
    !hidden.includes(side) && (unfolded[side] ?? (isUseful && room >= NEEDED[side]));
  useScale.setState(scale, true);
  useSides.setState({
    palette: isShown('palette', !isPresenting && !useLock.getState().locked),
    settings: isShown('settings'),
  });
}

export function toggleSide(side: Side): void {
  showSide(side, !useSides.getState()[side]);
}

export function togglePresenting(): void {
  useView.setState(({ isPresenting }) => ({ isPresenting: !isPresenting, unfolded: {} }));
}

export function followRoom(): void {
  useView.subscribe(shareOut);
  useLock.subscribe(shareOut);
  useLessonDock.subscribe(shareOut);
  addEventListener('resize', shareOut);
  shareOut();
}
