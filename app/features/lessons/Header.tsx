import { ChevronsDown, ChevronsUp, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { foldLesson, showLessons, useLessonDock } from '../../state/view/lesson-dock.ts';
import { IconButton } from '../../ui/Button.tsx';
import styles from './lessons.module.css';

export function Header({
  title,
  before,
  children,
}: {
  title: string;
  before?: ReactNode;
  children?: ReactNode;
}): ReactElement {
  const { isFolded } = useLessonDock();
  const close = (): void => {
    showLessons(false);
    document.querySelector<HTMLElement>('button[aria-label="Lessons"]')?.focus();
  };
  return (
    <div className={styles.header}>
      {before}
      <h2 title={title}>{title}</h2>
      {children}
      <IconButton
        icon={isFolded ? ChevronsDown : ChevronsUp}
        label={isFolded ? 'Unfold the lesson' : 'Fold the lesson'}
        className={styles.fold}
        onClick={() => foldLesson(!isFolded)}
      />
      <IconButton icon={X} label="Close the lessons" onClick={close} />
    </div>
  );
}
