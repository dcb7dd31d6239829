// A safetensors file is the length of a JSON header, the header, and then the bytes of every tensor.
import { isRecord, lookUp } from '../collections.ts';
import { Cursor, damaged, isCount, isShape, NUMBER_TYPES, type NumberType, utf8 } from '../data/read/binary.ts';
import { quote, UnrollError } from '../errors.ts';
import { numbersFor, Tensor } from './tensor.ts';

function readHeader(cursor: Cursor): Record<string, unknown> {
  const text = utf8(cursor.take(cursor.number('u64')));
  try {
    const header: unknown = JSON.parse(text);
    if (isRecord(header)) return header;
  } catch {
    // The message below serves for this too.
  }
  throw damaged(cursor.fileName, 'its header is unreadable');
}

export function readSafetensors(bytes: Uint8Array, fileName: string): Map<string, Tensor> {
  const cursor = new Cursor(bytes, fileName);
  const entries = Object.entries(readHeader(cursor)).filter(([name]) => name !== '__metadata__');
  const data = cursor.take(cursor.left);
  const tensors = entries.map(([name, entry]): [string, Tensor] => {
    const { dtype, shape, data_offsets: offsets } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
    const [start, end] = Array.isArray(offsets) ? offsets : [];
    if (typeof dtype !== 'string' || !isShape(shape) || !isCount(start) || !isCount(end) || end > data.length) {
      throw damaged(fileName, `${quote(name)} is not where the header says`);
    }
    const type = lookUp<NumberType>(NUMBER_TYPES, dtype === 'BOOL' ? 'u8' : dtype.toLowerCase());
    if (!type) throw new UnrollError(`${quote(name)} has the type ${quote(dtype)}. Call model.float() before saving.`);
    return [name, new Tensor(shape, numbersFor(shape, data.subarray(start, end), type, fileName))];
  });
  return new Map(tensors);
}
