// The syntax tree of the equation language, and the errors that point into it.
import { UnrollError } from '../errors.ts';

const BASIC = ['identity', 'sigmoid', 'tanh', 'relu', 'softplus', 'sin', 'cos', 'abs', 'exp', 'log', 'sqrt'] as const;

/** Functions that treat each entry by itself. Any of them can be a function option's value. */
export const ACTIVATIONS = [...BASIC, 'silu', 'elu', 'gelu'] as const;
export type Activation = (typeof ACTIVATIONS)[number];

/** A node always has a vector, so it can also use softmax. */
export const NODE_ACTIVATIONS = [...ACTIVATIONS, 'softmax'] as const;
export type NodeActivation = (typeof NODE_ACTIVATIONS)[number];

export const FUNCTIONS = [
  ...NODE_ACTIVATIONS,
  'min',
  'max',
  'step',
  'spike',
  'sum',
  'mean',
  'dot',
  'outer',
  'layernorm',
  'normalize',
] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

/** Only these cannot be a cell's own names. Any other function's name means the function only before `(`. */
export const RESERVED_FUNCTIONS = [...BASIC, 'min', 'max'] as const;

export const DRAWS = ['uniform', 'normal'] as const;

/** These work only in an initial value. */
export const INITIAL_FUNCTIONS = [...DRAWS, 'linspace', 'with_radius', 'legendre_a', 'legendre_b'] as const;

export const TWO_ARGUMENTS = ['min', 'max', 'dot', 'outer', ...DRAWS, 'linspace', 'with_radius'] as const;

/** Numbers that every cell knows, unless it gives the name a meaning of its own. */
export const CONSTANTS = ['units', 'inputs', 'pi'] as const;

/** The name that an expression after `output` is assigned to. Being a keyword, it is never a cell's own. */
export const OUTPUT = 'output';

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

/** A name on a `state`, `learn` or `fixed` line, with the lengths in its brackets if it has any. */
export interface Declared extends Name {
  lengths?: Name[];
}

export type Statement =
  | { kind: 'state'; names: Declared[]; likeInput: boolean }
  | { kind: 'option'; name: Name; value: number | Name; note?: string }
  | { kind: 'learn'; names: Declared[]; scalar: boolean; initial?: Expression; isFixed: boolean }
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

/** The value of a plain number, with or without a minus sign. */
export function literalIn(expression: Expression): number | undefined {
  if (expression.kind === 'number') return expression.value;
  return expression.kind === 'negate' && expression.operand.kind === 'number' ? -expression.operand.value : undefined;
}
