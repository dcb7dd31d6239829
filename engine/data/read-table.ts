// The one way from a file's bytes to a table, for the app and the command line alike.
import { quote, UnrollError } from '../errors.ts';
import { checkFileSize } from '../project/data-limits.ts';
import type { ReadOptions } from '../project/data-settings.ts';
import { collect, type Grid } from './read/collect.ts';
import { decode, startsWith } from './read/decode.ts';
import { blankCodes, findMissingCodes } from './read/missing-codes.ts';
import { findDelimiter, rowsOf } from './read/records.ts';
import { openSerialLog } from './read/serial.ts';
import { putInTimeOrder } from './read/time-order.ts';
import type { Variables } from './read/variables.ts';
import type { FileReport, Table } from './table.ts';

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const GZIP = [0x1f, 0x8b];
/** Enough for a workbook or a gzip file in an archive. An archive can be made to hold itself. */
const MOST_WRAPPINGS = 2;
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

const NUMPY = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];

type Opened = { grid: Grid | Variables } & Partial<FileReport>;

/** Also true of the forms that cannot be read, so that they get advice: version 4, HDF5, and Octave's own text. */
function isMatlab(bytes: Uint8Array, fileName: string): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 128));
  if (/^.{124}(\0[^\0]IM|[^\0]\0MI)$/s.test(head) && head.startsWith('MATLAB')) return true;
  if (!/\.mat$/i.test(fileName)) return false;
  // Octave's text is a table only while it holds a single variable.
  if (head.startsWith('# Created by Octave')) return new TextDecoder().decode(bytes).split('\n# name: ').length > 2;
  return head.includes('\0\0') || /(IM|MI)$/.test(head);
}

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
  const notes = note ? [note] : [];
  const log = openSerialLog(text, options.delimiter);
  if (log) return { grid: log.grid, delimiter: log.grid.delimiter, encoding, notes: [...notes, ...log.notes] };
  const delimiter = options.delimiter ?? findDelimiter(text);
  const grid = { rows: () => rowsOf(text, delimiter), lineCount: countLines(text), delimiter };
  return { grid, delimiter, encoding, notes };
}

async function open(bytes: Uint8Array, fileName: string, options: ReadOptions, wrappings = 0): Promise<Opened> {
  if (startsWith(bytes, OLD_OFFICE)) {
    throw new UnrollError(`${quote(fileName)} is an old or password-protected workbook. Save it as xlsx or CSV.`);
  }
  if (startsWith(bytes, NUMPY)) return { grid: (await import('./read/numpy.ts')).readNpy(bytes, fileName) };
  if (!startsWith(bytes, ZIP) && !startsWith(bytes, GZIP) && isMatlab(bytes, fileName)) {
    return { grid: (await import('./read/matlab.ts')).readMatlab(bytes, fileName) };
  }
  if (!startsWith(bytes, ZIP) && !startsWith(bytes, GZIP)) return openText(bytes, fileName, options);
  if (wrappings > MOST_WRAPPINGS)
    throw new UnrollError(`${quote(fileName)} is packed many times over. Unpack it first.`);
  const { entriesOf, gunzip, unzipTable } = await import('./read/unpack.ts');
  if (startsWith(bytes, GZIP)) return open(gunzip(bytes, fileName), fileName, options, wrappings + 1);
  const entries = entriesOf(bytes, fileName);
  if (entries.some(({ name }) => name === 'xl/workbook.xml')) {
    return (await import('./read/xlsx.ts')).openSheet(bytes, fileName, entries, options.sheet);
  }
  if (entries.length > 0 && entries.every(({ name }) => name.endsWith('.npy'))) {
    return { grid: (await import('./read/numpy.ts')).readNpz(bytes, fileName, entries) };
  }
  const inner = unzipTable(bytes, fileName, entries);
  const opened = await open(inner.bytes, fileName, options, wrappings + 1);
  return { ...opened, notes: [`The table is ${quote(inner.name)} in the archive.`, ...(opened.notes ?? [])] };
}

/** Reads a table of text, a workbook, or MATLAB or NumPy arrays, packed or not, going by the content. */
export async function readTable(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
  onProgress?: (fraction: number) => void,
): Promise<Table> {
  checkFileSize(fileName, bytes.length);
  const { grid, notes = [], ...form } = await open(bytes, fileName, options);
  const { columns, report } =
    'variables' in grid
      ? (await import('./read/variables.ts')).tabulate(grid, fileName, options.sheet)
      : collect(grid, fileName, options, onProgress);
  const { missingCodes, rowOrder } = options;
  if (missingCodes) blankCodes(columns, missingCodes);
  // An empty list says that the file has no codes.
  const suspectCodes = missingCodes?.length === 0 ? [] : findMissingCodes(columns);
  const file = { ...report, ...form, suspectCodes, notes: [...notes, ...report.notes] };
  const table = { name: fileName, rowCount: file.lines.length, columns, file };
  file.notes.push(...putInTimeOrder(table, rowOrder), ...suspectCodes.map(({ warning }) => warning));
  return table;
}
