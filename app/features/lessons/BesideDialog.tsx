import { type ReactNode, useSyncExternalStore } from 'react';
import { createPortal } from 'react-dom';
import { classes } from '../../ui/classes.ts';
import styles from './lessons.module.css';

function watchDialogs(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.body, { subtree: true, attributeFilter: ['open'] });
  return () => observer.disconnect();
}

/** The equation editor is modal and covers the panel, so a step about equations is repeated inside it. */
export function BesideDialog({ children }: { children: ReactNode }): ReactNode {
  const dialog = useSyncExternalStore(watchDialogs, () => document.querySelector('dialog[open]'));
  return (
    dialog &&
    createPortal(
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
      <section className={classes(styles.body, styles.beside)} aria-label="Lesson step" tabIndex={0}>
        {children}
      </section>,
      dialog,
    )
  );
}
