// Whether the lesson panel is open. All else about lessons is downloaded only once it is.
import { create } from 'zustand';
import { readPreference, writePreference } from '../../ui/preferences.ts';

interface LessonDock {
  isOpen: boolean;
  /** On a phone, it can shrink to the task in hand. */
  isFolded: boolean;
}

export const useLessonDock = create<LessonDock>(() => ({
  isOpen: readPreference('lesson-panel') === 'open',
  isFolded: false,
}));

export function foldLesson(isFolded: boolean): void {
  useLessonDock.setState({ isFolded });
}

export function showLessons(isOpen: boolean): void {
  useLessonDock.setState({ isOpen, isFolded: false });
  writePreference('lesson-panel', isOpen ? 'open' : 'closed');
}
