import { expect, test } from 'vitest';
import { abridge } from '../../app/features/examples/abridge.ts';

const shownOf = (row) =>
  abridge([[...row].map(Number)])
    .map((step) => (step === 'gap' ? '…' : row[step]))
    .join('');

test.each([
  ['00000000000300000010002555', '0…30…00010002555'],
  ['1230004000', '1230004000'],
  ['12345678912345678912', '12345678912…8912'],
])('a card drops the waits of %s before any of its symbols', (row, shown) => {
  expect(shownOf(row)).toBe(shown);
});
