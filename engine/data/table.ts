// Data as it was read or generated, before any node has picked its columns. Plain values, so a worker can send it.
import type { DecimalMark, Delimiter } from '../project/data-choices.ts';

export interface Column {
  name: string;
  /** Its name under each other reading of the heading. Every column of a table has equally many. */
  aliases?: string[];
  unit?: string;
  kind: 'number' | 'date' | 'text';
  /** Numbers, seconds since 1970, or positions in `labels`. NaN where the cell is blank or unreadable. */
  values: Float64Array;
  labels?: string[];
  /** How numbers such as `True` or `$5` were written, so that a node can still take them as classes. */
  spellings?: Map<number, string>;
  /** What was assumed in making a time axis of it. */
  note?: string;
  /** Cells that are neither blank nor of the column's kind. Only the first few keep their text. */
  unreadable?: { rows: Uint32Array; texts: string[] };
  /** The column can be read in two ways. That is an error once something uses it. */
  doubt?: { about: 'decimal' | 'dateOrder'; row: number; text: string };
}

export type SkipReason =
  'above the table' | 'heading' | 'units' | 'message' | 'comment' | 'empty' | 'repeated header' | 'below the table';

/** Consecutive lines that are not data, and the text of the first. */
export interface Skipped {
  line: number;
  count: number;
  reason: SkipReason;
  text: string;
}

/** A number that may stand for "no reading". Its warning is also among the notes. */
export interface SuspectCode {
  code: number;
  warning: string;
}

/** How a file was read. Each of its lines is the header, part of a data row, or in `skipped`. */
export interface FileReport {
  /** The line, counted from 1, on which each data row begins. */
  lines: Uint32Array;
  headerRow: number;
  skipped: Skipped[];
  /** Guesses that the user should know about. */
  notes: string[];
  suspectCodes?: SuspectCode[];
  decimal: DecimalMark;
  delimiter?: Delimiter;
  encoding?: string;
  /** A file of arrays has no lines or header, so `lines` only counts its rows. */
  isBinary?: boolean;
  sheet?: string;
  sheets?: string[];
}

export interface Table {
  name: string;
  rowCount: number;
  columns: Column[];
  file?: FileReport;
  /** Generated data knows which of its columns tells the sequences apart. */
  sequenceColumn?: string;
}

export function looseName(name: string): string {
  return name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();
}

function findByName(columns: Column[], name: string): Column | undefined {
  const exact = columns.find((column) => column.name === name);
  if (exact) return exact;
  const similar = columns.filter((column) => looseName(column.name) === looseName(name));
  return similar.length === 1 ? similar[0] : undefined;
}

/** By exact name first, then ignoring case and spaces, as long as that leaves only one, and last by an alias. */
export function findColumn({ columns }: Table, name: string): Column | undefined {
  return findByName(columns, name) ?? columns.find(({ aliases }) => aliases?.includes(name));
}

/**
 * The table under the aliases that a project uses, if it uses any. Finding them one by one is not enough: below the
 * header `0,1`, a project that counts its columns as 1 and 2 means the first by "1".
 */
export function namedAsIn(table: Table, used: string[]): Table {
  const { columns } = table;
  const found = used.filter((name) => findColumn(table, name));
  if (found.every((name) => findByName(columns, name))) return table;
  const fits = (_: string, at: number): boolean =>
    found.every((name) => columns.some(({ aliases }) => aliases?.[at] === name));
  const reading = columns[0].aliases?.findIndex(fits) ?? -1;
  if (reading < 0) return table;
  const renamed = (column: Column): Column => ({ ...column, name: column.aliases?.[reading] ?? column.name });
  // Where each name finds the same column either way, the better names stay.
  const agrees = found.every((name) => findColumn(table, name)?.aliases?.[reading] === name);
  return agrees ? table : { ...table, columns: columns.map(renamed) };
}

/** Names a row for a message, both as an editor counts and as ranges do. */
export function placeOf({ file }: Table, row: number): string {
  return file && !file.isBinary ? `line ${file.lines[row]} (data row ${row})` : `row ${row}`;
}

export function cellText({ kind, values, labels, unreadable }: Column, row: number): string {
  const value = values[row];
  if (Number.isNaN(value)) {
    const index = unreadable?.rows.indexOf(row) ?? -1;
    return index < 0 ? '' : (unreadable?.texts[index] ?? '?');
  }
  if (labels) return labels[value];
  if (kind === 'number') return String(value);
  const [day, time] = new Date(Math.round(value * 1000)).toISOString().split('T');
  const clock = time.replace(/(\.000)?Z$/, '');
  if (day === '1970-01-01') return clock;
  return clock === '00:00:00' ? day : `${day} ${clock}`;
}

export function numberColumn(name: string, values: Float64Array): Column {
  return { name, kind: 'number', values };
}

/** Labels are numbered in the order of their first appearance. An empty one is a blank. */
export function textColumn(name: string, length: number, labelAt: (row: number) => string): Column {
  const positions = new Map<string, number>();
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    const label = labelAt(row);
    if (label !== '' && !positions.has(label)) positions.set(label, positions.size);
    values[row] = positions.get(label) ?? Number.NaN;
  }
  return { name, kind: 'text', values, labels: [...positions.keys()] };
}

/** The table's row for each of the file's data rows. They differ when the rows were put in time order. */
export function rowsInFileOrder({ file, rowCount }: Table): Uint32Array {
  const rows = new Uint32Array(rowCount).map((_, row) => row);
  return file ? rows.sort((a, b) => file.lines[a] - file.lines[b]) : rows;
}
