// Small dense matrices in float64, as lists of rows.
import { range } from './collections.ts';

export type Matrix = number[][];

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
  return range(rows).map((row) => range(columns).map((column) => entry(row, column)));
}

export function transpose(matrix: Matrix): Matrix {
  return matrixOf(matrix[0].length, matrix.length, (row, column) => matrix[column][row]);
}

export function times(...factors: Matrix[]): Matrix {
  return factors.reduce((left, right) =>
    matrixOf(left.length, right[0].length, (row, column) =>
      left[row].reduce((total, entry, inner) => total + entry * right[inner][column], 0),
    ),
  );
}

const MOST_SWEEPS = 30;

/** Of a symmetric matrix, largest value first, by Jacobi's method: each rotation zeroes one pair of entries. */
export function eigenpairs(symmetric: Matrix): { value: number; vector: number[] }[] {
  const size = symmetric.length;
  const a = symmetric.map((row) => [...row]);
  const vectors = matrixOf(size, size, (row, column) => Number(row === column));
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MOST_SWEEPS; sweep++) {
    hasTurned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (!(Math.abs(a[p][q]) > 1e-12 * Math.sqrt(Math.abs(a[p][p] * a[q][q])))) continue;
        hasTurned = true;
        const angle = Math.atan2(2 * a[p][q], a[p][p] - a[q][q]) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const turn = (first: number[], i: number, second: number[], j: number): void => {
          const kept = first[i];
          first[i] = cos * kept + sin * second[j];
          second[j] = cos * second[j] - sin * kept;
        };
        for (let k = 0; k < size; k++) turn(a[p], k, a[q], k);
        for (let k = 0; k < size; k++) turn(a[k], p, a[k], q);
        for (let k = 0; k < size; k++) turn(vectors[p], k, vectors[q], k);
      }
    }
  }
  return vectors.map((vector, index) => ({ value: a[index][index], vector })).sort((x, y) => y.value - x.value);
}

/** A variable with less than this share of itself left, once the earlier ones are taken out, adds nothing. */
const DEPENDENT = 1e-13;

/** Solves equations with a symmetric, positive semidefinite matrix. An unknown that repeats earlier ones gets 0. */
export class Cholesky {
  private readonly size: number;
  private readonly factor: Float64Array;

  /** Only the lower triangle is asked for. */
  constructor(size: number, entry: (row: number, column: number) => number) {
    const factor = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const whole = entry(i, j);
        let left = whole;
        for (let a = i * size, b = j * size, end = a + j; a < end; a++, b++) left -= factor[a] * factor[b];
        if (j < i) factor[i * size + j] = left / factor[j * size + j];
        else factor[i * size + i] = left > DEPENDENT * whole ? Math.sqrt(left) : Number.POSITIVE_INFINITY;
      }
    }
    this.size = size;
    this.factor = factor;
  }

  solve(right: ArrayLike<number>): Float64Array {
    return this.solveUpper(this.solveLower(right));
  }

  /** The matrix is L Lᵀ. This solves with L alone, and `solveUpper` with Lᵀ. */
  solveLower(right: ArrayLike<number>): Float64Array {
    const { size, factor } = this;
    const solution = Float64Array.from(right);
    for (let i = 0; i < size; i++) {
      let left = solution[i];
      for (let j = 0; j < i; j++) left -= factor[i * size + j] * solution[j];
      solution[i] = left / factor[i * size + i];
    }
    return solution;
  }

  solveUpper(right: ArrayLike<number>): Float64Array {
    const { size, factor } = this;
    const solution = Float64Array.from(right);
    for (let i = size - 1; i >= 0; i--) {
      const known = solution[i] / factor[i * size + i];
      solution[i] = known;
      for (let j = 0; j < i; j++) solution[j] -= factor[i * size + j] * known;
    }
    return solution;
  }
}
