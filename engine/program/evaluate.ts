// One step of one example, in plain JavaScript and float64. It serves work that is too small to compile: what depends
// on weights alone, initial formulas, and the worked equations.
import { sum } from '../collections.ts';
import { ELEMENTWISE, type ElementwiseName } from './elementwise.ts';
import { type Operation, shortIndex } from './program.ts';

export type Vector = ArrayLike<number>;

export interface Matrix {
  shape: number[];
  /** Row by row. */
  values: Float32Array;
}

export interface Sources {
  weight(name: string): Matrix;
  /** `earlier` holds the values of the operations before this one. */
  stream(index: number, earlier: Float64Array[]): Vector;
}

/** The value of each operation. None of them may read a state. */
export function evaluate(operations: Operation[], sources: Sources): Float64Array[] {
  const values: Float64Array[] = [];
  // One allocation for all, since each takes longer than the arithmetic of a short vector.
  const numbers = new Float64Array(sum(operations.map(({ width }) => width)));
  let used = 0;
  for (const operation of operations) {
    const result = numbers.subarray(used, used + operation.width);
    used += operation.width;
    compute(result, operation, values, sources);
    values.push(result);
  }
  return values;
}

/** The weight that takes unit `column` of an operand to unit `row` of the product. */
export function weightAt({ shape, values }: Matrix, transposed: boolean, row: number, column: number): number {
  return values[transposed ? column * shape[1] + row : row * shape[1] + column];
}

function compute(result: Float64Array, operation: Operation, earlier: Float64Array[], sources: Sources): unknown {
  const args = operation.args.map((arg) => earlier[arg]);
  switch (operation.kind) {
    case 'stream':
      return result.set(sources.stream(operation.stream, earlier));
    case 'constant':
      return result.fill(operation.value);
    case 'parameter': {
      const { values } = sources.weight(operation.name);
      return values.length === 1 ? result.fill(values[0]) : result.set(values);
    }
    case 'product':
      return operation.matrices.map(({ name, transposed }, index) =>
        addProduct(result, sources.weight(name), transposed, args[index]),
      );
    case 'elementwise':
      return apply(result, operation.name, args);
    case 'concat':
      return result.set(args.flatMap((arg) => Array.from(arg)));
    case 'slice':
      return result.set(args[0].subarray(operation.start, operation.start + operation.width));
    case 'spread':
      return spread(result, operation, args[0]);
    case 'fold':
      return fold(result, operation, args[0]);
    case 'read':
      throw new Error('Internal error: one step alone has no state to read.');
  }
}

function addProduct(result: Float64Array, matrix: Matrix, transposed: boolean, operand: Float64Array): void {
  for (let row = 0; row < result.length; row++) {
    for (let at = 0; at < operand.length; at++) result[row] += weightAt(matrix, transposed, row, at) * operand[at];
  }
}

function apply(result: Float64Array, name: ElementwiseName, [a, b = a, c = a]: Float64Array[]): void {
  const rule = ELEMENTWISE[name].evaluate;
  for (let at = 0; at < result.length; at++) result[at] = rule(a[at], b[at], c[at]);
}

function spread(result: Float64Array, { pattern }: Operation & { kind: 'spread' }, source: Float64Array): void {
  for (let at = 0; at < result.length; at++) result[at] = source[shortIndex(pattern, at, source.length, result.length)];
}

function fold(result: Float64Array, { pattern, by }: Operation & { kind: 'fold' }, source: Float64Array): void {
  if (by === 'max') result.fill(Number.NEGATIVE_INFINITY);
  for (let at = 0; at < source.length; at++) {
    const to = shortIndex(pattern, at, result.length, source.length);
    result[to] = by === 'max' ? Math.max(result[to], source[at]) : result[to] + source[at];
  }
}
