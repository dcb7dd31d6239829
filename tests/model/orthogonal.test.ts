import { expect, test } from 'vitest';
import { range, sum } from '../../engine/collections.ts';
import { initialValues } from '../../engine/model/initialise.ts';

test.each([
  [4096, 4096],
  [1025, 1501],
  [1501, 1025],
])('a large orthogonal matrix, %i × %i, is orthonormal and has no outsized entries', (rows, columns) => {
  const matrix = initialValues(
    { name: 'U', shape: [rows, columns], size: rows * columns, initialiser: 'orthogonal' },
    1,
  );
  const length = Math.max(rows, columns);
  const entry = (line, at) => (rows <= columns ? matrix[line * columns + at] : matrix[at * columns + line]);
  const lines = [0, 1, 2, 511, 1024];
  for (const first of lines) {
    for (const second of lines) {
      const product = sum(range(length).map((at) => entry(first, at) * entry(second, at)));
      expect(product).toBeCloseTo(Number(first === second), 5);
    }
    expect(Math.max(...range(length).map((at) => Math.abs(entry(first, at))))).toBeLessThan(6 / Math.sqrt(length));
  }
});
