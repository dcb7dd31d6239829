// A small WebAssembly assembler: only the instructions that our kernels use, typed so that they cannot be mismatched.
// An expression is the bytes that leave its value on the stack, so building one is just nesting arrays.

type Bytes = number | readonly Bytes[];
type Type = 'i32' | 'v128';

export interface Expression<Of extends Type> {
  type: Of;
  bytes: Bytes;
}
export type Int = Expression<'i32'>;
/** 128 bits: four floats, four integers or a mask, as each instruction reads them. */
export type Vector = Expression<'v128'>;

export interface Local<Of extends Type> extends Expression<Of> {
  index: number;
}

const TYPE_CODES = { i32: 0x7f, v128: 0x7b };
const [LOOP, END, BR_IF, CALL, LOCAL_GET, LOCAL_SET, I32_CONST, NO_RESULT] = [
  0x03, 0x0b, 0x0d, 0x10, 0x20, 0x21, 0x41, 0x40,
];

/** Numbers are written in LEB128: seven bits a byte, with the top bit set on all but the last. */
function unsigned(value: number): Bytes {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Bytes {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

function simd(opcode: number): Bytes {
  return [0xfd, unsigned(opcode)];
}

export const int = {
  constant: (value: number): Int => ({ type: 'i32', bytes: [I32_CONST, signed(value)] }),
  add: (a: Int, b: number): Int => ({ type: 'i32', bytes: [a.bytes, int.constant(b).bytes, 0x6a] }),
  multiply: (a: Int, b: number): Int => ({ type: 'i32', bytes: [a.bytes, int.constant(b).bytes, 0x6c] }),
};

function instruction<Args extends (Vector | Int)[]>(opcode: number): (...args: Args) => Vector {
  return (...args) => ({ type: 'v128', bytes: [args.map(({ bytes }) => bytes), simd(opcode)] });
}
const unary = instruction<[Vector]>;
const binary = instruction<[Vector, Vector]>;
const ternary = instruction<[Vector, Vector, Vector]>;
const shift = instruction<[Vector, Int]>;

/** A fixed offset from a pointer, in bytes. It need not be aligned. */
export interface Address {
  pointer: Int;
  offset: number;
}

function access(opcode: number, { offset }: Address): Bytes {
  return [simd(opcode), 2, unsigned(offset)];
}

export const vector = {
  zero: { type: 'v128', bytes: [simd(0x0c), new Array<number>(16).fill(0)] } as Vector,
  load: (from: Address): Vector => ({ type: 'v128', bytes: [from.pointer.bytes, access(0x00, from)] }),
  /** Loads one float into all four lanes. */
  splat: (from: Address): Vector => ({ type: 'v128', bytes: [from.pointer.bytes, access(0x09, from)] }),
  /** The same four floats, taken from the lanes given. */
  reorder: ({ bytes }: Local<'v128'>, lanes: number[]): Vector => ({
    type: 'v128',
    bytes: [bytes, bytes, simd(0x0d), lanes.map((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte))],
  }),
  abs: unary(0xe0),
  negate: unary(0xe1),
  sqrt: unary(0xe3),
  add: binary(0xe4),
  subtract: binary(0xe5),
  multiply: binary(0xe6),
  divide: binary(0xe7),
  /** These two are the quick "pseudo" forms, which keep a NaN only in the first argument. */
  min: binary(0xea),
  max: binary(0xeb),
  less: binary(0x43),
  greater: binary(0x44),
  andNot: binary(0x4f),
  xor: binary(0x51),
  /** The first argument where the third is set, else the second. */
  select: ternary(0x52),
  /** a * b + c in one instruction. Only with relaxed SIMD. */
  fusedMultiplyAdd: ternary(0x105),
  shiftLeft: shift(0xab),
  shiftRight: shift(0xac),
  subtractIntegers: binary(0xb1),
  fromIntegers: unary(0xfa),
};

/** The same 128 bits read as two float64 numbers. */
export const doubles = {
  splat: (from: Address): Vector => ({ type: 'v128', bytes: [from.pointer.bytes, access(0x0a, from)] }),
  /** Widens the first two of four floats. */
  fromFloats: unary(0x5f),
  add: binary(0xf0),
  multiply: binary(0xf2),
};

/** A pointer, and how many bytes it moves for each item of a loop. */
export type Stride = [pointer: Local<'i32'>, bytes: number];

/** One function. Every function takes one integer and returns nothing. */
export class Routine {
  readonly argument: Local<'i32'> = { type: 'i32', index: 0, bytes: [LOCAL_GET, 0] };
  private readonly locals: Type[] = [];
  private readonly opening: Bytes[] = [];
  private code: Bytes[] = [];

  /** Evaluates an expression here and now, into a new local. */
  let<Of extends Type>(value: Expression<Of>): Local<Of> {
    const index = this.locals.push(value.type);
    const local = { type: value.type, index, bytes: [LOCAL_GET, unsigned(index)] };
    this.set(local, value);
    return local;
  }

  /** Like `let`, but evaluated once, when the routine begins. */
  letFirst<Of extends Type>(value: Expression<Of>): Local<Of> {
    const local = this.let(value);
    this.opening.push(this.code.splice(-1));
    return local;
  }

  /** Writes independent pieces of straight code a statement each in turn, so that the CPU can overlap them. */
  interleave(pieces: (() => void)[]): void {
    const whole = this.code;
    const written = pieces.map((write) => {
      this.code = [];
      write();
      return this.code;
    });
    this.code = whole;
    while (written.some(({ length }) => length > 0)) for (const code of written) whole.push(code.splice(0, 1));
  }

  set<Of extends Type>(local: Local<Of>, value: Expression<Of>): void {
    this.code.push([value.bytes, LOCAL_SET, unsigned(local.index)]);
  }

  store(to: Address, value: Vector): void {
    this.code.push([to.pointer.bytes, value.bytes, access(0x0b, to)]);
  }

  call(routine: number, argument: Int): void {
    this.code.push(argument.bytes, CALL, unsigned(routine));
  }

  /**
   * The one loop: covers `total` items in blocks of `size`, then a smaller block for any left over. `body` writes the
   * code for a block of the size it is given. The pointers move along, and end up back where they began.
   */
  blocks(total: number, size: number, strides: Stride[], body: (size: number) => void): void {
    const advance = (items: number): void => {
      for (const [pointer, bytes] of strides) if (bytes !== 0) this.set(pointer, int.add(pointer, items * bytes));
    };
    if (total <= size) {
      if (total > 0) body(total);
      return;
    }
    const whole = Math.floor(total / size);
    const remaining = this.let(int.constant(whole));
    this.code.push(LOOP, NO_RESULT);
    body(size);
    advance(size);
    this.set(remaining, int.add(remaining, -1));
    this.code.push(remaining.bytes, BR_IF, 0, END);
    if (total % size > 0) body(total % size);
    advance(-whole * size);
  }

  body(): Bytes {
    return sized([list(this.locals.map((type) => [1, TYPE_CODES[type]])), this.opening, this.code, END]);
  }
}

/** A module that imports `env.memory` and exports some of its routines by name. */
export function assemble(routines: Routine[], exports: Record<string, number>): Uint8Array<ArrayBuffer> {
  const name = (text: string): Bytes => sized([...text].map((letter) => letter.charCodeAt(0)));
  const section = (id: number, entries: Bytes[]): Bytes => [id, sized(list(entries))];
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [[0x60, 1, TYPE_CODES.i32, 0]]),
      section(2, [[name('env'), name('memory'), 0x02, 0, 0]]),
      section(
        3,
        routines.map(() => 0),
      ),
      section(
        7,
        Object.entries(exports).map(([text, index]) => [name(text), 0x00, unsigned(index)]),
      ),
      section(
        10,
        routines.map((routine) => routine.body()),
      ),
    ]),
  );
}

function list(entries: Bytes[]): Bytes {
  return [unsigned(entries.length), entries];
}

function sized(content: Bytes): Bytes {
  const bytes = flatten(content);
  return [unsigned(bytes.length), bytes];
}

function flatten(bytes: Bytes, into: number[] = []): number[] {
  if (typeof bytes === 'number') into.push(bytes);
  else for (let index = 0; index < bytes.length; index++) flatten(bytes[index], into);
  return into;
}
