// How the window is shared out: which side panels have room, whether it is a phone's, and how large a presentation is.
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
/** In rem: a window narrower than this is a phone's, and so is a touch screen that is lower. */
const PHONE = { width: 34, height: 30 };

/** Whether there is room for only one part of the studio at a time. Styles ask `:root[data-phone]`. */
export const useIsPhone = create<boolean>(() => false);

export const useSides = create<Record<Side, boolean>>(() => ({ palette: true, settings: true }));

function hasPhoneSize(): boolean {
  return innerWidth < 16 * PHONE.width || (innerHeight < 16 * PHONE.height && matchMedia('(pointer: coarse)').matches);
}

function shareOut(): void {
  const isPhone = hasPhoneSize();
  const { hidden, unfolded, isPresenting } = useView.getState();
  const fitting = Math.min(innerWidth / SLIDE.width, innerHeight / SLIDE.height, SLIDE.mostScale);
  const scale = isPresenting && !isPhone ? Math.max(SLIDE.leastScale, fitting) : 1;
  const room = innerWidth / (16 * scale) - (useLessonDock.getState().isOpen ? LESSON_WIDTH : 0);
  const isShown = (side: Side, isUseful = true): boolean =>
    !hidden.includes(side) && (unfolded[side] ?? (isUseful && room >= NEEDED[side]));
  useScale.setState(scale, true);
  useIsPhone.setState(isPhone, true);
  document.documentElement.toggleAttribute('data-phone', isPhone);
  document.documentElement.toggleAttribute('data-presenting', isPresenting);
  useSides.setState({
    palette: isShown('palette', !isPhone && !isPresenting && !useLock.getState().locked),
    settings: isPhone ? !hidden.includes('settings') : isShown('settings'),
  });
}

export function toggleSide(side: Side): void {
  showSide(side, !useSides.getState()[side]);
}

export function togglePresenting(): void {
  useView.setState(({ isPresenting }) => ({ isPresenting: !isPresenting, unfolded: {} }));
}

export function toggleMaximised(): void {
  useView.setState(({ isMaximised }) => ({ isMaximised: !isMaximised }));
}

export function followRoom(): void {
  useView.subscribe(shareOut);
  useLock.subscribe(shareOut);
  useLessonDock.subscribe(shareOut);
  addEventListener('resize', shareOut);
  shareOut();
}
