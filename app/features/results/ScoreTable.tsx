import type { ReactElement } from 'react';
import type { Summary } from '../../../engine/results/summary.ts';
import styles from './results.module.css';

const HINTS = new Map([
  ['RMSE', 'Root mean squared error, in the units of the data'],
  ['Fit', '100% is a perfect prediction, and 0% is no better than the mean of this range'],
  ['Accuracy', 'How often the likeliest class is the right one'],
  ['Cross-entropy', 'The mean of −ln(probability given to the right class); lower is better'],
]);

export function ScoreTable({ summary, unit }: { summary: Summary; unit?: string }): ReactElement {
  const { modes, measures, rows } = summary;
  const columns = modes.flatMap((mode) => measures.map((measure) => ({ measure, key: `${mode} ${measure}` })));
  return (
    <table className={styles.table} aria-label="Scores">
      <thead>
        {modes.length > 1 && (
          <tr className={styles.modes}>
            <td />
            {modes.map((mode) => (
              <th key={mode} scope="colgroup" colSpan={measures.length}>
                <span>{mode}</span>
              </th>
            ))}
          </tr>
        )}
        <tr>
          <th scope="col">Predicted by</th>
          {columns.map(({ key, measure }) => (
            <th key={key} scope="col" title={HINTS.get(measure)}>
              {measure === 'RMSE' && unit ? `RMSE (${unit})` : measure}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ method, cells }, row) => (
          <tr key={method}>
            <th scope="row">{method}</th>
            {columns.map(({ key }, column) => (
              <td key={key} className={row + column === 0 ? styles.headline : undefined}>
                {cells[column]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
