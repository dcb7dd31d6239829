import { type ReactElement, useSyncExternalStore } from 'react';
import { useSnapshot } from '../training/store.ts';
import { formatNumber } from '../ui/format.ts';
import { cursorIn, watchValues } from './cursor.ts';
import { wireValues } from './grids.ts';
import styles from './live.module.css';

/** The number on a wire at the time cursor, in the model's units. A wider wire shows nothing: its node's strip does. */
export function WireValue({ from, delay = 0 }: { from: string; delay?: number }): ReactElement | undefined {
  const text = useSyncExternalStore(watchValues, () => {
    const snapshot = useSnapshot.getState();
    if (snapshot?.signals.get(from)?.width !== 1) return undefined;
    const [value] = wireValues(snapshot, from, delay, cursorIn(snapshot)) ?? [];
    return (Math.abs(value) < 10 ? value.toFixed(2) : formatNumber(value, 2)).replace('-', '−');
  });
  return text === undefined ? undefined : <span className={styles.value}>{text}</span>;
}
