// What the two parts of the Dynamics view have in common.
import type { ReactElement } from 'react';
import type { System } from '../../../../engine/inspect/dynamics/system.ts';
import { Segmented } from '../../../ui/fields.tsx';
import { formatNumber } from '../../../ui/format.ts';
import { Notice } from '../../../ui/layout.tsx';
import type { ViewProps } from '../focus.ts';
import { useDynamics } from '../store.ts';
import styles from './dynamics.module.css';

export interface PartProps extends ViewProps {
  system: System;
}

export function PartField(): ReactElement {
  return (
    <Segmented
      label="Part of the dynamics"
      value={useDynamics((chosen) => chosen.part)}
      choices={[
        { value: 'nudges', label: 'At the cursor' },
        { value: 'points', label: 'Fixed points' },
      ]}
      onChange={(part) => useDynamics.setState({ part })}
    />
  );
}

/** Stands in for an answer that has not come. */
export function Unanswered({ problem, doing }: { problem?: string; doing: string }): ReactElement {
  if (problem) return <Notice tone="warning">{problem}</Notice>;
  return (
    <p role="status" className={styles.nothing}>
      {doing}
    </p>
  );
}

/** With a true minus sign, which is as wide as a digit. */
export function signed(value: number, digits?: number): string {
  return formatNumber(value, digits).replace(/^-/, '−');
}

/** Such as `0.912`, and with more digits where it would otherwise look like 1. */
export function nearOne(size: number): string {
  const gap = Math.abs(1 - size);
  return gap > 1e-6 && gap < 0.005 ? size.toFixed(1 - Math.floor(Math.log10(gap))) : formatNumber(size);
}
