// The syntax tree of the equation language, and the errors that point into it.
import { UnrollError } from '../errors.ts';

/** Functions of one argument. Any of them can be a node's activation or a function option's value. */
export const ACTIVATIONS = [
  'identity',
  'sigmoid',
  'tanh',
  'relu',
  'softplus',
  'sin',
  'cos',
  'abs',
  'exp',
  'log',
  'sqrt',
] as const;
export type Activation = (typeof ACTIVATIONS)[number];

export const PAIR_FUNCTIONS = ['min', 'max'] as const;
export type PairFunction = (typeof PAIR_FUNCTIONS)[number];

export const FUNCTIONS = [...ACTIVATIONS, ...PAIR_FUNCTIONS];

export const KEYWORDS = ['state', 'option', 'learn', 'output', 'like', 'scalar', 'transpose', 'uniform'] as const;

export function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return (names as readonly string[]).includes(name);
}

/** A stretch of one line. Lines and columns count from 1. */
export interface Span {
  line: number;
  column: number;
  length: number;
}

/** A name as written, so the new value of state `h` is the name `h'`. */
export interface Name {
  text: string;
  span: Span;
}

export type Operator = '+' | '-' | '*' | '/';

export type Expression = { span: Span } & (
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'negate'; operand: Expression }
  | { kind: 'binary'; operator: Operator; left: Expression; right: Expression }
  | { kind: 'call'; callee: string; args: Expression[] }
  | { kind: 'product'; matrix: string; transposed: boolean; operand: Expression }
);

/** Initial values are drawn evenly between the two; a constant has both equal. */
export interface InitialRange {
  low: number;
  high: number;
}

export type Statement =
  | { kind: 'state'; names: Name[]; likeInput: boolean }
  | { kind: 'option'; name: Name; value: number | Name; note?: string }
  | { kind: 'learn'; names: Name[]; scalar: boolean; initial?: InitialRange }
  | { kind: 'assign'; name: Name; expression: Expression }
  | { kind: 'output'; name: Name };

export class EquationError extends UnrollError {
  readonly reason: string;
  readonly span: Span;

  constructor(reason: string, span: Span) {
    super(`Line ${span.line}, column ${span.column}: ${reason}`);
    this.reason = reason;
    this.span = span;
  }
}

export function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'number':
    case 'name':
      return [];
    case 'negate':
    case 'product':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'call':
      return expression.args;
  }
}
