// What torch.save writes: a pickle whose tensors are views of storages, which are plain runs of numbers beside it.
import { lookUp, sum } from '../collections.ts';
import {
  Cursor,
  countOf,
  damaged,
  isCount,
  isShape,
  NUMBER_TYPES,
  type NumberType,
  numbersIn,
  utf8,
} from '../data/read/binary.ts';
import { unzip } from '../data/read/unpack.ts';
import { quote, UnrollError } from '../errors.ts';
import { type Checkpoint, findStateDict } from './checkpoint.ts';
import { checkModelSize } from './limits.ts';
import { Foreign, readPickle, type Vocabulary } from './pickle.ts';
import { SAVING_IN_PYTHON } from './state-dict.ts';
import { Tensor } from './tensor.ts';

const { f16, bf16, f32, f64, i8, u8, i16, i32, i64 } = NUMBER_TYPES;
const STORAGE_TYPES: Record<string, NumberType> = {
  'torch.HalfStorage': f16,
  'torch.BFloat16Storage': bf16,
  'torch.FloatStorage': f32,
  'torch.DoubleStorage': f64,
  'torch.BoolStorage': u8,
  'torch.ByteStorage': u8,
  'torch.CharStorage': i8,
  'torch.ShortStorage': i16,
  'torch.IntStorage': i32,
  'torch.LongStorage': i64,
};
/** The first pickle of the older form holds this number alone. */
const MAGIC = Number(0x1950a86a20f9469cfc6cn);

/** Its bytes come after the pickle, so they are filled in later. */
class Storage {
  at: (index: number) => number = () => Number.NaN;
  readonly type: NumberType;
  readonly length: number;

  constructor(type: NumberType, length: number) {
    this.type = type;
    this.length = length;
  }
}

class TorchVocabulary implements Vocabulary {
  readonly storages = new Map<string, Storage>();
  /** The names that were met and are not allowed. */
  readonly foreign = new Set<string>();
  private readonly fileName: string;
  private pairs = 0;

  /** With the types of storage, these are all the names that mean anything. */
  private readonly functions: Record<string, (parameters: unknown[]) => unknown> = {
    'collections.OrderedDict': ([pairs]) => this.dictionary(pairs),
    'torch._utils._rebuild_tensor': (parameters) => this.tensor(parameters),
    'torch._utils._rebuild_tensor_v2': (parameters) => this.tensor(parameters),
    'torch._utils._rebuild_parameter': ([tensor]) => tensor,
  };

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  meaningOf(name: string): unknown {
    const meaning = lookUp(this.functions, name) ?? lookUp(STORAGE_TYPES, name.replace('torch.cuda.', 'torch.'));
    if (!meaning) this.foreign.add(name);
    return meaning;
  }

  resolve(reference: unknown): unknown {
    const [kind, given, key, , length, view] = Array.isArray(reference) ? reference : [];
    if (given instanceof Foreign) return given;
    const type = Object.values(STORAGE_TYPES).find((known) => known === given);
    if (kind !== 'storage' || !type || typeof key !== 'string' || !isCount(length) || view) {
      throw damaged(this.fileName, 'a reference to stored numbers is unreadable');
    }
    const storage = this.storages.get(key) ?? new Storage(type, length);
    this.storages.set(key, storage);
    return storage;
  }

  /** Python 2 passed the items as a list of pairs. A pickle could pass one long list again and again. */
  private dictionary(pairs: unknown): Map<unknown, unknown> {
    if (!Array.isArray(pairs)) return new Map();
    this.pairs += pairs.length;
    if (this.pairs > 1e6) throw damaged(this.fileName, 'its dictionaries are impossibly long');
    return new Map(pairs.filter(Array.isArray).map(([key, value]) => [key, value]));
  }

  private tensor([storage, offset, shape, strides]: unknown[]): unknown {
    if (storage instanceof Foreign) return storage;
    if (storage instanceof Storage && isCount(offset) && isShape(shape) && isShape(strides)) {
      const last = offset + sum(shape.map((length, axis) => (length - 1) * strides[axis]));
      if (countOf(shape) === 0 || last < storage.length) {
        // A stride of 0 lets a few bytes declare any size.
        if (countOf(shape) > storage.length) return new Foreign('an expanded tensor');
        return new Tensor([...shape], (index) => storage.at(offset + index), [...strides]);
      }
    }
    throw damaged(this.fileName, 'a tensor reaches beyond its stored numbers');
  }
}

/** The form since PyTorch 1.6: an archive with the pickle in `data.pkl`, and each storage in the folder `data`. */
function readArchive(bytes: Uint8Array, fileName: string, vocabulary: TorchVocabulary): unknown {
  const files = unpack(bytes, fileName);
  const pickle = Object.keys(files).find((name) => /^([^/]*\/)?data\.pkl$/.test(name));
  if (pickle === undefined) {
    throw new UnrollError(
      'This zip archive was not written by torch.save. If it holds a model, unpack it. Convert a Keras model with tensorflowjs_converter.',
    );
  }
  const beside = (name: string): Uint8Array | undefined => lookUp(files, pickle.replace(/data\.pkl$/, name));
  const isLittleEndian = utf8(beside('byteorder') ?? new Uint8Array()) !== 'big';
  const content = readPickle(new Cursor(files[pickle], fileName), vocabulary);
  for (const [key, storage] of vocabulary.storages) {
    const stored = new Cursor(beside(`data/${key}`) ?? new Uint8Array(), fileName);
    storage.at = numbersIn(stored.take(storage.length * storage.type.size), storage.type, isLittleEndian);
  }
  return content;
}

function unpack(bytes: Uint8Array, fileName: string): Record<string, Uint8Array> {
  const read = (filter?: Parameters<typeof unzip>[2]): Record<string, Uint8Array> => {
    try {
      return unzip(bytes, fileName, filter);
    } catch {
      throw damaged(fileName, 'it is not a readable zip archive');
    }
  };
  let declared = 0;
  read(({ size, originalSize }) => {
    declared += Math.max(size, originalSize);
    return false;
  });
  checkModelSize(`${fileName}, unpacked,`, declared);
  return read();
}

/** The older form: three pickles of preamble, the content, a list of the storages, and then each of those. */
function readStream(bytes: Uint8Array, fileName: string, vocabulary: TorchVocabulary): unknown {
  const cursor = new Cursor(bytes, fileName);
  const next = (): unknown => readPickle(cursor, vocabulary);
  if (next() !== MAGIC) {
    throw new UnrollError(`This pickle was not written by torch.save. Save the weights with:\n${SAVING_IN_PYTHON}`);
  }
  const [, , content, keys] = [next(), next(), next(), next()];
  for (const key of Array.isArray(keys) ? keys : []) {
    const storage = vocabulary.storages.get(key);
    // Without its type, there is no telling where the next storage begins.
    if (!storage) throw refusal(vocabulary) ?? damaged(fileName, 'it lists numbers that no tensor uses');
    if (cursor.number('i64') !== storage.length) throw damaged(fileName, 'two of its lengths disagree');
    storage.at = numbersIn(cursor.take(storage.length * storage.type.size), storage.type);
    vocabulary.storages.delete(key);
  }
  if (vocabulary.storages.size > 0) throw damaged(fileName, 'the numbers of a tensor are missing');
  return content;
}

function refusal({ foreign }: TorchVocabulary): UnrollError | undefined {
  const names = [...foreign];
  if (names.length === 0) return undefined;
  const problem = names.some((name) => /^(torch\.nn\.modules|__torch__)\./.test(name))
    ? 'It holds a whole module, which cannot be read without running its code.'
    : `It asks for ${quote(names[0])}, which is not plain data, and Unroll runs no code from a file.`;
  return new UnrollError(`${problem} Save the weights alone:\n${SAVING_IN_PYTHON}`);
}

export function readTorchFile(bytes: Uint8Array, fileName: string): Checkpoint {
  const vocabulary = new TorchVocabulary(fileName);
  const checkpoint = findStateDict((bytes[0] === 0x80 ? readStream : readArchive)(bytes, fileName, vocabulary));
  const values = [...checkpoint.dict.values()];
  const isUsable = values.some((value) => value instanceof Tensor) && !values.some((value) => value instanceof Foreign);
  const refused = refusal(vocabulary);
  if (refused && !isUsable) throw refused;
  // A list in a pickle can hold itself, or one row a million times over, so only tensors count as weights.
  for (const [key, value] of checkpoint.dict) if (!(value instanceof Tensor)) checkpoint.dict.set(key, null);
  if (refused) {
    const names = [...vocabulary.foreign].slice(0, 6).map(quote).join(', ');
    checkpoint.notes.push(`Python objects beside the weights were neither read nor run: ${names}.`);
  }
  return checkpoint;
}
