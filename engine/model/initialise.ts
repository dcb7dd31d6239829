import { range, required } from '../collections.ts';
import { quote, UnrollError } from '../errors.ts';
import { evaluate, type Matrix } from '../program/evaluate.ts';
import type { Formula, Parameter } from '../program/program.ts';
import { Random } from '../random.ts';
import { addScaled, dot } from '../vectors.ts';
import { legendreA, legendreB, spectralRadius } from './matrices.ts';

/** Gram-Schmidt takes cubic time: a second or two at this size, and minutes at the largest. */
const MOST_WORK = 1024 ** 3;

/** Starts the `chosen` parameters afresh, in order, since a formula reads the weights before it from `flat`. */
export function initialise(flat: Float32Array, parameters: Parameter[], chosen: Parameter[], seed: number): void {
  const weights = new Map(
    parameters.map(({ name, shape, offset, size }) => [name, { shape, values: flat.subarray(offset, offset + size) }]),
  );
  for (const parameter of chosen) flat.set(initialValues(parameter, seed, weights), parameter.offset);
}

/** Each parameter draws from a stream named after it, so editing one node never changes another's starting point. */
export function initialValues(parameter: Parameter, seed: number, weights = new Map<string, Matrix>()): Float32Array {
  const { name, shape, size, initialiser } = parameter;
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
      if ('result' in initialiser) return fromFormula(parameter, initialiser, random, weights);
      return draw(() => random.uniform(initialiser.low, initialiser.high));
  }
}

function fromFormula(
  { name, shape, size }: Parameter,
  { operations, sources, result }: Formula,
  random: Random,
  weights: Map<string, Matrix>,
): Float32Array {
  const length = shape.at(-1) ?? 1;
  const each = (entry: (at: number) => number): Float64Array => new Float64Array(size).map((_, at) => entry(at));
  const stream = (index: number, earlier: Float64Array[]): Float64Array => {
    const source = sources[index];
    switch (source.kind) {
      case 'uniform':
        return each(() => random.next());
      case 'normal':
        return each(() => random.normal());
      case 'linspace':
        return each((at) => (at % length) / Math.max(length - 1, 1));
      case 'radius':
        return Float64Array.of(spectralRadius(earlier[source.of]));
      case 'legendre_a':
        return legendreA(length, earlier[source.of][0]);
      case 'legendre_b':
        return legendreB(length, earlier[source.of][0]);
    }
  };
  const values = Float32Array.from(
    evaluate(operations, { stream, weight: (read) => required(weights.get(read), read) })[result],
  );
  const wrong = values.find((value) => !Number.isFinite(value));
  if (wrong === undefined) return values;
  throw new UnrollError(
    `The formula of weight ${quote(name)} gives ${wrong}. Change it, or the options and weights that it reads.`,
  );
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
