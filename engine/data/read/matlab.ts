// MATLAB's .mat files of versions 5 to 7. Loaded only when one is opened.
// After a header, the file is a row of elements. Each has a type and a length, and an array's element holds others.
import { Unzlib } from 'fflate';
import { range } from '../../collections.ts';
import { quote, UnrollError } from '../../errors.ts';
import { DATA_LIMITS } from '../../project/data-limits.ts';
import { Cursor, columnMajor, countOf, damaged, isShape, NUMBER_TYPES, numbersIn, utf8 } from './binary.ts';
import { inflate, unpacksTooFar } from './unpack.ts';
import type { Variable, Variables } from './variables.ts';

const HEADER = 128;
const [ARRAY, COMPRESSED, UTF8] = [14, 15, 16];
const { i8, u8, i16, u16, i32, u32, f32, f64, i64, u64 } = NUMBER_TYPES;
/** By the type of an element. The last three are text in UTF-8, UTF-16 and UTF-32. */
const STORED_AS = new Map(
  Object.entries({
    1: i8,
    2: u8,
    3: i16,
    4: u16,
    5: i32,
    6: u32,
    7: f32,
    9: f64,
    12: i64,
    13: u64,
    16: u8,
    17: u16,
    18: u32,
  }),
);
const CLASS = { cell: 1, struct: 2, text: 4, sparse: 5, double: 6, lastInteger: 15, object: 17 };
const COMPLEX = 0x800;
const DEEPEST = 16;
const MOST_ARRAYS = 500_000;
const LONGEST_TEXT = 1000;

/** An array's numbers as variables, a line of text, or the reason why it is neither. */
type Item = Variable | { name: string; text: string } | { name: string; reason: string };

interface Element {
  type: number;
  bytes: Uint8Array;
}

function nextElement(cursor: Cursor): Element {
  const tag = cursor.number('u32');
  // Up to four bytes are packed in with their tag.
  if (tag >>> 16) return { type: tag & 0xffff, bytes: cursor.take(4).subarray(0, tag >>> 16) };
  const bytes = cursor.take(cursor.number('u32'));
  if (tag !== COMPRESSED) cursor.take(Math.min(cursor.left, (8 - (bytes.length % 8)) % 8));
  return { type: tag, bytes };
}

/** MATLAB stores numbers in the smallest type that holds them, whatever the array's class. */
function numbersOf({ type, bytes }: Element, cursor: Cursor): { count: number; at(index: number): number } {
  const stored = STORED_AS.get(String(type));
  if (!stored) throw damaged(cursor.fileName, `an element has the unknown type ${type}`);
  return { count: Math.floor(bytes.length / stored.size), at: numbersIn(bytes, stored, cursor.isLittleEndian) };
}

function nextIntegers(cursor: Cursor, most: number): number[] {
  const { count, at } = numbersOf(nextElement(cursor), cursor);
  return range(Math.min(count, most)).map(at);
}

function nameIn(bytes: Uint8Array): string {
  return utf8(bytes.subarray(0, 64)).split('\0')[0];
}

function readText(cursor: Cursor, name: string, shape: number[]): Item {
  const element = nextElement(cursor);
  const { count, at } = numbersOf(element, cursor);
  if (shape[0] > 1 || count > LONGEST_TEXT) return { name, reason: 'text' };
  return { name, text: element.type === UTF8 ? utf8(element.bytes) : String.fromCharCode(...range(count).map(at)) };
}

function readNumbers(cursor: Cursor, name: string, shape: number[]): Variable {
  const { count, at } = numbersOf(nextElement(cursor), cursor);
  if (count !== countOf(shape)) throw damaged(cursor.fileName, `${quote(name)} has not as many values as it declares`);
  return { name, shape, strides: columnMajor(shape), kind: 'number', at };
}

/** Cells, or one field of many structures, make one variable if each is a single number or each is a text. */
function gathered(members: Item[][], name: string, shape: number[]): Item[] {
  const values = members.map(([item, second]) => {
    if (second || !item || 'reason' in item) return undefined;
    if ('text' in item) return item.text;
    return item.kind === 'number' && countOf(item.shape) === 1 ? item.at(0) : undefined;
  });
  const type = typeof values[0];
  if (members.length < 2 || type === 'undefined' || values.some((value) => typeof value !== type))
    return members.flat();
  const kind = type === 'string' ? 'text' : 'number';
  return [{ name, shape, strides: columnMajor(shape), kind, at: (index) => values[index] ?? '' }];
}

class ArrayReader {
  private arrays = 0;

  /** An array inside another has no name of its own, and is given one. */
  read({ type, bytes }: Element, outer: Cursor, given?: string, depth = 0): Item[] {
    const { fileName } = outer;
    if (type !== ARRAY) throw damaged(fileName, 'something other than an array stands in the place of one');
    if (++this.arrays > MOST_ARRAYS || depth > DEEPEST) {
      throw new UnrollError(`${quote(fileName)} has too many cells or structures. Save the signals as matrices.`);
    }
    if (bytes.length === 0) return [];
    const cursor = new Cursor(bytes, fileName, outer.isLittleEndian);
    const [flags] = nextIntegers(cursor, 1);
    const kind = flags & 0xff;
    const shape = kind === CLASS.object ? [] : nextIntegers(cursor, 32);
    const own = nameIn(nextElement(cursor).bytes);
    const name = given ?? own;
    if (!isShape(shape)) throw damaged(fileName, `${quote(name)} has an impossible size`);
    // MATLAB keeps the insides of its objects in a last array without a name.
    if (name === '') return [];
    if (kind >= CLASS.double && kind <= CLASS.lastInteger) {
      const names = flags & COMPLEX ? [`${name}.real`, `${name}.imag`] : [name];
      return names.map((part) => readNumbers(cursor, part, shape));
    }
    if (kind === CLASS.text) return [readText(cursor, name, shape)];
    if (kind === CLASS.cell || kind === CLASS.struct) return this.members(cursor, name, shape, kind, depth + 1);
    const reason =
      kind === CLASS.sparse
        ? 'a sparse matrix; convert it with full'
        : 'an object, such as a table or a timeseries; take its numbers out first, as table2array does';
    return [{ name, reason }];
  }

  private members(cursor: Cursor, name: string, shape: number[], kind: number, depth: number): Item[] {
    const fields = kind === CLASS.struct ? readFieldNames(cursor) : [''];
    const count = fields.length > 0 ? countOf(shape) : 0;
    const members = fields.map((): Item[][] => []);
    for (let index = 0; index < count; index++) {
      const place = kind === CLASS.cell ? `{${index + 1}}` : count > 1 ? `(${index + 1})` : '';
      for (const [at, field] of fields.entries()) {
        members[at].push(this.read(nextElement(cursor), cursor, name + place + field, depth));
      }
    }
    return fields.flatMap((field, at) => gathered(members[at], name + field, shape));
  }
}

function readFieldNames(cursor: Cursor): string[] {
  const [length] = nextIntegers(cursor, 1);
  const { bytes } = nextElement(cursor);
  const count = bytes.length && bytes.length / length;
  if (!Number.isInteger(count) || count < 0 || count > DATA_LIMITS.columns) {
    throw damaged(cursor.fileName, 'the names in a structure are unreadable');
  }
  return range(count).map((index) => `.${nameIn(bytes.subarray(index * length, (index + 1) * length))}`);
}

export function readMatlab(bytes: Uint8Array, fileName: string): Variables {
  const mark = utf8(bytes.subarray(HEADER - 2, HEADER));
  const cursor = new Cursor(bytes, fileName, mark === 'IM');
  const hasHeader = mark === 'IM' || mark === 'MI';
  if (hasHeader) cursor.take(HEADER - 4);
  const version = hasHeader ? cursor.number('u16') : undefined;
  if (version !== 0x100) {
    const form = version === 0x200 ? 'a MATLAB 7.3 file, which is HDF5' : 'not a MATLAB file of version 5 to 7';
    throw new UnrollError(
      `${quote(fileName)} is ${form}. Load it in MATLAB, and save it with save('data.mat', '-v7').`,
    );
  }
  cursor.take(2);

  const reader = new ArrayReader();
  const found: Variables = { variables: [], unusable: [] };
  let unpacked = 0;
  while (cursor.left > 0) {
    let element = nextElement(cursor);
    if (element.type === COMPRESSED) {
      const inner = inflate(Unzlib, element.bytes, DATA_LIMITS.bytes - unpacked);
      if (inner === 'damaged') throw damaged(fileName, 'a variable cannot be unpacked');
      if (inner === 'too large') throw unpacksTooFar(fileName);
      unpacked += inner.length;
      element = nextElement(new Cursor(inner, fileName, cursor.isLittleEndian));
    }
    for (const item of reader.read(element, cursor)) {
      if ('shape' in item) found.variables.push(item);
      else found.unusable.push(`${quote(item.name)} (${'reason' in item ? item.reason : 'text'})`);
    }
  }
  return found;
}
