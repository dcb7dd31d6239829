// A piece is a series on its way to the trainer: it still knows its rows, so that a message can name them.
import { plural, quote, UnrollError } from '../errors.ts';
import type { RowRange } from '../project/data-settings.ts';
import { type NodeColumn, requireColumn } from './node-columns.ts';
import type { Series } from './series.ts';
import { placeOf, type Table } from './table.ts';

export interface Piece {
  rows: Uint32Array;
  /** One array for each of the nodes' columns, in their order. */
  values: Float64Array[];
  /** For each column that a remedy touched, 1 at the steps whose value was made up instead of measured. */
  filled?: (Uint8Array | undefined)[];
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
  const blank = values.findIndex(Number.isNaN);
  if (blank >= 0) throw new UnrollError(`Sequence column ${quote(name)} has no id on ${placeOf(table, blank)}.`);
  // A counting sort, which looks an id up only where it changes: this runs on the page, on up to millions of rows.
  const numbers = new Map<number, number>();
  const sequenceAt = new Uint32Array(values.length);
  const lengths: number[] = [];
  for (let row = 0, sequence = 0; row < values.length; row++) {
    if (values[row] !== values[row - 1]) {
      sequence = numbers.get(values[row]) ?? lengths.push(0) - 1;
      numbers.set(values[row], sequence);
    }
    sequenceAt[row] = sequence;
    lengths[sequence]++;
  }
  const sorted = new Uint32Array(values.length);
  let end = 0;
  const next = lengths.map((length) => {
    end += length;
    return end - length;
  });
  for (let row = 0; row < values.length; row++) sorted[next[sequenceAt[row]]++] = row;
  return next.map((to, sequence) => sorted.subarray(to - lengths[sequence], to));
}

/** Shares the table's numbers when the rows are consecutive. */
export function pieceOf(rows: Uint32Array, columns: NodeColumn[]): Piece {
  const consecutive = rows[rows.length - 1] - rows[0] === rows.length - 1;
  const pick = ({ values }: NodeColumn): Float64Array =>
    consecutive ? values.subarray(rows[0], rows[0] + rows.length) : Float64Array.from(rows, (row) => values[row]);
  return { rows, values: columns.map(pick) };
}

export function slicePiece({ rows, values, filled }: Piece, from: number, to: number): Piece {
  return {
    rows: rows.subarray(from, to),
    values: values.map((column) => column.subarray(from, to)),
    filled: filled?.map((marks) => marks?.subarray(from, to)),
  };
}

/** Inputs keep the values that were made up for them. Targets lose them again. */
export function seriesOf({ rows, values, filled }: Piece, columns: NodeColumn[]): Series {
  const named = new Map(
    columns.map(({ name, isTarget }, index) => {
      const marks = isTarget ? filled?.[index] : undefined;
      return [name, marks ? values[index].map((value, step) => (marks[step] ? Number.NaN : value)) : values[index]];
    }),
  );
  return { start: rows[0], length: rows.length, columns: named };
}

/** The first of some rows in full, then the next few. */
export function listRows(table: Table, [first, ...rest]: number[]): string {
  if (rest.length === 0) return placeOf(table, first);
  const next = rest.slice(0, 4).map((row) => table.file?.lines[row] ?? row);
  const more = rest.length > next.length ? ` and ${plural(rest.length - next.length, 'other')}` : '';
  return `${placeOf(table, first)}, also ${table.file ? 'line' : 'row'} ${next.join(', ')}${more}`;
}
