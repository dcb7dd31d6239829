// The shapes of values while lengths are still names, and the rules by which they meet.
import { EquationError, type Span } from './syntax.ts';

/** Lengths are names until a node gives the cell a size, an input and options. */
export type Length = 'units' | 'inputs' | `option ${string}`;

/** `[]` for a number, `[length]` for a vector, and `[rows, columns]` for a matrix. */
export type Shape = Length[];

/** Two differently named lengths that must turn out equal, with the shapes that they belong to. */
export interface Meeting {
  lengths: [Length, Length];
  shapes: [Shape, Shape];
  span: Span;
}

export function nameOfLength(length: Length): string {
  return length.replace('option ', '');
}

/** Such as `a matrix [units, keys]`. */
export function describeShape(shape: Shape): string {
  if (shape.length === 0) return 'a number';
  return `a ${shape.length === 1 ? 'vector' : 'matrix'} [${shape.map(nameOfLength).join(', ')}]`;
}

/** Applies the rules, and notes what can only be checked once a node gives the lengths. */
export class ShapeRules {
  readonly meetings: Meeting[] = [];

  /** Entry by entry. A number stands for every entry, and a vector gives one number to each row of a matrix. */
  combine(a: Shape, b: Shape, span: Span): Shape {
    const [short, long] = a.length < b.length ? [a, b] : [b, a];
    return long.map((length, axis) => (axis < short.length ? this.equate(a[axis], b[axis], [a, b], span) : length));
  }

  /** Stores a value under a declared shape. Only a number stretches. */
  fit(what: string, declared: Shape, given: Shape, span: Span): void {
    if (given.length > 0 && given.length !== declared.length) {
      const hint = given.length > declared.length ? 'Reduce it with sum or mean' : 'Make a matrix with outer(a, b)';
      throw new EquationError(
        `${what} must be ${describeShape(declared)}, but this is ${describeShape(given)}. ${hint}.`,
        span,
      );
    }
    this.combine(declared, given, span);
  }

  equate(a: Length, b: Length, shapes: [Shape, Shape], span: Span): Length {
    if (a === b) return a;
    this.meetings.push({ lengths: [a, b], shapes, span });
    return b === 'units' ? b : a;
  }
}
