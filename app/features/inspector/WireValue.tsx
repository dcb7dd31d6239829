import { type ReactElement, useSyncExternalStore } from 'react';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { useSnapshot } from '../../state/training/store.ts';
import { brief } from './brief.ts';
import { cursorIn, watchValues } from './cursor.ts';
import { wireValues } from './grids.ts';
import styles from './live.module.css';
import { standardising } from './standardised.ts';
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
  const title = useSnapshot((snapshot) => snapshot && explain(snapshot, from));
  if (text === undefined) return undefined;
  return (
    <span className={styles.value} title={title}>
      {text}
    </span>
  );
}

/** The number's tooltip as plain text, since a finger cannot point. */
export function WireUnits({ from }: { from: string }): string | undefined {
  return useSnapshot((snapshot) => snapshot && explain(snapshot, from));
}

function explain({ ports, signals }: Snapshot, from: string): string {
  // An output node records the very values that it receives.
  const values = signals.get(from)?.values;
  const port = [...ports.inputs, ...ports.outputs].find(({ node }) => signals.get(node)?.values === values);
  const formula = port?.scales.length === 1 && !port.classes && standardising(port.scales[0]);
  const why =
    "The model works on standardised data, with mean 0 and deviation 1, while the plots keep the data's units.";
  return `The number on a wire is its value at the time cursor${formula ? `, as ${formula}` : ''}. ${why}`;
}

function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
}
