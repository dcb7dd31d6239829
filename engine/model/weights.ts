// Between the project's named, nested weights and the one flat vector that back ends and optimisers work on.
import { lookUp, range } from '../collections.ts';
import { plural, quote, suggest, UnrollError } from '../errors.ts';
import { isSaved, type Parameter, weightCount } from '../program/program.ts';
import type { Weight, Weights } from '../project/schema.ts';
import { initialise } from './initialise.ts';

type Shaped = Pick<Parameter, 'name' | 'shape' | 'fixed'>;

/** Given weights are used as they are; only the others are initialised. */
export function flattenWeights(parameters: Parameter[], given: Weights | undefined, seed: number): Float32Array {
  checkWeights(parameters, given);
  const flat = new Float32Array(weightCount({ parameters }));
  for (const parameter of parameters) {
    const weight = lookUp(given, parameter.name);
    if (weight !== undefined) flat.set([weight].flat(2), parameter.offset);
  }
  initialise(
    flat,
    parameters,
    parameters.filter(({ name }) => lookUp(given, name) === undefined),
    seed,
  );
  return flat;
}

/** Derived weights are left out, since they are worked out again whenever a project opens. */
export function nestWeights(parameters: Parameter[], flat: Float32Array): Weights {
  const numbers = (from: number, count: number): number[] => Array.from(flat.subarray(from, from + count), shortest);
  return Object.fromEntries(
    parameters.filter(isSaved).map(({ name, shape: [rows, columns], offset }): [string, Weight] => {
      if (rows === undefined) return [name, shortest(flat[offset])];
      if (columns === undefined) return [name, numbers(offset, rows)];
      return [name, range(rows).map((row) => numbers(offset + row * columns, columns))];
    }),
  );
}

/** A short decimal that reads back as the same float32: 0.1 rather than 0.10000000149011612. */
export function shortest(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 7; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}

export function hasShape(weight: Weight, [rows, columns]: number[]): boolean {
  if (!Array.isArray(weight)) return rows === undefined;
  return weight.length === rows && weight.every((row) => (Array.isArray(row) ? row.length : undefined) === columns);
}

/** Throws for a weight that the graph has no place for, or that has the wrong shape. */
export function checkWeights(parameters: Shaped[], given: Weights = {}): void {
  const shapes = new Map(parameters.map(({ name, shape }) => [name, shape]));
  const derived = new Set(parameters.flatMap((parameter) => (isSaved(parameter) ? [] : parameter.name)));
  for (const [name, weight] of Object.entries(given)) {
    const shape = shapes.get(name);
    const place = `Weight ${quote(name)}`;
    if (!shape) throw new UnrollError(`${place} belongs to no node.${suggest(name, shapes.keys()) || ' Remove it.'}`);
    if (derived.has(name)) throw new UnrollError(`${place} is worked out by its cell's equations. Remove it.`);
    if (!hasShape(weight, shape)) {
      throw new UnrollError(`${place} must be ${describeShape(shape)}, but it is ${describeWeight(weight)}.`);
    }
    if ([weight].flat(2).some((value) => !Number.isFinite(Math.fround(value)))) {
      throw new UnrollError(`${place} holds a number too large for float32. Keep weights below 3.4e38.`);
    }
  }
}

export function missingWeights(parameters: Shaped[], given: Weights | undefined): string[] {
  return parameters
    .filter(isSaved)
    .map(({ name }) => name)
    .filter((name) => lookUp(given, name) === undefined);
}

export function requireAllWeights(parameters: Shaped[], given: Weights | undefined): void {
  const [first, ...others] = missingWeights(parameters, given);
  if (first === undefined) return;
  const also = others.length > 0 ? `, with ${plural(others.length, 'other')}` : '';
  throw new UnrollError(`Weight ${quote(first)} is missing${also}. Add what is missing, or train the project.`);
}

function describeShape([rows, columns]: number[]): string {
  if (rows === undefined) return 'a number';
  return columns === undefined ? `a list of ${rows}` : `a ${rows} × ${columns} matrix ([out][in])`;
}

function describeWeight(weight: Weight): string {
  if (!Array.isArray(weight)) return 'a number';
  const lengths = new Set(weight.map((row) => (Array.isArray(row) ? row.length : undefined)));
  if (lengths.size > 1) return 'a matrix whose rows differ in length';
  const [columns] = lengths;
  return describeShape(columns === undefined ? [weight.length] : [weight.length, columns]);
}
