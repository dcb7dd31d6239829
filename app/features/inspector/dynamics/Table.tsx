// The table beside a plot. Pointing at a row picks out its mark, and pointing at a mark brings its row into view.
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import styles from './dynamics.module.css';

interface TableProps {
  label: string;
  headings: { text: string; hint: string }[];
  rows: ReactNode[][];
  picked?: number;
  onPick(row?: number): void;
  /** A note below the rows. */
  children?: ReactNode;
}

export function Table({ label, headings, rows, picked, onPick, children }: TableProps): ReactElement {
  const holder = useRef<HTMLElement>(null);
  useEffect(() => {
    const box = holder.current;
    const row = picked === undefined ? undefined : box?.querySelector('tbody')?.rows[picked];
    if (box && row && !box.matches(':hover')) box.scrollTop = row.offsetTop - box.clientHeight / 2;
  }, [picked]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section ref={holder} className={styles.table} aria-label={label} tabIndex={0}>
      {rows.length > 0 && (
        <table onPointerLeave={() => onPick()}>
          <thead>
            <tr>
              {headings.map(({ text, hint }) => (
                <th key={text} title={hint}>
                  {text}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row} className={row === picked ? styles.picked : undefined} onPointerEnter={() => onPick(row)}>
                {headings.map(({ text }, column) => (
                  <td key={text}>{cells[column]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {children && <p>{children}</p>}
    </section>
  );
}
