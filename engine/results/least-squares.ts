// Ordinary least squares by the normal equations, which needs one pass over the rows and no memory for them.

/** A regressor with less than this share of itself left, once the earlier ones are taken out, adds nothing. */
const DEPENDENT = 1e-12;

/** The sums of products of every pair of variables. Any of them can then be regressed on any others. */
export class Moments {
  rows = 0;
  private readonly size: number;
  /** The lower triangle of a square matrix. */
  private readonly sums: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.sums = new Float64Array(size * size);
  }

  add(row: Float64Array): void {
    const { size, sums } = this;
    for (let i = 0; i < size; i++) {
      const value = row[i];
      for (let j = 0, at = i * size; j <= i; j++, at++) sums[at] += value * row[j];
    }
    this.rows++;
  }

  copy(): Moments {
    const copy = new Moments(this.size);
    copy.sums.set(this.sums);
    copy.rows = this.rows;
    return copy;
  }

  /** The coefficients for each target, by Cholesky's method. A regressor that repeats others gets 0. */
  regress(targets: number[], regressors: number[]): Float64Array[] {
    const factor = this.factorise(regressors);
    const count = regressors.length;
    return targets.map((target) => {
      const solution = Float64Array.from(regressors, (regressor) => this.at(regressor, target));
      for (let i = 0; i < count; i++) {
        for (let j = 0; j < i; j++) solution[i] -= factor[i][j] * solution[j];
        solution[i] /= factor[i][i];
      }
      for (let i = count - 1; i >= 0; i--) {
        for (let j = i + 1; j < count; j++) solution[i] -= factor[j][i] * solution[j];
        solution[i] /= factor[i][i];
      }
      return solution;
    });
  }

  private at(i: number, j: number): number {
    return this.sums[Math.max(i, j) * this.size + Math.min(i, j)];
  }

  private factorise(regressors: number[]): Float64Array[] {
    const factor = regressors.map((_, i) => new Float64Array(i + 1));
    for (const [i, row] of factor.entries()) {
      for (let j = 0; j <= i; j++) {
        const whole = this.at(regressors[i], regressors[j]);
        const earlier = factor[j];
        let left = whole;
        for (let k = 0; k < j; k++) left -= row[k] * earlier[k];
        // Dividing by an infinite pivot takes a dependent regressor out of everything that follows.
        if (j < i) row[j] = left / earlier[j];
        else row[j] = left > DEPENDENT * whole ? Math.sqrt(left) : Number.POSITIVE_INFINITY;
      }
    }
    return factor;
  }
}
