import { expect, test } from 'vitest';
import { checkpointFromText, checkpointToText } from '../../app/state/storage/checkpoint-text.ts';

test('a checkpoint reads back from text exactly', () => {
  const moments = [Float32Array.of(9, 0.1, -1e-40).subarray(1)];
  const checkpoint = { trainer: { step: 3, moments }, curve: [{ loss: Number.NaN, validationLoss: Infinity }] };
  expect(checkpointFromText(checkpointToText(checkpoint))).toEqual(checkpoint);
  expect(checkpointFromText(checkpointToText(undefined))).toBeUndefined();
});
