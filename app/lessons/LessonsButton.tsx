import type { ReactElement } from 'react';
import { BarButton } from '../shell/BarButton.tsx';
import { COMMANDS } from './commands.ts';
import { showLessons, useLessonDock } from './store.ts';

export function LessonsButton(): ReactElement {
  const { isOpen } = useLessonDock();
  return (
    <BarButton
      icon={COMMANDS.lessons.icon}
      label="Lessons"
      aria-expanded={isOpen}
      onClick={() => showLessons(!isOpen)}
    />
  );
}
