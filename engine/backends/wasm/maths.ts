// The elementwise operations, four lanes at a time. WebAssembly has no exp, log or sin, so those are built here by
// shrinking the argument to a small range and summing a short Taylor series. docs/performance.md lists their errors.
import { range } from '../../collections.ts';
import type { ElementwiseName } from '../../program/elementwise.ts';
import { int, type Routine, type Vector, vector as v } from './assembler.ts';

/** What the operations need from the kernel that they are written into. */
export interface Maths {
  routine: Routine;
  constant(value: number): Vector;
  multiplyAdd(a: Vector, b: Vector, c: Vector): Vector;
}

/** Arguments must be locals, since some are used more than once. */
export const OPERATIONS: Record<ElementwiseName, (m: Maths, ...args: Vector[]) => Vector> = {
  identity: (_m, x) => x,
  add: (_m, a, b) => v.add(a, b),
  subtract: (_m, a, b) => v.subtract(a, b),
  multiply: (_m, a, b) => v.multiply(a, b),
  divide: (_m, a, b) => v.divide(a, b),
  negate: (_m, x) => v.negate(x),
  select: (_m, condition, a, b) => v.select(a, b, v.greater(condition, v.zero)),
  min: (_m, a, b) => v.min(a, b),
  max: (_m, a, b) => v.max(a, b),
  abs: (_m, x) => v.abs(x),
  relu: (_m, x) => v.max(x, v.zero),
  sqrt: (_m, x) => v.sqrt(x),
  step,
  spike: step,
  sigmoid,
  tanh,
  softplus,
  exp,
  log,
  sin: (m, x) => sine(m, x, 0),
  cos: (m, x) => sine(m, x, 0.5),
};

const MANTISSA_BITS = int.constant(23);
/** Adding this rounds to a whole number n, and leaves n + 127, a float's exponent field, in the lowest bits. */
const ROUNDER = 1.5 * 2 ** 23 + 127;
/** ln 2 and π in parts whose leading ones have few bits, so that a whole multiple of them is exact. */
const LN2_PARTS = split(Math.LN2, [2 ** 12]);
const PI_PARTS = split(Math.PI, [2 ** 6, 2 ** 16]);

function split(value: number, scales: number[]): number[] {
  if (scales.length === 0) return [value];
  const leading = Math.round(value * scales[0]) / scales[0];
  return [leading, ...split(value - leading, scales.slice(1))];
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** Horner's rule, with the constant term first. */
function polynomial(m: Maths, x: Vector, coefficients: number[]): Vector {
  return coefficients
    .map((value) => m.constant(value))
    .reduceRight((sum, coefficient) => m.multiplyAdd(sum, x, coefficient));
}

function clamp(m: Maths, x: Vector, most: number, least = -most): Vector {
  return m.routine.let(v.min(v.max(x, m.constant(least)), m.constant(most)));
}

/** x - times * (sum of parts), without the cancellation that one product would suffer. */
function reduce(m: Maths, x: Vector, times: Vector, parts: number[]): Vector {
  return m.routine.let(parts.reduce((rest, part) => m.multiplyAdd(times, m.constant(-part), rest), x));
}

/** x = n ln 2 + rest, so exp(x) = power * exp(rest), where power is 2ⁿ and |rest| < 0.35. For |x| up to 87. */
function splitExp(m: Maths, x: Vector, ln2 = LN2_PARTS): { power: Vector; rest: Vector } {
  const { routine } = m;
  const rounded = routine.let(m.multiplyAdd(x, m.constant(Math.LOG2E), m.constant(ROUNDER)));
  const rest = reduce(m, x, routine.let(v.subtract(rounded, m.constant(ROUNDER))), ln2);
  return { power: routine.let(v.shiftLeft(rounded, MANTISSA_BITS)), rest };
}

function boundedExp(m: Maths, x: Vector): Vector {
  const { power, rest } = splitExp(m, clamp(m, x, 87));
  const series = polynomial(
    m,
    rest,
    range(6).map((n) => 1 / factorial(n + 1)),
  );
  return m.multiplyAdd(power, v.multiply(rest, series), power);
}

/**
 * exp(rest) = (even + odd) / (even - odd) to within 1e-8, which is Padé's approximation of degree 3. It is far shorter
 * than the series, and its division costs nothing in a function that ends with one anyway.
 */
function pade(m: Maths, rest: Vector): { even: Vector; odd: Vector } {
  const { routine } = m;
  const square = routine.let(v.multiply(rest, rest));
  return {
    even: routine.let(v.add(square, m.constant(10))),
    odd: routine.let(v.multiply(rest, polynomial(m, square, [5, 1 / 12]))),
  };
}

/** The square of exp(x / 2), which overflows and underflows by itself at the right places. */
function exp(m: Maths, x: Vector): Vector {
  const root = m.routine.let(boundedExp(m, v.multiply(x, m.constant(0.5))));
  return v.multiply(root, root);
}

function step(m: Maths, x: Vector): Vector {
  return v.select(m.constant(1), v.zero, v.greater(x, v.zero));
}

/** exp(x) / (exp(x) + 1), which rounds to 1 well before x is 20. */
function sigmoid(m: Maths, x: Vector): Vector {
  const { power, rest } = splitExp(m, clamp(m, x, 20, -87));
  const { even, odd } = pade(m, rest);
  const above = m.routine.let(v.multiply(power, v.add(even, odd)));
  return v.divide(above, v.add(above, v.subtract(even, odd)));
}

/** (exp(2x) - 1) / (exp(2x) + 1), multiplied out. Near zero it comes to odd / even, so small values keep their precision. */
function tanh(m: Maths, x: Vector): Vector {
  const { routine } = m;
  // Where one part is too rough for ln 2, tanh is so flat that it does not show.
  const { power, rest } = splitExp(m, clamp(m, v.add(x, x), 20), [Math.LN2]);
  const { even, odd } = pade(m, rest);
  const [less, more] = [v.subtract, v.add].map((combine) => routine.let(combine(power, m.constant(1))));
  return v.divide(m.multiplyAdd(more, odd, v.multiply(less, even)), m.multiplyAdd(less, odd, v.multiply(more, even)));
}

/** log(1 + y) = 2 (s + s³/3 + s⁵/5 + ...) with s = y / (2 + y). For y from -0.3 to 1. */
function logOnePlus(m: Maths, y: Vector): Vector {
  const s = m.routine.let(v.divide(y, v.add(y, m.constant(2))));
  return v.multiply(
    s,
    polynomial(
      m,
      m.routine.let(v.multiply(s, s)),
      range(7).map((n) => 2 / (2 * n + 1)),
    ),
  );
}

function softplus(m: Maths, x: Vector): Vector {
  return v.add(v.max(x, v.zero), logOnePlus(m, m.routine.let(boundedExp(m, v.negate(v.abs(x))))));
}

/** Reads x as 2ⁿ times a number between √½ and √2, straight from its bits. */
function log(m: Maths, x: Vector): Vector {
  const { routine } = m;
  const exponent = routine.let(v.shiftRight(v.subtractIntegers(x, m.constant(Math.SQRT1_2)), MANTISSA_BITS));
  const mantissa = v.subtractIntegers(x, v.shiftLeft(exponent, MANTISSA_BITS));
  const fraction = logOnePlus(m, routine.let(v.subtract(mantissa, m.constant(1))));
  const ordinary = m.multiplyAdd(v.fromIntegers(exponent), m.constant(Math.LN2), fraction);
  // √x - 1/√x has the logarithm's value at the awkward places: -∞ at 0, NaN below it, and ∞ at ∞.
  const root = routine.let(v.sqrt(v.add(x, v.zero)));
  const special = routine.let(v.subtract(root, v.divide(m.constant(1), root)));
  return v.select(ordinary, special, v.less(v.abs(special), m.constant(Number.POSITIVE_INFINITY)));
}

/** sin(x + halfTurns * π). Removes whole half turns, each of which flips the sign, and is left within ±π/2. */
function sine(m: Maths, x: Vector, halfTurns: number): Vector {
  const { routine } = m;
  const evenRounder = m.constant(1.5 * 2 ** 23);
  const rounded = routine.let(v.add(m.multiplyAdd(x, m.constant(1 / Math.PI), m.constant(halfTurns)), evenRounder));
  const turns = routine.let(v.subtract(v.subtract(rounded, evenRounder), m.constant(halfTurns)));
  // The clamp only matters once x is too large for float32 to tell its angle.
  const rest = clamp(m, reduce(m, x, turns, PI_PARTS), 2);
  const series = polynomial(
    m,
    routine.let(v.multiply(rest, rest)),
    range(7).map((n) => (-1) ** n / factorial(2 * n + 1)),
  );
  return v.xor(v.multiply(rest, series), v.shiftLeft(rounded, int.constant(31)));
}
