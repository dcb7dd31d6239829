// What the readers of binary files share. Nothing here reads or allocates beyond the bytes that are really there.
import { quote, UnrollError } from '../../errors.ts';

export function damaged(fileName: string, problem: string): UnrollError {
  return new UnrollError(`${quote(fileName)} is damaged or incomplete: ${problem}. Save or copy it again.`);
}

function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return exponent === 0 ? sign * fraction * 2 ** -24 : sign * (1024 + fraction) * 2 ** (exponent - 25);
}

const scratch = new DataView(new ArrayBuffer(4));

/** A bfloat16 is the upper half of a float32. */
function fromBfloat(bits: number): number {
  scratch.setUint32(0, bits << 16);
  return scratch.getFloat32(0);
}

export interface NumberType {
  size: number;
  read(view: DataView, at: number, isLittleEndian: boolean): number;
}

/** Named by kind (integer, unsigned, float) and bits. */
export const NUMBER_TYPES = {
  i8: { size: 1, read: (view, at) => view.getInt8(at) },
  u8: { size: 1, read: (view, at) => view.getUint8(at) },
  i16: { size: 2, read: (view, at, little) => view.getInt16(at, little) },
  u16: { size: 2, read: (view, at, little) => view.getUint16(at, little) },
  i32: { size: 4, read: (view, at, little) => view.getInt32(at, little) },
  u32: { size: 4, read: (view, at, little) => view.getUint32(at, little) },
  i64: { size: 8, read: (view, at, little) => Number(view.getBigInt64(at, little)) },
  u64: { size: 8, read: (view, at, little) => Number(view.getBigUint64(at, little)) },
  f16: { size: 2, read: (view, at, little) => fromHalf(view.getUint16(at, little)) },
  bf16: { size: 2, read: (view, at, little) => fromBfloat(view.getUint16(at, little)) },
  f32: { size: 4, read: (view, at, little) => view.getFloat32(at, little) },
  f64: { size: 8, read: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, NumberType>;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Reads numbers by their position, without copying the bytes. */
export function numbersIn(bytes: Uint8Array, type: NumberType, isLittleEndian = true): (index: number) => number {
  const view = viewOf(bytes);
  return (index) => type.read(view, index * type.size, isLittleEndian);
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

const MOST_DIMENSIONS = 16;

export function isShape(value: unknown): value is number[] {
  return Array.isArray(value) && value.length <= MOST_DIMENSIONS && value.every(isCount);
}

export function countOf(shape: number[]): number {
  return shape.reduce((count, length) => count * length, 1);
}

/** How far apart neighbours lie along each axis when the last axis runs fastest, as in C. */
export function rowMajor(shape: number[]): number[] {
  return shape.map((_, axis) => countOf(shape.slice(axis + 1)));
}

/** The same when the first axis runs fastest, as in MATLAB and Fortran. */
export function columnMajor(shape: number[]): number[] {
  return shape.map((_, axis) => countOf(shape.slice(0, axis)));
}

export function utf8(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** Goes through a file from front to back. */
export class Cursor {
  at = 0;
  readonly bytes: Uint8Array;
  readonly fileName: string;
  readonly isLittleEndian: boolean;

  constructor(bytes: Uint8Array, fileName: string, isLittleEndian = true) {
    this.bytes = bytes;
    this.fileName = fileName;
    this.isLittleEndian = isLittleEndian;
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  take(length: number): Uint8Array {
    if (!isCount(length) || length > this.left) throw damaged(this.fileName, 'it declares more bytes than it holds');
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  number(name: keyof typeof NUMBER_TYPES): number {
    const type: NumberType = NUMBER_TYPES[name];
    return type.read(viewOf(this.take(type.size)), 0, this.isLittleEndian);
  }
}
