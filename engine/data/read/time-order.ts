// Puts a newest-first file in time order, and says what was assumed about its times.
import { quote } from '../../errors.ts';
import type { RowOrder } from '../../project/data-choices.ts';
import { tradingDays } from '../calendar.ts';
import { fallingTime, timeAxisOf } from '../guess.ts';
import type { Table } from '../table.ts';

function reverseRows({ columns, rowCount, file }: Table): void {
  const mirrored = (row: number): number => rowCount - 1 - row;
  file?.lines.reverse();
  for (const { values, unreadable, doubt } of columns) {
    values.reverse();
    if (unreadable) unreadable.rows = unreadable.rows.map(mirrored);
    if (doubt) doubt.row = mirrored(doubt.row);
  }
}

/** Changes the table in place, and returns the notes. */
export function putInTimeOrder(table: Table, chosen?: RowOrder): string[] {
  const notes: string[] = [];
  const falling = chosen ? undefined : fallingTime(table);
  if (falling || chosen === 'reversed') {
    reverseRows(table);
    const cause = falling ? `${quote(falling.name)} runs newest first, so the` : 'The';
    notes.push(`${cause} rows were reversed: data row 0 is the last one in the file.`);
  }
  const axis = timeAxisOf(table);
  if (axis?.note) notes.push(axis.note);
  if (axis?.kind === 'date' && !axis.doubt && tradingDays(axis.values)) {
    notes.push(`${quote(axis.name)} skips weekends, so a step is one trading day, and holidays are not gaps.`);
  }
  return notes;
}
