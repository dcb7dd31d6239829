import type { ReactElement } from 'react';
import { plural } from '../../../../engine/errors.ts';
import { fateOf, frequencyOf, type Mode, memoryTime, sizeOf } from '../../../../engine/inspect/dynamics/modes.ts';
import { classes } from '../../../ui/classes.ts';
import { formatNumber } from '../../../ui/format.ts';
import styles from './dynamics.module.css';
import { nearOne } from './parts.tsx';
import { Table } from './Table.tsx';
import type { ModesProps } from './UnitCircle.tsx';

/** A row for each eigenvalue, or for each mirrored pair. */
export function ModeTable({ modes, picked, onPick }: ModesProps): ReactElement {
  const lasting = modes.filter((mode) => sizeOf(mode) > 0);
  const zeros = modes.length - lasting.length;
  return (
    <Table
      label="Eigenvalues, slowest first"
      headings={[
        { text: 'Size', hint: 'Its distance from the centre: what each step multiplies the nudge by' },
        { text: 'Memory', hint: 'The steps in which this part of a nudge falls to 37%' },
        { text: 'Period', hint: 'The steps that one oscillation takes' },
      ]}
      rows={lasting.map((mode) => [
        <>
          <i className={classes(styles.dot, styles[fateOf(mode)])} />
          {nearOne(sizeOf(mode))}
        </>,
        memoryOf(mode),
        frequencyOf(mode) > 0 ? formatNumber(1 / frequencyOf(mode)) : '–',
      ])}
      picked={picked}
      onPick={onPick}
    >
      {zeros > 0 && `${plural(zeros, 'eigenvalue')} at 0, with no lasting memory`}
    </Table>
  );
}

function memoryOf(mode: Mode): string {
  return { fades: `${formatNumber(memoryTime(mode))} steps`, stays: 'for good', grows: 'grows' }[fateOf(mode)];
}
