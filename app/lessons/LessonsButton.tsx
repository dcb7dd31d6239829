import type { ReactElement } from 'react';
import { BarButton } from '../shell/BarButton.tsx';
import { COMMANDS } from './commands.ts';
import { useLessonDock } from './store.ts';

export function LessonsButton(): ReactElement {
  const { icon, run } = COMMANDS.lessons;
  return <BarButton icon={icon} label="Lessons" aria-expanded={useLessonDock(({ isOpen }) => isOpen)} onClick={run} />;
}
