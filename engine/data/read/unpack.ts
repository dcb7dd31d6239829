// gzip files and zip archives. Loaded only when one is opened.
import { Gunzip, type UnzipFileInfo, unzipSync } from 'fflate';
import { sum } from '../../collections.ts';
import { plural, quote, UnrollError } from '../../errors.ts';
import { checkFileSize, DATA_LIMITS, SIZE_LIMIT } from '../../project/data-limits.ts';
import { damaged } from './binary.ts';

/** Deflate expands at most about a thousandfold, so a slice of this size cannot go far past the limit. */
const SLICE = 16_384;
const MOST_EXPANSION = 1040;
const SMALLEST_ENTRY = 46;
/** An archive's folders, and what macOS and Windows leave in them. */
export const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.[^/]|Thumbs\.db$)/;
const TABLE = /\.(csv|tsv|tab|txt|dat|data|log|lvm|prn|xlsx|gz|mat|npy|npz)$/i;
const PROSE = /(^|\/)(read_?me|licen[cs]e|notes?|changelog)[^/]*$/i;

type Inflater = new (take: (part: Uint8Array) => void) => { push(slice: Uint8Array, isLast: boolean): void };

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(sum(parts.map(({ length }) => length)));
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}

/** The size that a file declares can be wrong, so the bytes are counted as they come, until they pass `limit`. */
export function inflate(Stream: Inflater, bytes: Uint8Array, limit: number): Uint8Array | 'damaged' | 'too large' {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Stream((part) => {
    size += part.length;
    parts.push(part);
  });
  try {
    for (let at = 0; at < bytes.length && size <= limit; at += SLICE) {
      stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    }
  } catch {
    return 'damaged';
  }
  return size > limit ? 'too large' : joinBytes(parts);
}

export function unpacksTooFar(fileName: string): UnrollError {
  return new UnrollError(
    `${quote(fileName)} unpacks to more than the limit of ${SIZE_LIMIT}. Keep fewer rows or columns.`,
  );
}

export function gunzip(bytes: Uint8Array, fileName: string): Uint8Array {
  const whole = inflate(Gunzip, bytes, DATA_LIMITS.bytes);
  if (whole === 'too large') throw unpacksTooFar(fileName);
  if (whole !== 'damaged') return whole;
  throw new UnrollError(`${quote(fileName)} is a damaged or incomplete gzip file. Copy or download it again.`);
}

export function unzip(
  bytes: Uint8Array,
  fileName: string,
  filter?: (entry: UnzipFileInfo) => boolean,
): Record<string, Uint8Array> {
  let entries = 0;
  const checked = (entry: UnzipFileInfo): boolean => {
    // The library takes the number of entries and their sizes on trust.
    const isPossible = entry.size <= bytes.length && entry.originalSize <= MOST_EXPANSION * (entry.size + 1);
    if (++entries * SMALLEST_ENTRY > bytes.length) throw new RangeError('More entries than the file has room for.');
    const isWanted = filter?.(entry) ?? true;
    if (isWanted && !isPossible) throw new RangeError('An entry is larger than the file could hold.');
    return isWanted;
  };
  try {
    return unzipSync(bytes, { filter: checked });
  } catch {
    if (/\.npz$/i.test(fileName)) throw damaged(fileName, 'it is not a readable zip archive');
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
