// Reads a Python pickle as data. A pickle is a program for a small stack machine, which Python lets call any function
// by name. Here a name is only looked up in the caller's list, and any other becomes an inert `Foreign` value.
import { type Cursor, damaged, NUMBER_TYPES, utf8 } from '../data/read/binary.ts';
import { UnrollError } from '../errors.ts';

/** Stands for a name that is not on the list, and for whatever would have been made with it. */
export class Foreign {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

export interface Vocabulary {
  /** What a name such as `collections.OrderedDict` stands for. Only a function from here is ever called. */
  meaningOf(name: string): unknown;
  /** What a reference to something outside the pickle stands for. */
  resolve(reference: unknown): unknown;
}

/** Bounds the time and the memory. A tensor takes about 30 instructions. */
const MOST_INSTRUCTIONS = 3_000_000;
const STOP = 0x2e;
const NEWLINE = 0x0a;

class Machine {
  private stack: unknown[] = [];
  /** The stacks that were set aside at each open mark. */
  private readonly outer: unknown[][] = [];
  private readonly memo = new Map<number, unknown>();
  private readonly cursor: Cursor;
  private readonly vocabulary: Vocabulary;

  constructor(cursor: Cursor, vocabulary: Vocabulary) {
    this.cursor = cursor;
    this.vocabulary = vocabulary;
  }

  run(): unknown {
    for (let count = 0; count < MOST_INSTRUCTIONS; count++) {
      const [code] = this.cursor.take(1);
      if (code === STOP) return this.pop();
      if (this.rearrange(code)) continue;
      // Making a value can close a mark, and so change which stack is current.
      const value = this.make(code);
      this.stack.push(value);
    }
    throw new UnrollError('It holds too many objects. Save the weights alone: torch.save(model.state_dict(), path).');
  }

  /** Carries out an instruction that makes no new value, if it is one. The names are those of Python's pickletools. */
  private rearrange(code: number): boolean {
    const { cursor, memo } = this;
    // biome-ignore format: one instruction to a line
    switch (code) {
      case 0x80: cursor.take(1); break; // PROTO
      case 0x95: cursor.take(8); break; // FRAME
      case 0x28: this.outer.push(this.stack); this.stack = []; break; // MARK
      case 0x30: case 0x62: this.pop(); break; // POP; BUILD, since no attribute is needed
      case 0x31: this.popToMark(); break; // POP_MARK
      case 0x71: memo.set(cursor.number('u8'), this.top()); break; // BINPUT
      case 0x72: memo.set(cursor.number('u32'), this.top()); break; // LONG_BINPUT
      case 0x94: memo.set(memo.size, this.top()); break; // MEMOIZE
      case 0x61: this.append(this.popSome(1)); break; // APPEND
      case 0x65: case 0x90: this.append(this.popToMark()); break; // APPENDS, ADDITEMS
      case 0x73: this.setItems(this.popSome(2)); break; // SETITEM
      case 0x75: this.setItems(this.popToMark()); break; // SETITEMS
      default: return false;
    }
    return true;
  }

  /** Tuples, lists and sets all become arrays. */
  private make(code: number): unknown {
    const { cursor, vocabulary } = this;
    // biome-ignore format: one instruction to a line
    switch (code) {
      case 0x4e: return null; // NONE
      case 0x88: case 0x89: return code === 0x88; // NEWTRUE, NEWFALSE
      case 0x4a: return cursor.number('i32'); // BININT
      case 0x4b: return cursor.number('u8'); // BININT1
      case 0x4d: return cursor.number('u16'); // BININT2
      case 0x8a: return signedInteger(this.counted('u8')); // LONG1
      case 0x47: return NUMBER_TYPES.f64.read(new DataView(Uint8Array.from(cursor.take(8)).buffer), 0, false); // BINFLOAT
      case 0x55: case 0x8c: return utf8(this.counted('u8')); // SHORT_BINSTRING, SHORT_BINUNICODE
      case 0x54: case 0x58: return utf8(this.counted('u32')); // BINSTRING, BINUNICODE
      case 0x43: return this.counted('u8'); // SHORT_BINBYTES
      case 0x42: return this.counted('u32'); // BINBYTES
      case 0x96: return this.counted('u64'); // BYTEARRAY8
      case 0x29: case 0x5d: case 0x8f: return []; // EMPTY_TUPLE, EMPTY_LIST, EMPTY_SET
      case 0x7d: return new Map(); // EMPTY_DICT
      case 0x85: case 0x86: case 0x87: return this.popSome(code - 0x84); // TUPLE1, TUPLE2, TUPLE3
      case 0x74: case 0x91: return this.popToMark(); // TUPLE, FROZENSET
      case 0x68: return this.recall(cursor.number('u8')); // BINGET
      case 0x6a: return this.recall(cursor.number('u32')); // LONG_BINGET
      case 0x63: return this.named([this.line(), this.line()]); // GLOBAL
      case 0x93: return this.named(this.popSome(2)); // STACK_GLOBAL
      case 0x52: case 0x81: return this.call(this.popSome(2)); // REDUCE, NEWOBJ
      case 0x92: return this.call(this.popSome(3)); // NEWOBJ_EX
      case 0x51: return vocabulary.resolve(this.pop()); // BINPERSID
      default: throw damaged(cursor.fileName, `its pickle has the instruction ${code}, which torch.save does not write`);
    }
  }

  private broken(): UnrollError {
    return damaged(this.cursor.fileName, 'its pickle does not make sense');
  }

  private counted(length: 'u8' | 'u32' | 'u64'): Uint8Array {
    return this.cursor.take(this.cursor.number(length));
  }

  private line(): string {
    const { bytes, at } = this.cursor;
    return utf8(this.cursor.take(bytes.indexOf(NEWLINE, at) + 1 - at)).trimEnd();
  }

  private top(): unknown {
    if (this.stack.length === 0) throw this.broken();
    return this.stack.at(-1);
  }

  private pop(): unknown {
    return this.popSome(1)[0];
  }

  private popSome(count: number): unknown[] {
    if (this.stack.length < count) throw this.broken();
    return this.stack.splice(-count);
  }

  private popToMark(): unknown[] {
    const [items, below] = [this.stack, this.outer.pop()];
    if (!below) throw this.broken();
    this.stack = below;
    return items;
  }

  private recall(place: number): unknown {
    if (!this.memo.has(place)) throw this.broken();
    return this.memo.get(place);
  }

  private append(items: unknown[]): void {
    const list = this.top();
    if (Array.isArray(list)) for (const item of items) list.push(item);
    else if (!(list instanceof Foreign)) throw this.broken();
  }

  private setItems(items: unknown[]): void {
    const dict = this.top();
    if (dict instanceof Map) for (let at = 0; at + 1 < items.length; at += 2) dict.set(items[at], items[at + 1]);
    else if (!(dict instanceof Foreign)) throw this.broken();
  }

  private named([module, name]: unknown[]): unknown {
    if (typeof module !== 'string' || typeof name !== 'string' || module.length + name.length > 1000) {
      throw this.broken();
    }
    return this.vocabulary.meaningOf(`${module}.${name}`) ?? new Foreign(`${module}.${name}`);
  }

  private call([callee, parameters]: unknown[]): unknown {
    if (callee instanceof Foreign) return callee;
    if (typeof callee !== 'function' || !Array.isArray(parameters)) throw this.broken();
    return callee(parameters);
  }
}

function signedInteger(bytes: Uint8Array): number {
  const unsigned = bytes.reduceRight((total, byte) => (total << 8n) | BigInt(byte), 0n);
  return Number(BigInt.asIntN(8 * bytes.length, unsigned));
}

/** Reads one pickle, and leaves the cursor after it. Dictionaries become maps. */
export function readPickle(cursor: Cursor, vocabulary: Vocabulary): unknown {
  return new Machine(cursor, vocabulary).run();
}
