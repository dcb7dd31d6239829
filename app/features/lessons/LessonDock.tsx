import { lazy, type ReactElement } from 'react';
import { useLessonDock } from '../../state/view/lesson-dock.ts';
import { Guard } from '../../ui/Guard.tsx';
import styles from './dock.module.css';

const LessonPanel = lazy(async () => ({ default: (await import('./LessonPanel.tsx')).LessonPanel }));

export function LessonDock(): ReactElement | undefined {
  const { isOpen, isFolded } = useLessonDock();
  if (!isOpen) return undefined;
  return (
    <aside className={styles.dock} aria-label="Lesson" data-folded={isFolded}>
      <Guard name="The lesson panel">
        <LessonPanel />
      </Guard>
    </aside>
  );
}
