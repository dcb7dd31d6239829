import { type ReactElement, useSyncExternalStore } from 'react';
import { useSnapshot } from '../../state/training/store.ts';
import { brief } from './brief.ts';
import { cursorIn, watchValues } from './cursor.ts';
import { wireValues } from './grids.ts';
import styles from './live.module.css';
import { useUnit } from './store.ts';

/** The number on a wire at the time cursor, in the model's units. A wider wire shows the selected unit's, if any. */
export function WireValue({ from, delay = 0 }: { from: string; delay?: number }): ReactElement | undefined {
  const text = useSyncExternalStore(watchValues, () => {
    const snapshot = useSnapshot.getState();
    const values = snapshot && wireValues(snapshot, from, delay, cursorIn(snapshot));
    if (!values) return undefined;
    if (values.length === 1) return brief(values[0]);
    const { signal, unit } = useUnit.getState();
    return signal === undefined || unit >= values.length ? undefined : brief(values[unit]) + subscript(unit + 1);
  });
  return text === undefined ? undefined : <span className={styles.value}>{text}</span>;
}

function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
}
