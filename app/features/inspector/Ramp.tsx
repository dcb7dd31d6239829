import type { ReactElement } from 'react';
import { formatNumber } from '../../ui/format.ts';
import { MAPS, type MapName } from './colours.ts';
import styles from './lanes.module.css';

/** The legend of a heat map: its colours between their lowest and highest values. */
export function Ramp({ map, peak }: { map: MapName; peak: number }): ReactElement {
  const high = peak >= 1e-3 && peak < 1e5 ? String(peak) : formatNumber(peak, 2);
  const background = `linear-gradient(to right, ${MAPS[map].map((name) => `var(${name})`).join()})`;
  return (
    <p className={styles.ramp}>
      {map === 'signed' ? `−${high}` : 0}
      <span style={{ background }} />
      {high}
    </p>
  );
}
