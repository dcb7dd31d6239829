import { expect, test } from 'vitest';
import { createWasmBackend } from '../../engine/backends/wasm/index.ts';
import { ELEMENTWISE } from '../../engine/program/elementwise.ts';
import { applyOn, DOMAINS, worstError } from '../activations.ts';

const backend = createWasmBackend();

// These bounds are the ones that docs/performance.md states.
test.each(Object.keys(DOMAINS))('%s is accurate to float32 on wasm', (name) => {
  expect(worstError(name, backend)).toBeLessThan(name === 'exp' || name === 'softplus' ? 7e-7 : 6e-7);
});

test.each(['tanh', 'sigmoid', 'exp', 'log', 'softplus', 'relu', 'sqrt'])(
  '%s is right at the awkward places',
  (name) => {
    const inputs = [0, -0, -1, 200, -200, Number.POSITIVE_INFINITY, Number.NaN];
    for (const [index, result] of applyOn(backend, name, Float32Array.from(inputs)).entries()) {
      const expected = Math.fround(ELEMENTWISE[name].evaluate(inputs[index]));
      if (Number.isFinite(expected)) expect(result, `at ${inputs[index]}`).toBeCloseTo(expected, 5);
      else expect(result, `at ${inputs[index]}`).toBe(expected);
    }
  },
);
