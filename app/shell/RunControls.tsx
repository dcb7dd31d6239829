import type { ReactElement } from 'react';
import { RunBar } from '../features/training/RunBar.tsx';
import { Guard } from '../ui/Guard.tsx';
import { FirstHint } from './FirstHint.tsx';
import styles from './TopBar.module.css';

/** The part of the top bar that is the same on a phone as on a laptop. */
export function RunControls(): ReactElement {
  return (
    <div className={styles.run}>
      <Guard name="The training controls">
        <RunBar />
      </Guard>
      <FirstHint />
    </div>
  );
}
