import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { showLessons } from '../../state/view/lesson-dock.ts';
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
  const close = (): void => {
    showLessons(false);
    document.querySelector<HTMLElement>('button[aria-label="Lessons"]')?.focus();
  };
  return (
    <div className={styles.header}>
      {before}
      <h2 title={title}>{title}</h2>
      {children}
      <IconButton icon={X} label="Close the lessons" onClick={close} />
    </div>
  );
}
