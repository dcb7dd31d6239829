import { EigenvalueDecomposition } from 'ml-matrix';
import { range } from '../../collections.ts';
import { components } from '../../components.ts';
import { type Mode, sizeOf } from './modes.ts';

/**
 * The modes of a square matrix, largest first. Further columns are passed over.
 *
 * Each group of numbers that feed each other is solved by itself. That is quicker, and it gives a delay line outside
 * every loop its eigenvalues of exactly 0, which rounding would otherwise spread into a ring.
 */
export function modesOf(matrix: Float64Array[]): Mode[] {
  const all = range(matrix.length);
  const sources = matrix.map((row) => all.filter((column) => row[column] !== 0));
  return components(matrix.length, (row) => sources[row])
    .flatMap((group) => {
      const block = group.map((row) => group.map((column) => matrix[row][column]));
      const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(block);
      return realEigenvalues.map((real, index) => ({ real, imaginary: imaginaryEigenvalues[index] }));
    })
    .filter(({ imaginary }) => imaginary >= 0)
    .sort((a, b) => sizeOf(b) - sizeOf(a));
}

export function allFinite(rows: Float64Array[]): boolean {
  return rows.every((row) => row.every(Number.isFinite));
}
