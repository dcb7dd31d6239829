import { range } from '../collections.ts';
import type { Parameter } from '../program/program.ts';
import { Random } from '../random.ts';
import { addScaled, dot } from '../vectors.ts';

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
      return orthogonal(rows, columns, random);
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
