import type { ReactElement } from 'react';
import { showLessons, useLessonDock } from '../../state/view/lesson-dock.ts';
import { BarButton } from '../../ui/BarButton.tsx';
import { COMMANDS } from './commands.ts';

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
