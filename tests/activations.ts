// How far a back end's functions are from JavaScript's float64 ones. Browser tests use this too.
import { Builder } from '../engine/program/builder.ts';
import { ELEMENTWISE } from '../engine/program/elementwise.ts';

export const DOMAINS = { tanh: 30, sigmoid: 80, exp: 80, softplus: 80, log: 1e30, sin: 1000, cos: 1000 };

export function applyOn(backend, name, inputs) {
  const b = new Builder();
  const result = b.apply(name, b.stream({ role: 'input', node: 'x', width: 1 }));
  const executable = backend.compile({ program: b.program, steps: inputs.length, batch: 1, record: [result] });
  const values = executable.forward(new Float32Array(), { streams: [inputs], states: [] })[0].slice();
  executable.dispose();
  return values;
}

/** Relative error, over sizes from 1e-20 up to the domain's edge. For sin and cos, which cross zero, absolute. */
export function worstError(name, backend) {
  const count = 100_000;
  const sizes = Array.from({ length: count }, (_, index) => {
    const low = index % 4 === 0 ? 1e-20 : 1e-2;
    return low * (DOMAINS[name] / low) ** (index / count);
  });
  const inputs = Float32Array.from(name === 'log' ? sizes : sizes.flatMap((size) => [size, -size]));
  return applyOn(backend, name, inputs).reduce((worst, value, index) => {
    const exact = ELEMENTWISE[name].evaluate(inputs[index]);
    return Math.max(worst, Math.abs(value - exact) / (name === 'sin' || name === 'cos' ? 1 : Math.abs(exact) || 1));
  }, 0);
}
