import type { ReactElement } from 'react';
import { useView } from '../state/view/view.ts';
import styles from './shell.module.css';

const [LEAST, MOST, KEY_STEP] = [0.2, 0.8, 0.04];

function resize(split: number): void {
  useView.setState({ split: Math.min(MOST, Math.max(LEAST, split)) });
}

/** The upper edge of the lower panel, which can be dragged or moved with the arrow keys. */
export function Splitter(): ReactElement {
  const split = useView((view) => view.split);
  return (
    <hr
      className={styles.splitter}
      tabIndex={0}
      aria-label="Height of the lower panel"
      aria-valuemin={LEAST * 100}
      aria-valuemax={MOST * 100}
      aria-valuenow={Math.round(split * 100)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize(1 - event.clientY / innerHeight)
      }
      onKeyDown={({ key }) => {
        if (key === 'ArrowUp') resize(split + KEY_STEP);
        if (key === 'ArrowDown') resize(split - KEY_STEP);
      }}
    />
  );
}
