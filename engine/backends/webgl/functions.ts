// The elementwise operations in GLSL. GPUs' own tanh, sin and cos can be far coarser than float32, so we write our own.
import type { ElementwiseName } from '../../program/elementwise.ts';

export const EXPRESSIONS: Record<ElementwiseName, (...args: string[]) => string> = {
  identity: (x) => x,
  add: (a, b) => `${a} + ${b}`,
  subtract: (a, b) => `${a} - ${b}`,
  multiply: (a, b) => `${a} * ${b}`,
  divide: (a, b) => `${a} / ${b}`,
  negate: (x) => `-${x}`,
  select: (condition, a, b) => `mix(${b}, ${a}, greaterThan(${condition}, vec4(0)))`,
  // Written as choices, because min and max may swallow a NaN, and a divergence has to show.
  min: (a, b) => `mix(${a}, ${b}, lessThan(${b}, ${a}))`,
  max: (a, b) => `mix(${a}, ${b}, lessThan(${a}, ${b}))`,
  relu: (x) => `mix(${x}, vec4(0), lessThan(${x}, vec4(0)))`,
  step: (x) => `vec4(greaterThan(${x}, vec4(0)))`,
  spike: (x) => `vec4(greaterThan(${x}, vec4(0)))`,
  abs: (x) => `abs(${x})`,
  sqrt: (x) => `sqrt(${x})`,
  exp: (x) => `exp(${x})`,
  log: (x) => `logarithm(${x})`,
  sigmoid: (x) => `sigmoid(${x})`,
  tanh: (x) => `preciseTanh(${x})`,
  softplus: (x) => `softplus(${x})`,
  sin: (x) => `sine(${x}, 0.0)`,
  cos: (x) => `sine(${x}, 0.5)`,
};

export const FUNCTIONS = `
vec4 sigmoid(vec4 x) { return 1.0 / (1.0 + exp(-mix(x, vec4(-87), lessThan(x, vec4(-87))))); }

// Near zero the form with exp cancels, so the Taylor series takes over there.
vec4 preciseTanh(vec4 x) {
  vec4 s = x * x, e = exp(-2.0 * abs(x));
  vec4 series = x * (1.0 + s * (-1.0 / 3.0 + s * (2.0 / 15.0 + s * (-17.0 / 315.0))));
  return mix(sign(x) * (1.0 - e) / (1.0 + e), series, lessThan(s, vec4(0.04)));
}

// GLSL leaves the logarithm of a negative number undefined; we want NaN.
vec4 logarithm(vec4 x) { return mix(log(x), sqrt(x), lessThan(x, vec4(0))); }

vec4 softplus(vec4 x) {
  vec4 e = exp(-abs(x));
  return max(x, 0.0) + mix(log(1.0 + e), e * (1.0 - e * (0.5 - e / 3.0)), lessThan(e, vec4(0.01)));
}

// sin(x + halfTurns * pi): removes whole half turns, each of which flips the sign, then sums the Taylor series.
vec4 sine(vec4 x, float halfTurns) {
  vec4 whole = round(x * ${1 / Math.PI} + halfTurns), turns = whole - halfTurns;
  vec4 r = clamp((x - turns * 3.140625) - turns * ${Math.PI - 3.140625}, -2.0, 2.0), s = r * r, series = vec4(1);
  for (float n = 12.0; n > 0.0; n -= 2.0) series = 1.0 - series * s / (n * (n + 1.0));
  return r * series * (1.0 - 2.0 * mod(whole, 2.0));
}`;
