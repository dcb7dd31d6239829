// NumPy's .npy files, and .npz archives of them. Loaded only when one is opened.
import type { UnzipFileInfo } from 'fflate';
import { lookUp, sum } from '../../collections.ts';
import { quote, UnrollError } from '../../errors.ts';
import { checkFileSize } from '../../project/data-limits.ts';
import {
  Cursor,
  columnMajor,
  countOf,
  damaged,
  isShape,
  NUMBER_TYPES,
  type NumberType,
  rowMajor,
  utf8,
  viewOf,
} from './binary.ts';
import { unzip } from './unpack.ts';
import type { Variable, Variables } from './variables.ts';

/** One value of an item. A complex number has two, and a record has some for each of its fields. */
interface Part {
  name: string;
  kind: Variable['kind'];
  read(view: DataView, at: number): number | string;
}

interface ItemType {
  size: number;
  parts: Part[];
}

const LONGEST_HEADER = 200_000;
const SECONDS: Record<string, number> = { W: 604_800, D: 86_400, h: 3600, m: 60, s: 1 };
const PER_SECOND: Record<string, number> = { ms: 1e3, us: 1e6, ns: 1e9 };
const NOT_A_TIME = -(2 ** 63);

function timeReader(unit: string, isDate: boolean): ((count: number) => number) | undefined {
  const [seconds, perSecond] = [lookUp(SECONDS, unit), lookUp(PER_SECOND, unit)];
  if (seconds || perSecond) return (count) => (count * (seconds ?? 1)) / (perSecond ?? 1);
  if (!isDate || (unit !== 'Y' && unit !== 'M')) return undefined;
  return (count) => Date.UTC(1970, unit === 'Y' ? 12 * count : count) / 1000;
}

function textAt(view: DataView, at: number, length: number, unit: NumberType, isLittleEndian: boolean): string {
  let text = '';
  for (let index = 0; index < length; index++) {
    const code = unit.read(view, at + index * unit.size, isLittleEndian);
    if (code === 0) break;
    text += code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
  }
  return text;
}

/** Understands a type such as `<f8`: the byte order, the kind and the size. */
function itemType(description: string, name: string): ItemType | undefined {
  const [, order, kind, digits, unit = ''] = /^([<>|=])([a-zA-Z])(\d{1,6})(?:\[(\w+)\])?$/.exec(description) ?? [];
  const [size, little] = [Number(digits), order !== '>'];
  const numbers = (key: string): NumberType | undefined => lookUp<NumberType>(NUMBER_TYPES, key);
  if (!size) return undefined;
  if (kind === 'V') return name === '' ? { size, parts: [] } : undefined;
  if (kind === 'U' || kind === 'S') {
    const letter = kind === 'U' ? NUMBER_TYPES.u32 : NUMBER_TYPES.u8;
    const read: Part['read'] = (view, at) => textAt(view, at, size, letter, little);
    return { size: size * letter.size, parts: [{ name, kind: 'text', read }] };
  }
  if (kind === 'M' || kind === 'm') {
    const toSeconds = timeReader(unit, kind === 'M');
    if (!toSeconds || size !== 8) return undefined;
    const read: Part['read'] = (view, at) => {
      const count = NUMBER_TYPES.i64.read(view, at, little);
      const isBlank = count === NOT_A_TIME || Number.isNaN(new Date(toSeconds(count) * 1000).getTime());
      return isBlank ? Number.NaN : toSeconds(count);
    };
    return { size, parts: [{ name, kind: kind === 'M' ? 'date' : 'number', read }] };
  }
  const type = kind === 'c' ? numbers(`f${size * 4}`) : numbers(`${kind === 'b' ? 'u' : kind}${size * 8}`);
  if (!type) return undefined;
  const names = kind === 'c' ? ['real', 'imag'].map((half) => (name ? `${name}.${half}` : half)) : [name];
  const part = (own: string, index: number): Part => ({
    name: own,
    kind: 'number',
    read: (view, at) => type.read(view, at + index * type.size, little),
  });
  return { size, parts: names.map(part) };
}

/** The fields of a structured array lie one after another in each item. */
function recordType(list: string, prefix: string): ItemType | undefined {
  const field = /\((?:'([^']*)'|"([^"]*)"), '([^']*)'\)(?:, )?/gy;
  const fields = [...list.matchAll(field)];
  if (fields.length === 0 || sum(fields.map(([text]) => text.length)) !== list.length) return undefined;
  const record: ItemType = { size: 0, parts: [] };
  for (const [, plain, withApostrophe, description] of fields) {
    const own = plain ?? withApostrophe;
    const type = itemType(description, own && prefix + own);
    if (!type) return undefined;
    const offset = record.size;
    for (const part of type.parts) record.parts.push({ ...part, read: (view, at) => part.read(view, at + offset) });
    record.size += type.size;
  }
  return record;
}

/** The header is the text of a Python dictionary. Only its three known entries are looked for. */
function readHeader(cursor: Cursor): { description: string; shape: number[]; isFortran: boolean } {
  const isMarked = utf8(cursor.take(6).subarray(1)) === 'NUMPY';
  const [version] = cursor.take(2);
  const bytes = cursor.take(cursor.number(version === 1 ? 'u16' : 'u32'));
  const header = new TextDecoder(version < 3 ? 'latin1' : 'utf-8').decode(bytes.subarray(0, LONGEST_HEADER));
  const description = /'descr':\s*('[^']*'|\[.*\])/.exec(header)?.[1];
  const order = /'fortran_order':\s*(True|False)/.exec(header)?.[1];
  const shape = /'shape':\s*\(([\dL, ]*)\)/.exec(header)?.[1].split(/\D+/).filter(Boolean).map(Number);
  if (!isMarked || !description || !order || !isShape(shape)) throw damaged(cursor.fileName, 'a header is unreadable');
  return { description, shape, isFortran: order === 'True' };
}

/** `name` is the array's name in its archive, and `isAlone` says that its fields need no such prefix. */
export function readNpy(bytes: Uint8Array, fileName: string, name = '', isAlone = true): Variables {
  const cursor = new Cursor(bytes, fileName);
  const { description, shape, isFortran } = readHeader(cursor);
  const inner = description.slice(1, -1);
  const type = description.startsWith('[') ? recordType(inner, isAlone ? '' : `${name}.`) : itemType(inner, name);
  if (!type) {
    const reason = description.includes("'|O'") ? 'pickled Python objects' : `values of type ${quote(inner)}`;
    if (name) return { variables: [], unusable: [`${quote(name)} (${reason}; convert it with astype(float))`] };
    throw new UnrollError(`${quote(fileName)} holds ${reason}. Save numbers: np.save(file, array.astype(float)).`);
  }
  const view = viewOf(cursor.take(countOf(shape) * type.size));
  const strides = isFortran ? columnMajor(shape) : rowMajor(shape);
  const variables = type.parts.map(
    (part): Variable => ({
      name: part.name,
      kind: part.kind,
      shape,
      strides,
      at: (index) => part.read(view, index * type.size),
    }),
  );
  return { variables, unusable: [] };
}

export function readNpz(bytes: Uint8Array, fileName: string, entries: UnzipFileInfo[]): Variables {
  checkFileSize(`${fileName}, unpacked,`, sum(entries.map(({ size, originalSize }) => Math.max(size, originalSize))));
  const arrays = Object.entries(unzip(bytes, fileName)).map(([name, content]) =>
    readNpy(content, fileName, name.replace(/\.npy$/, ''), entries.length === 1),
  );
  return {
    variables: arrays.flatMap(({ variables }) => variables),
    unusable: arrays.flatMap(({ unusable }) => unusable),
  };
}
