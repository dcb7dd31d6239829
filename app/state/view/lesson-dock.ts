// Whether the lesson panel is open. All else about lessons is downloaded only once it is.
import { create } from 'zustand';
import { readPreference, writePreference } from '../../ui/preferences.ts';

export const useLessonDock = create<{ isOpen: boolean }>(() => ({ isOpen: readPreference('lesson-panel') === 'open' }));

export function showLessons(isOpen: boolean): void {
  useLessonDock.setState({ isOpen });
  writePreference('lesson-panel', isOpen ? 'open' : 'closed');
}
