import { type ReactElement, useEffect, useState } from 'react';
import { useProject } from '../state/project/store.ts';
import { useProgress } from '../state/training/store.ts';
import { readPreference, writePreference } from '../ui/preferences.ts';
import styles from './TopBar.module.css';

/** Points a newcomer at Train, until they train, dismiss it, or start on something of their own. */
export function FirstHint(): ReactElement | undefined {
  const [isDismissed, setDismissed] = useState(() => readPreference('first-hint') !== null);
  const hasTrained = useProgress(({ phase }) => phase !== 'ready');
  const hasMovedOn = useProject(({ opened, past }) => opened > 1 || past.length > 0);
  const hasGraph = useProject(({ project }) => project.nodes.length > 0);
  const isOver = isDismissed || hasTrained || hasMovedOn;
  useEffect(() => {
    if (!isOver) return;
    setDismissed(true);
    writePreference('first-hint', 'seen');
  }, [isOver]);
  if (isOver || !hasGraph) return undefined;
  return (
    <div role="note" className={styles.hint}>
      Press Train to watch it learn.
      <button type="button" onClick={() => setDismissed(true)}>
        Got it
      </button>
    </div>
  );
}
