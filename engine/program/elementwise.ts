// Every elementwise operation, with its derivative beside it.
import type { Builder } from './builder.ts';
import type { Value } from './program.ts';

interface Rule {
  evaluate(...args: number[]): number;
  /** Given the gradient `g` of the result `y`, the gradient of each argument; undefined where there is none. */
  gradient(b: Builder, g: Value, y: Value, ...args: Value[]): (Value | undefined)[];
}

export type ElementwiseName =
  | 'identity'
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'negate'
  | 'select'
  | 'min'
  | 'max'
  | 'abs'
  | 'relu'
  | 'step'
  | 'spike'
  | 'sigmoid'
  | 'tanh'
  | 'softplus'
  | 'exp'
  | 'log'
  | 'sqrt'
  | 'sin'
  | 'cos';

/** Sends the gradient to the first of two places where `condition` is positive, else to the second. */
function route(b: Builder, g: Value, condition: Value): [Value, Value] {
  const zero = b.like(g, 0);
  return [b.apply('select', condition, g, zero), b.apply('select', condition, zero, g)];
}

export const ELEMENTWISE: Record<ElementwiseName, Rule> = {
  identity: {
    evaluate: (x) => x,
    gradient: (_b, g) => [g],
  },
  add: {
    evaluate: (p, q) => p + q,
    gradient: (_b, g) => [g, g],
  },
  subtract: {
    evaluate: (p, q) => p - q,
    gradient: (b, g) => [g, b.apply('negate', g)],
  },
  multiply: {
    evaluate: (p, q) => p * q,
    gradient: (b, g, _y, p, q) => [b.multiply(g, q), b.multiply(g, p)],
  },
  divide: {
    evaluate: (p, q) => p / q,
    gradient: (b, g, y, _p, q) => [b.apply('divide', g, q), b.apply('negate', b.multiply(b.apply('divide', g, q), y))],
  },
  negate: {
    evaluate: (x) => -x,
    gradient: (b, g) => [b.apply('negate', g)],
  },
  select: {
    evaluate: (condition, p, q) => (condition > 0 ? p : q),
    gradient: (b, g, _y, condition) => [undefined, ...route(b, g, condition)],
  },
  // On a tie, min and max give the whole gradient to their first argument.
  min: {
    evaluate: (p, q) => Math.min(p, q),
    gradient: (b, g, _y, p, q) => route(b, g, b.subtract(p, q)).reverse(),
  },
  max: {
    evaluate: (p, q) => Math.max(p, q),
    gradient: (b, g, _y, p, q) => route(b, g, b.subtract(q, p)).reverse(),
  },
  // The slopes of abs and relu at 0 are 0.
  abs: {
    evaluate: Math.abs,
    gradient: (b, g, _y, x) => [b.subtract(route(b, g, x)[0], route(b, g, b.apply('negate', x))[0])],
  },
  relu: {
    evaluate: (x) => Math.max(x, 0),
    gradient: (b, g, y) => [route(b, g, y)[0]],
  },
  step: {
    evaluate: (x) => Number(x > 0),
    gradient: () => [undefined],
  },
  // A step has no slope to learn from, so a spike borrows that of a smooth step, arctan(πx) / π.
  spike: {
    evaluate: (x) => Number(x > 0),
    gradient(b, g, _y, x) {
      const scaled = b.multiply(x, b.like(x, Math.PI));
      return [b.apply('divide', g, b.add(b.like(x, 1), b.multiply(scaled, scaled)))];
    },
  },
  sigmoid: {
    evaluate: (x) => 1 / (1 + Math.exp(-x)),
    gradient: (b, g, y) => [b.multiply(g, b.multiply(y, b.subtract(b.like(y, 1), y)))],
  },
  tanh: {
    evaluate: Math.tanh,
    gradient: (b, g, y) => [b.multiply(g, b.subtract(b.like(y, 1), b.multiply(y, y)))],
  },
  softplus: {
    evaluate: (x) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))),
    gradient: (b, g, _y, x) => [b.multiply(g, b.apply('sigmoid', x))],
  },
  exp: {
    evaluate: Math.exp,
    gradient: (b, g, y) => [b.multiply(g, y)],
  },
  log: {
    evaluate: Math.log,
    gradient: (b, g, _y, x) => [b.apply('divide', g, x)],
  },
  sqrt: {
    evaluate: Math.sqrt,
    gradient: (b, g, y) => [b.apply('divide', g, b.add(y, y))],
  },
  sin: {
    evaluate: Math.sin,
    gradient: (b, g, _y, x) => [b.multiply(g, b.apply('cos', x))],
  },
  cos: {
    evaluate: Math.cos,
    gradient: (b, g, _y, x) => [b.apply('negate', b.multiply(g, b.apply('sin', x)))],
  },
};
