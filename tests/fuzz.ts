import { expect } from 'vitest';
import { UnrollError } from '../engine/errors.ts';

const EXTREMES = [
  [0xff, 0xff, 0xff, 0x7f],
  [0xff, 0xff, 0xff, 0xff],
  [0, 0, 0, 0],
  [0, 0, 0, 0x10],
  [57, 57, 57, 57],
];

/** Damaged copies of a file, the same ones on every run: cut short, with stray bytes, or with extreme sizes. */
function* damagedCopies(bytes, count) {
  let seed = bytes.length;
  const below = (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
  for (let copy = 0; copy < count; copy++) {
    const changed = Uint8Array.from(bytes);
    for (let changes = 1 + below(3); changes > 0; changes--) {
      const patch = copy % 2 ? [below(256)] : EXTREMES[below(EXTREMES.length)];
      changed.set(patch, below(bytes.length - patch.length));
    }
    yield copy % 10 === 0 ? changed.subarray(0, below(bytes.length)) : changed;
  }
}

/** Each copy must be read or refused with a message, and none may cause a large allocation. */
export async function expectOnlyClearErrors(bytes, count, read) {
  let refused = 0;
  for (const copy of damagedCopies(bytes, count)) {
    const before = process.memoryUsage().arrayBuffers;
    try {
      await read(copy);
    } catch (error) {
      if (!(error instanceof UnrollError)) throw error;
      expect(error.message).not.toMatch(/undefined|\[object/);
      refused++;
    }
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(20e6);
  }
  expect(refused).toBeGreaterThan(count / 20);
}
