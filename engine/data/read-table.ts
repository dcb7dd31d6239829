// The one way from a file's bytes to a table, for the app and the command line alike.
import { quote, UnrollError } from '../errors.ts';
import { checkFileSize } from './limits.ts';
import { collect, type Grid } from './read/collect.ts';
import { decode, startsWith } from './read/decode.ts';
import { findDelimiter, rowsOf } from './read/records.ts';
import type { ReadOptions } from './settings.ts';
import type { FileReport, Table } from './table.ts';

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

type Opened = { grid: Grid } & Partial<FileReport>;

function countLines(text: string): number {
  let count = text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function openText(bytes: Uint8Array, fileName: string, options: ReadOptions): Opened {
  const { text, encoding, note } = decode(bytes, fileName, options.encoding);
  if (/^\s*(\{\s*"|\[\s*[[{]|<[?!a-z])/i.test(text.slice(0, 1000))) {
    throw new UnrollError(`${quote(fileName)} holds JSON or markup, not a table. Save it as CSV, TSV or xlsx.`);
  }
  const delimiter = options.delimiter ?? findDelimiter(text);

  const grid = { rows: () => rowsOf(text, delimiter), lineCount: countLines(text), delimiter };
  return { grid, delimiter, encoding, notes: note ? [note] : [] };
}

/** Reads CSV, TSV, whitespace-separated text or xlsx, going by the content and not by the name. */
export async function readTable(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
  onProgress?: (fraction: number) => void,
): Promise<Table> {
  checkFileSize(fileName, bytes.length);
  if (startsWith(bytes, OLD_OFFICE)) {
    throw new UnrollError(`${quote(fileName)} is an old or password-protected workbook. Save it as xlsx or CSV.`);
  }
  const {
    grid,
    notes = [],
    ...form
  }: Opened = startsWith(bytes, ZIP)
    ? await (await import('./read/xlsx.ts')).openSheet(bytes, fileName, options.sheet)
    : openText(bytes, fileName, options);
  const { columns, report } = collect(grid, fileName, options, onProgress);
  const file = { ...report, ...form, notes: [...notes, ...report.notes] };
  return { name: fileName, rowCount: file.lines.length, columns, file };
}
