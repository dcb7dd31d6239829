// A piece is a series on its way to the trainer: it still knows its rows, so that a message can name them.
import { plural, quote, UnrollError } from '../errors.ts';
import { type NodeColumn, requireColumn } from './node-columns.ts';
import type { Series } from './series.ts';
import type { RowRange } from './settings.ts';
import { placeOf, type Table } from './table.ts';

export interface Piece {
  rows: Uint32Array;
  /** One array for each of the nodes' columns, in their order. */
  values: Float64Array[];
}

export function rowsBetween([from, to]: RowRange): Uint32Array {
  const rows = new Uint32Array(to - from);
  for (let index = 0; index < rows.length; index++) rows[index] = from + index;
  return rows;
}

/** The part of some ascending rows that lies within a range. */
export function rowsWithin(rows: Uint32Array, [from, to]: RowRange): Uint32Array {
  let [first, end] = [0, rows.length];
  while (first < end && rows[first] < from) first++;
  while (end > first && rows[end - 1] >= to) end--;
  return rows.subarray(first, end);
}

/** The rows of each sequence, which need not be next to each other. */
export function sequencesOf(table: Table, columnName: string | undefined): Uint32Array[] {
  if (columnName === undefined) return [rowsBetween([0, table.rowCount])];
  const { name, values } = requireColumn(table, columnName, 'The sequence setting');
  const groups = new Map<number, number[]>();
  for (let row = 0; row < values.length; row++) {
    const id = values[row];
    if (Number.isNaN(id)) throw new UnrollError(`Sequence column ${quote(name)} has no id on ${placeOf(table, row)}.`);
    const group = groups.get(id);
    if (group) group.push(row);
    else groups.set(id, [row]);
  }
  return [...groups.values()].map((rows) => Uint32Array.from(rows));
}

/** Shares the table's numbers when the rows are consecutive. */
export function pieceOf(rows: Uint32Array, columns: NodeColumn[]): Piece {
  const consecutive = rows[rows.length - 1] - rows[0] === rows.length - 1;
  const pick = ({ values }: NodeColumn): Float64Array =>
    consecutive ? values.subarray(rows[0], rows[0] + rows.length) : Float64Array.from(rows, (row) => values[row]);
  return { rows, values: columns.map(pick) };
}

export function slicePiece({ rows, values }: Piece, from: number, to: number): Piece {
  return { rows: rows.subarray(from, to), values: values.map((column) => column.subarray(from, to)) };
}

export function seriesOf({ rows, values }: Piece, columns: NodeColumn[]): Series {
  const named = new Map(columns.map(({ name }, index) => [name, values[index]]));
  return { start: rows[0], length: rows.length, columns: named };
}

/** The first of some rows in full, then the next few. */
export function listRows(table: Table, [first, ...rest]: number[]): string {
  if (rest.length === 0) return placeOf(table, first);
  const next = rest.slice(0, 4).map((row) => table.file?.lines[row] ?? row);
  const more = rest.length > next.length ? ` and ${plural(rest.length - next.length, 'other')}` : '';
  return `${placeOf(table, first)}, also ${table.file ? 'line' : 'row'} ${next.join(', ')}${more}`;
}
