import { describe, expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { FINITE_DIFFERENCE_CASES, finiteDifferences } from '../finite-differences.ts';
import { expectClose } from '../support.ts';

describe.each(['wasm', 'tfjs'])('on %s, gradients agree with finite differences', (name) => {
  test.each(Object.keys(FINITE_DIFFERENCE_CASES))('through %s', async (label) => {
    const { gradient, differences } = finiteDifferences(label, await loadBackend(name), await loadBackend('wasm'));
    expect(differences.filter((slope) => Math.abs(slope) > 1e-3).length).toBeGreaterThan(differences.length / 2);
    expectClose(gradient, differences, label, 1e-4);
  });
});
