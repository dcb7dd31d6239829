import { range } from '../collections.ts';
import { countOf, damaged, type NumberType, numbersIn, rowMajor } from '../data/read/binary.ts';

/** An array in a binary file. Its numbers are read only if the model needs them. */
export class Tensor {
  readonly shape: number[];
  private readonly at: (index: number) => number;
  private readonly strides: number[];

  /** `strides` says how far the index moves for one step along each axis. */
  constructor(shape: number[], at: (index: number) => number, strides = rowMajor(shape)) {
    this.shape = shape;
    this.at = at;
    this.strides = strides;
  }

  /** As nested lists, like PyTorch's `tolist`. */
  toList(axis = 0, start = 0): unknown {
    if (axis === this.shape.length) return this.at(start);
    return range(this.shape[axis]).map((index) => this.toList(axis + 1, start + index * this.strides[axis]));
  }
}

/** A reader for bytes that must hold exactly the numbers of a shape. */
export function numbersFor(
  shape: number[],
  bytes: Uint8Array,
  type: NumberType,
  fileName: string,
): (index: number) => number {
  if (countOf(shape) * type.size !== bytes.length) throw damaged(fileName, 'a shape does not fit its bytes');
  return numbersIn(bytes, type);
}
