// The linear algebra behind `with_radius` and the Legendre matrices. A matrix is square, and lies row by row.
import { range } from '../collections.ts';
import { Random } from '../random.ts';
import { addScaled, dot } from '../vectors.ts';

/** After this many squarings, the root of the matrix's size is its spectral radius to the precision of float64. */
const SQUARINGS = 45;
/** Squaring takes cubic time, so a larger matrix is first reduced to this side. */
const LARGEST_SQUARED = 64;
/** Multiplications that weed the smaller eigenvalues out of a vector before that reduction. */
const WEEDING = 400;

/** A reservoir takes about a second at 500 units, and every edit of its project asks for the same radius again. */
let latest: { matrix: Float64Array; radius: number } | undefined;

/** The largest modulus among the eigenvalues. */
export function spectralRadius(matrix: Float64Array): number {
  const known = latest?.matrix;
  if (!latest || known?.length !== matrix.length || known.some((value, at) => value !== matrix[at])) {
    latest = { matrix: matrix.slice(), radius: radiusByGrowth(matrix) };
  }
  return latest.radius;
}

/**
 * The largest eigenvalues are often a complex pair, on which power iteration never settles, so this uses the growth of
 * the matrix's powers instead: the radius is the limit of |Mᵏ| to the power 1 / k.
 */
function radiusByGrowth(matrix: Float64Array): number {
  let power = sideOf(matrix) > LARGEST_SQUARED ? reduced(matrix) : matrix;
  let logarithm = 0;
  for (const round of range(SQUARINGS)) {
    const size = lengthOf(power);
    if (size === 0) return 0;
    logarithm += Math.log(size) / 2 ** round;
    const scaled = power.map((value) => value / size);
    power = times(scaled, scaled);
  }
  return Math.exp(logarithm);
}

/** Arnoldi's method: what the matrix does within the span of v, Mv, M²v, …, which keeps its largest eigenvalues. */
function reduced(matrix: Float64Array): Float64Array {
  const side = sideOf(matrix);
  const rows = range(side).map((row) => matrix.subarray(row * side, (row + 1) * side));
  const applied = (vector: Float64Array): Float64Array => Float64Array.from(rows, (row) => dot(row, vector));
  const unit = (vector: Float64Array, length = lengthOf(vector)): Float64Array =>
    vector.map((value) => value / (length || 1));
  const random = new Random(0, 'radius');
  let start = unit(Float64Array.from(rows, () => random.normal()));
  for (const _ of range(WEEDING)) start = unit(applied(start));

  const small = new Float64Array(LARGEST_SQUARED ** 2);
  const basis = [start];
  for (const column of range(LARGEST_SQUARED)) {
    const next = applied(basis[column]);
    const before = lengthOf(next);
    // Twice, because the vectors are nearly parallel and once leaves rounding errors behind.
    for (const [row, earlier] of [...basis.entries(), ...basis.entries()]) {
      const share = dot(next, earlier);
      small[row * LARGEST_SQUARED + column] += share;
      addScaled(next, -share, earlier);
    }
    if (basis.length === LARGEST_SQUARED || lengthOf(next) <= 1e-12 * before) break;
    small[(column + 1) * LARGEST_SQUARED + column] = lengthOf(next);
    basis.push(unit(next));
  }
  return small;
}

/** One step of a window of `theta` steps that is kept as `order` Legendre coefficients. */
export function legendreA(order: number, theta: number): Float64Array {
  return exponential(
    square(order, (row, column) => ((2 * row + 1) * (row < column ? -1 : (-1) ** (row - column + 1))) / theta),
  );
}

/** How a new sample enters that window. */
export function legendreB(order: number, theta: number): Float64Array {
  const step = legendreA(order, theta);
  return Float64Array.from(range(order), (row) => Number(row === 0) - step[row * order]);
}

/** Halves the matrix until a short Taylor series is exact, then squares the result as often. */
function exponential(matrix: Float64Array): Float64Array {
  const halvings = Math.max(0, Math.ceil(Math.log2(lengthOf(matrix))) + 3);
  if (!Number.isFinite(halvings)) return matrix.map(() => Number.NaN);
  const small = matrix.map((value) => value / 2 ** halvings);
  const identity = square(sideOf(matrix), (row, column) => Number(row === column));
  let result = identity;
  for (let term = 10; term > 0; term--) result = times(small, result).map((value, at) => identity[at] + value / term);
  for (const _ of range(halvings)) result = times(result, result);
  return result;
}

function times(a: Float64Array, b: Float64Array): Float64Array {
  const side = sideOf(a);
  const product = new Float64Array(a.length);
  for (let row = 0; row < a.length; row += side) {
    const sums = product.subarray(row, row + side);
    for (let at = 0; at < side; at++) addScaled(sums, a[row + at], b.subarray(at * side, (at + 1) * side));
  }
  return product;
}

function square(side: number, entry: (row: number, column: number) => number): Float64Array {
  return Float64Array.from({ length: side * side }, (_, at) => entry(Math.floor(at / side), at % side));
}

function sideOf(matrix: Float64Array): number {
  return Math.round(Math.sqrt(matrix.length));
}

function lengthOf(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}
