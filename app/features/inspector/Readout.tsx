import type { ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { shortest } from '../../../engine/model/weights.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import styles from './lanes.module.css';
import type { Lane } from './lanes.ts';
import { standardising } from './standardised.ts';
import { characterAt, isText, visible } from './text.ts';
import { useSpanIn } from './zoom.ts';

/** The cell under the pointer, and the pointer's place in the window. */
export interface Pointed {
  step: number;
  row: number;
  x: number;
  y: number;
}

/** Digits enough to read back as the very same number, and no more. */
export function exactly(value: number): string {
  if (Number.isNaN(value)) return '–';
  return String(Math.fround(value) === value ? shortest(value) : value);
}

export function valuesAt(lane: Lane, { step, row }: Pick<Pointed, 'step' | 'row'>): [string, string][] {
  if (lane.kind === 'lines') {
    return lane.curves.map(({ label, valueAt }) => [label, exactly(valueAt(step))]);
  }
  const own: [string, string] = [lane.rowName(row), exactly(lane.valueAt(step, row))];
  const target = lane.targetAt?.(step) ?? Number.NaN;
  return Number.isNaN(target) ? [own] : [own, ['Target', lane.rowName(target)]];
}

/** Outlines the cell under the pointer and gives its exact value. */
export function Readout({
  lane,
  snapshot,
  pointed,
}: {
  lane: Lane;
  snapshot: Snapshot;
  pointed: Pointed;
}): ReactElement {
  const { step, row, x, y } = pointed;
  const span = useSpanIn(snapshot);
  const [steps, rows] = [span.steps, lane.kind === 'heat' ? lane.rows : 1];
  const formula = lane.kind === 'lines' && lane.scale && standardising(lane.scale);
  const percent = (count: number, of: number): string => `${(100 * count) / of}%`;
  const cell = {
    left: percent(step - span.first, steps),
    width: percent(1, steps),
    top: percent(row, rows),
    height: percent(1, rows),
  };
  return (
    <>
      <div className={styles.pointed} style={cell} />
      {createPortal(
        <div role="tooltip" className={styles.readout} style={{ left: x, top: y }}>
          <p>
            <strong>{lane.title}</strong> {isText(snapshot) && `on “${visible(characterAt(snapshot, step))}” `}at t ={' '}
            {snapshot.from + step}
          </p>
          <dl>
            {valuesAt(lane, pointed).map(([label, value]) => (
              <div key={`${label} ${value}`}>
                <dt>{label}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
          {formula && <small>Wires show it standardised: {formula}</small>}
        </div>,
        document.body,
      )}
    </>
  );
}
