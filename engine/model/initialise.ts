import { range } from '../collections.ts';
import type { Parameter } from '../program/program.ts';
import { Random } from '../random.ts';
import { addScaled, dot } from '../vectors.ts';

/** Gram-Schmidt takes cubic time: a second or two at this size, and minutes at the largest. */
const MOST_WORK = 1024 ** 3;

/** Each parameter draws from a stream named after it, so editing one node never changes another's starting point. */
export function initialValues({ name, shape, size, initialiser }: Parameter, seed: number): Float32Array {
  const random = new Random(seed, name);
  const [rows = 1, columns = 1] = shape;
  const draw = (next: () => number): Float32Array => Float32Array.from({ length: size }, next);
  const within = (limit: number): Float32Array => draw(() => random.uniform(-limit, limit));
  switch (initialiser) {
    case 'zeros':
      return new Float32Array(size);
    case 'glorot-uniform':
      return within(Math.sqrt(6 / (rows + columns)));
    case 'glorot-normal':
      return draw(() => random.normal() * Math.sqrt(2 / (rows + columns)));
    case 'uniform':
      return within(1 / Math.sqrt(rows));
    case 'orthogonal':
      return (rows * columns * Math.min(rows, columns) > MOST_WORK ? rotated : orthogonal)(rows, columns, random);
    default:
      return draw(() => random.uniform(initialiser.low, initialiser.high));
  }
}

/** Gram-Schmidt on normal draws: the rows come out orthonormal, or the columns when there are fewer of those. */
function orthogonal(rows: number, columns: number, random: Random): Float32Array {
  const length = Math.max(rows, columns);
  const basis: Float64Array[] = [];
  for (const _ of range(Math.min(rows, columns))) {
    const vector = Float64Array.from({ length }, () => random.normal());
    for (const earlier of basis) addScaled(vector, -dot(vector, earlier), earlier);
    const norm = Math.sqrt(dot(vector, vector));
    basis.push(vector.map((value) => value / norm));
  }
  return Float32Array.from({ length: rows * columns }, (_, index) => {
    const [row, column] = [Math.floor(index / columns), index % columns];
    return rows <= columns ? basis[row][column] : basis[column][row];
  });
}

/**
 * An orthogonal matrix in far less time. It starts as the identity, and random pairs of its lines are turned by 45°,
 * which keeps it orthogonal. Each round doubles the entries that a line has a share of, until they look like normal draws.
 */
function rotated(rows: number, columns: number, random: Random): Float32Array {
  const [count, length] = [Math.max(rows, columns), Math.min(rows, columns)];
  const lines = range(count).map((index) => new Float32Array(length).fill(1, index, index + 1));
  for (const _ of range(2 * Math.ceil(Math.log2(count)))) {
    for (let last = count - 1; last > 0; last--) {
      const other = random.below(last + 1);
      [lines[last], lines[other]] = [lines[other], lines[last]];
    }
    for (let pair = 0; pair + 1 < count; pair += 2) turn(lines[pair], lines[pair + 1]);
  }
  const matrix = new Float32Array(rows * columns);
  for (const [index, line] of lines.entries()) {
    if (rows >= columns) matrix.set(line, index * columns);
    else for (let row = 0; row < rows; row++) matrix[row * columns + index] = line[row];
  }
  return matrix;
}

function turn(first: Float32Array, second: Float32Array): void {
  for (let at = 0; at < first.length; at++) {
    const a = first[at];
    const b = second[at];
    first[at] = Math.SQRT1_2 * (a - b);
    second[at] = Math.SQRT1_2 * (a + b);
  }
}
