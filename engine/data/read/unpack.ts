// gzip files and zip archives. Loaded only when one is opened.
import { Gunzip, type UnzipFileInfo, unzipSync } from 'fflate';
import { plural, quote, UnrollError } from '../../errors.ts';
import { checkFileSize, DATA_LIMITS, SIZE_LIMIT } from '../../project/data-limits.ts';

/** Deflate expands at most about a thousandfold, so a slice of this size cannot go far past the limit. */
const SLICE = 16_384;
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.[^/]|Thumbs\.db$)/;
const TABLE = /\.(csv|tsv|tab|txt|dat|data|log|lvm|prn|xlsx|gz)$/i;
const PROSE = /(^|\/)(read_?me|licen[cs]e|notes?|changelog)[^/]*$/i;

/** The size that a gzip file declares can be wrong, so the bytes are counted as they come. */
export function gunzip(bytes: Uint8Array, fileName: string): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    size += part.length;
    parts.push(part);
  });
  try {
    for (let at = 0; at < bytes.length && size <= DATA_LIMITS.bytes; at += SLICE) {
      stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    }
  } catch {
    throw new UnrollError(`${quote(fileName)} is a damaged or incomplete gzip file. Copy or download it again.`);
  }
  if (size > DATA_LIMITS.bytes) {
    throw new UnrollError(
      `${quote(fileName)} unpacks to more than the limit of ${SIZE_LIMIT}. Keep fewer rows or columns.`,
    );
  }
  const whole = new Uint8Array(size);
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}

export function unzip(
  bytes: Uint8Array,
  fileName: string,
  filter?: (entry: UnzipFileInfo) => boolean,
): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw new UnrollError(
      `${quote(fileName)} is not a readable xlsx workbook or zip archive. Save it again as xlsx or CSV.`,
    );
  }
}

/** Lists an archive without unpacking it. */
export function entriesOf(bytes: Uint8Array, fileName: string): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  unzip(bytes, fileName, (entry) => {
    entries.push(entry);
    return false;
  });
  return entries;
}

/** The one table of an archive, which may also hold a read-me and the like. */
export function unzipTable(
  bytes: Uint8Array,
  fileName: string,
  entries: UnzipFileInfo[],
): { name: string; bytes: Uint8Array } {
  const files = entries.filter(({ name }) => !CLUTTER.test(name));
  const tables = files.length === 1 ? files : files.filter(({ name }) => TABLE.test(name) && !PROSE.test(name));
  if (tables.length === 0)
    throw new UnrollError(`${quote(fileName)} holds no table. Save the data as CSV, TSV or xlsx.`);
  if (tables.length > 1) {
    const names = tables.slice(0, 5).map(({ name }) => quote(name));
    throw new UnrollError(
      `${quote(fileName)} holds ${plural(tables.length, 'table')}, such as ${names.join(', ')}. Unpack it and open one.`,
    );
  }
  const [{ name, originalSize }] = tables;
  checkFileSize(`${fileName}, unpacked,`, originalSize);
  return {
    name,
    bytes: unzip(bytes, fileName, (entry) => entry.name === name && entry.originalSize === originalSize)[name],
  };
}
