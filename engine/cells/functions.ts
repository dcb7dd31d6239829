// The functions that are only shorthand, written out in the program's own operations. Cells and nodes share them.
import type { NodeActivation } from '../language/syntax.ts';
import type { Builder } from '../program/builder.ts';
import type { Value } from '../program/program.ts';

type OneArgument = NodeActivation | 'step' | 'spike' | 'layernorm' | 'normalize';

export function applyFunction(b: Builder, name: OneArgument, v: Value): Value {
  const number = (value: number): Value => b.like(v, value);
  switch (name) {
    case 'silu':
      return b.multiply(v, b.apply('sigmoid', v));
    case 'elu':
      return b.subtract(b.add(b.apply('relu', v), b.apply('exp', b.apply('min', v, number(0)))), number(1));
    case 'gelu': {
      // The usual form with tanh, since (1 + tanh(u)) / 2 is sigmoid(2u).
      const cubic = b.multiply(v, b.add(number(1), b.multiply(number(0.044715), b.multiply(v, v))));
      return b.multiply(v, b.apply('sigmoid', b.multiply(number(2 * Math.sqrt(2 / Math.PI)), cubic)));
    }
    case 'softmax': {
      // Taking off the largest entry changes nothing, and keeps exp from overflowing.
      const powers = b.apply('exp', b.subtract(v, stretched(b, b.fold(v, 'each', 1, 'max'), v)));
      return b.apply('divide', powers, stretched(b, b.fold(powers, 'each', 1), v));
    }
    case 'layernorm': {
      const centred = b.subtract(v, stretched(b, rowMeans(b, v, 1), v));
      return dividedByRoot(b, centred, rowMeans(b, b.multiply(centred, centred), 1), 1e-5);
    }
    case 'normalize':
      return dividedByRoot(b, v, b.fold(b.multiply(v, v), 'each', 1), 1e-6);
    default:
      return b.apply(name, v);
  }
}

export function rowMeans(b: Builder, value: Value, rows: number): Value {
  return b.apply('divide', b.fold(value, 'each', rows), b.constant(b.widthOf(value) / rows, rows));
}

/** A matrix that is a value, not a weight, times a vector. Transposed, the vector has an entry for each row. */
export function matrixTimes(b: Builder, matrix: Value, vector: Value, transposed = false): Value {
  const entries = b.widthOf(matrix);
  const terms = b.multiply(matrix, b.spread(vector, transposed ? 'each' : 'whole', entries));
  return b.fold(terms, transposed ? 'whole' : 'each', entries / b.widthOf(vector));
}

function stretched(b: Builder, number: Value, like: Value): Value {
  return b.spread(number, 'each', b.widthOf(like));
}

function dividedByRoot(b: Builder, v: Value, square: Value, guard: number): Value {
  return b.apply('divide', v, stretched(b, b.apply('sqrt', b.add(square, b.constant(guard, 1))), v));
}
