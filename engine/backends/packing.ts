/**
 * Kernels want weights transposed, side by side and padded. Instead of code for each arrangement, a packing keeps a
 * table of which weight lies at each position, and uses it in both directions.
 */
export class Packing {
  length = 0;
  private readonly parts: { start: number; count: number; indexAt: (position: number) => number }[] = [];
  private table?: Int32Array;

  /** Reserves `count` positions and returns the first. `indexAt` gives -1 for padding, and is called only later. */
  add(count: number, indexAt: (position: number) => number): number {
    this.parts.push({ start: this.length, count, indexAt });
    this.length += count;
    return this.length - count;
  }

  /** Copies the flat weights into their packed positions. Padding is left as it is, which must be zero. */
  pack(weights: Float32Array, packed: Float32Array): void {
    const table = this.indices();
    for (let at = 0; at < table.length; at++) if (table[at] >= 0) packed[at] = weights[table[at]];
  }

  /** Adds packed gradients to a flat one. Adding matters, since one weight can lie at several positions. */
  addTo(gradient: Float32Array, packed: Float32Array): void {
    const table = this.indices();
    for (let at = 0; at < table.length; at++) if (table[at] >= 0) gradient[table[at]] += packed[at];
  }

  private indices(): Int32Array {
    if (this.table) return this.table;
    this.table = new Int32Array(this.length);
    for (const { start, count, indexAt } of this.parts) {
      for (let position = 0; position < count; position++) this.table[start + position] = indexAt(position);
    }
    return this.table;
  }
}

/** Rows of numbers within an array: where the first begins, and how far apart they are. */
export interface Rows {
  data: Float32Array;
  start: number;
  stride: number;
}

export function copyRows(from: Rows, to: Rows, count: number, width: number): void {
  const [source, target] = [from.data, to.data];
  for (let row = 0, read = from.start, write = to.start; row < count; row++, read += from.stride, write += to.stride) {
    for (let unit = 0; unit < width; unit++) target[write + unit] = source[read + unit];
  }
}
