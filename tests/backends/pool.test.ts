import { expect, test } from 'vitest';
import { releaseMemory, takeMemory } from '../../engine/backends/wasm/pool.ts';

const MB = 2 ** 20;

test.each([
  ['a smaller', 3 * MB],
  ['a somewhat larger', 6 * MB],
])('a released memory serves %s job, and comes back as zeros', (_, bytes) => {
  const first = takeMemory(4 * MB);
  new Uint8Array(first.buffer).fill(7);
  releaseMemory(first);
  const second = takeMemory(bytes);
  expect(second).toBe(first);
  expect(new Uint8Array(second.buffer, 0, bytes).some(Boolean)).toBe(false);
  expect(takeMemory(bytes)).not.toBe(second);
});
