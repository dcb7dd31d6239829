import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { range } from '../../../engine/collections.ts';
import { cellText, type Table } from '../../../engine/data/table.ts';
import { IconButton } from '../../ui/Button.tsx';
import { classes } from '../../ui/classes.ts';
import { NumberField } from '../../ui/fields.tsx';
import styles from './data.module.css';

const PAGE = 50;
const MOST_COLUMNS = 100;

/** The cells as they were understood, a page at a time. */
export function TableView({ table: { columns, rowCount, file } }: { table: Table }): ReactElement {
  const [wanted, setFirst] = useState(0);
  const first = Math.max(0, Math.min(wanted, rowCount - 1));
  const rows = range(Math.min(PAGE, rowCount - first)).map((index) => first + index);
  const shown = columns.slice(0, MOST_COLUMNS);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard needs it to scroll */}
      <section key={first} className={styles.scroller} aria-label="Cells" tabIndex={0}>
        <table className={styles.cells}>
          <thead>
            <tr>
              <th scope="col">Row</th>
              {file && <th scope="col">Line</th>}
              {shown.map(({ name, unit }) => (
                <th key={name} scope="col">
                  {name} <span className={styles.note}>{unit}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row}>
                <td className="muted">{row}</td>
                {file && <td className="muted">{file.lines[row]}</td>}
                {shown.map((column) => (
                  <td key={column.name} className={classes(Number.isNaN(column.values[row]) && styles.gap)}>
                    {cellText(column, row).replace(/^ $/, '␣').replace(/^\n$/, '↵') || 'blank'}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {columns.length > shown.length && (
          <p className={styles.note}>Only the first {MOST_COLUMNS} columns are shown.</p>
        )}
      </section>
      <div className={styles.tools}>
        <NumberField inline whole label="From row" min={0} max={rowCount - 1} value={first} onChange={setFirst} />
        <IconButton
          icon={ChevronLeft}
          label="Earlier rows"
          disabled={first === 0}
          onClick={() => setFirst(first - PAGE)}
        />
        <IconButton
          icon={ChevronRight}
          label="Later rows"
          disabled={first + PAGE >= rowCount}
          onClick={() => setFirst(first + PAGE)}
        />
      </div>
    </>
  );
}
