import { expect, test } from 'vitest';
import {
  readClasses,
  readTaps,
  readWeight,
  writeClasses,
  writeTaps,
  writeWeight,
} from '../../app/features/settings/text.ts';

test.each([
  ['1, 2, 3', [1, 2, 3], '1, 2, 3'],
  ['0 - 5 24', [0, 1, 2, 3, 4, 5, 24], '0-5, 24'],
  ['3..1,', [3, 2, 1], '3, 2, 1'],
])('taps %s', (text, taps, written) => {
  expect(readTaps(text)).toEqual(taps);
  expect(writeTaps(taps)).toBe(written);
});

test.each(['', '-1', '1.5', '1-', 'two', '0-999999999999', '0-256'])('taps %j are refused', (text) => {
  expect(() => readTaps(text)).toThrow(/whole steps|at most/);
});

test('labels read back as they were written', () => {
  const labels = ['low', 'so, so', 'a "b"', ' padded', '__proto__'];
  expect(readClasses(writeClasses(labels))).toEqual(labels);
  expect(readClasses(' ')).toBeUndefined();
  expect(() => readClasses('one')).toThrow(/at least two/);
  expect(() => readClasses('a, b, a')).toThrow('"a" is listed twice');
});

test.each(['1 2 3\n4 5 -6e-1', '1\t2\t3\r\n4\t5\t−0.6\r\n', '[[1,\n2,3],\n[4,5,-0.6]]', '[1 2 3; 4 5 -.6]'])(
  'a matrix is read from %j',
  (text) => {
    const matrix = readWeight(text, [2, 3]);
    expect(JSON.stringify(matrix)).toBe('[[1,2,3],[4,5,-0.6]]');
    expect(readWeight(writeWeight(matrix), [2, 3])).toEqual(matrix);
  },
);

test('a single row or column may be typed either way', () => {
  expect(readWeight('1\n2', [1, 2])).toEqual([[1, 2]]);
  expect(readWeight('1 2', [2, 1])).toEqual([[1], [2]]);
  expect(readWeight('[1, 2]', [2])).toEqual([1, 2]);
  expect(readWeight('3', [])).toBe(3);
});

test.each([
  ['1 2', [3], 'It needs 3 numbers, but this has 2.'],
  ['1 2\n3 4\n5 6', [2, 3], 'this has 3 rows of 2. Transpose it.'],
  ['1 2 3\n4 5', [2, 3], 'row 2 has 2.'],
  ['1 2 3 4 5 6', [2, 3], 'It needs 2 rows of 3 numbers, a row for each unit, but this has 1 row.'],
  ['1 x', [2], '"x" is not a number.'],
  ['1e39', [], 'too large'],
])('%j does not fit the shape %j', (text, shape, message) => {
  expect(() => readWeight(text, shape)).toThrow(message);
});
