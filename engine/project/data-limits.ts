import { quote, UnrollError } from '../errors.ts';

const MEGABYTE = 1_000_000;

/** Every size limit of data, so that too much is refused quickly instead of exhausting the machine. */
export const DATA_LIMITS = {
  bytes: 200 * MEGABYTE,
  rows: 5_000_000,
  columns: 4096,
  cells: 50_000_000,
  missingCodes: 20,
  /** Text pasted for next-character prediction, which is stored in the project. */
  characters: 1_000_000,
} as const;

export const SIZE_LIMIT = `${DATA_LIMITS.bytes / MEGABYTE} MB`;

/** Needs only the size, so call it before reading a byte. */
export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= DATA_LIMITS.bytes) return;
  throw new UnrollError(
    `${quote(name)} holds ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${SIZE_LIMIT}. Keep fewer rows or columns.`,
  );
}

export function checkTableSize(name: string, rows: number, columns: number): void {
  const sizes = { rows, columns, cells: rows * columns };
  for (const what of ['rows', 'columns', 'cells'] as const) {
    if (sizes[what] <= DATA_LIMITS[what]) continue;
    throw new UnrollError(`${quote(name)} is past the limit of ${DATA_LIMITS[what].toLocaleString('en')} ${what}.`);
  }
}
