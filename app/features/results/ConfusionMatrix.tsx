import type { ReactElement } from 'react';
import { range, sum } from '../../../engine/collections.ts';
import type { ClassResult } from '../../../engine/results/classes.ts';
import { formatCount } from '../../ui/format.ts';
import styles from './results.module.css';

const MOST_SHOWN = 20;
const INVISIBLE = new Map([
  [' ', '␣'],
  ['\n', '↵'],
  ['\t', '⇥'],
]);

export function ConfusionMatrix({ output, oneStep }: { output: ClassResult; oneStep: boolean }): ReactElement {
  const { classes } = output;
  const { confusion } = oneStep ? output.model.oneStep : output.model.freeRun;
  const totals = confusion.map(sum);
  const commonest = range(classes.length).sort((a, b) => totals[b] - totals[a]);
  const shown = commonest.slice(0, MOST_SHOWN).sort((a, b) => a - b);
  const nameOf = (label: number): string => INVISIBLE.get(classes[label]) ?? classes[label];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else to take the focus
    <section className={styles.scroll} tabIndex={0} aria-label="Confusion matrix">
      <table className={styles.matrix} data-crowded={shown.length > 6}>
        <caption>
          Rows are the measured class and columns the predicted one, shaded by their share of the row.
          {shown.length < classes.length && ` These are the ${shown.length} commonest of ${classes.length} classes.`}
        </caption>
        <thead>
          <tr>
            <td />
            {shown.map((label) => (
              <th key={label} scope="col" title={nameOf(label)}>
                {nameOf(label)}
              </th>
            ))}
            <th scope="col">Right</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((measured) => (
            <tr key={measured}>
              <th scope="row" title={nameOf(measured)}>
                {nameOf(measured)}
              </th>
              {shown.map((predicted) => {
                const count = confusion[measured][predicted];
                const colour = measured === predicted ? '--series-1' : '--series-2';
                const background = `color-mix(in srgb, var(${colour}) ${(45 * count) / (totals[measured] || 1)}%, var(--surface-sunken))`;
                return (
                  <td key={predicted} style={{ background }} className={count === 0 ? 'muted' : undefined}>
                    {formatCount(count)}
                  </td>
                );
              })}
              <td>
                {totals[measured] > 0
                  ? `${Math.round((100 * confusion[measured][measured]) / totals[measured])}%`
                  : '–'}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
