// The program: one timestep of a whole model, with explicit state. Cells, wrappers and nodes are all gone by here.
import type { Initialiser } from '../project/schema.ts';
import type { ElementwiseName } from './elementwise.ts';

/** The index of the operation that computes it. A value is one vector per timestep and example. */
export type Value = number;

export interface MatrixUse {
  name: string;
  transposed: boolean;
}

/**
 * How a short vector lines up with a long one: entry by entry (a a b b), or whole (a b a b). A matrix is a long vector,
 * row by row, so `each` pairs an entry with a row and `whole` pairs it with a column.
 */
export type Pattern = 'each' | 'whole';

/** The entry of the short vector that belongs with entry `at` of the long one. */
export function shortIndex(pattern: Pattern, at: number, short: number, long: number): number {
  return pattern === 'each' ? Math.floor(at / (long / short)) : at % short;
}

/** Arguments always come earlier in the list; only a `read` closes a loop. */
export type Operation = { width: number; args: Value[] } & (
  | { kind: 'stream'; stream: number }
  | { kind: 'constant'; value: number }
  /** A learned vector, a matrix row by row, or a scalar repeated across the width. */
  | { kind: 'parameter'; name: string }
  /** What was written to a state `lag` steps ago. */
  | { kind: 'read'; state: number; lag: number }
  /** The sum of each matrix times the argument in the same position. */
  | { kind: 'product'; matrices: MatrixUse[] }
  | { kind: 'elementwise'; name: ElementwiseName }
  | { kind: 'concat' }
  | { kind: 'slice'; start: number }
  /** Repeats its argument to fill the width. */
  | { kind: 'spread'; pattern: Pattern }
  /** Adds up what a spread would have repeated. By `max` it only steadies a softmax, and passes no gradient. */
  | { kind: 'fold'; pattern: Pattern; by: 'sum' | 'max' }
);

/** Something that is fed in at every step. */
export interface Stream {
  /**
   * - `input`: an input node's columns.
   * - `measured`: an output node's measured columns.
   * - `forcing`: 1 where the measured value is fed back instead of the model's own.
   * - `given`: 1 where an input that reads a target takes it from the data instead of from the model.
   * - `dropout`: a mask, already divided by 1 - rate; all ones outside training.
   * - `start`, `end`: 1 on the first or last step of a sequence that begins from the default state.
   * - `seed`: the derivative of the loss with respect to an output; only in a differentiated program.
   */
  role: 'input' | 'measured' | 'forcing' | 'given' | 'dropout' | 'start' | 'end' | 'seed';
  node: string;
  width: number;
  rate?: number;
}

export interface State {
  /** Such as `rnn.layer1.h`. */
  name: string;
  node: string;
  width: number;
  /** How many steps it remembers: 1 for a cell's state, the longest tap for a delay line. */
  depth: number;
  /** A reversed state is carried from the last step towards the first. */
  reversed: boolean;
  /** The value written at each step. */
  next: Value;
  /** The parameter that holds its learned initial value. */
  initial?: string;
}

/** Initial values are drawn evenly between the two; a constant has both equal. */
export interface InitialRange {
  low: number;
  high: number;
}

/** An initial value as a program of its own. It may read earlier parameters, and its streams are its `sources`. */
export interface Formula {
  operations: Operation[];
  sources: FormulaSource[];
  result: Value;
}

/** `uniform` and `linspace` run from 0 to 1, and `normal` is the standard one. */
export type FormulaSource =
  { kind: 'uniform' | 'normal' | 'linspace' } | { kind: 'radius' | 'legendre_a' | 'legendre_b'; of: Value };

export interface Parameter {
  /** Such as `rnn.layer1.W`. */
  name: string;
  node: string;
  /** `[]`, `[length]` or `[out, in]`. */
  shape: number[];
  /** Where its numbers lie in the flat weight vector, row by row. */
  offset: number;
  size: number;
  initialiser: Initialiser | InitialRange | Formula;
  /** It is never trained. A derived one is not saved either, but worked out from options and other fixed weights. */
  fixed?: 'saved' | 'derived';
}

/** A value with a name, which is what the inspector can show. */
export interface Signal {
  /** The node's id for what it emits, else such as `rnn.layer1.h`. */
  name: string;
  node: string;
  kind: 'output' | 'state' | 'line' | 'intermediate';
  value: Value;
  /** `[rows, columns]` for a matrix, which lies row by row, and `[]` for one number. A vector has none. */
  shape?: number[];
  /** Every entry is 0 or 1, because it comes straight from `spike` or `step`. */
  spikes?: true;
  /** It is attention's weights: entry n is the share given to the step n steps back. */
  lags?: true;
}

export interface Program {
  operations: Operation[];
  streams: Stream[];
  states: State[];
  parameters: Parameter[];
  signals: Signal[];
  /** What each output node receives, in the order of the project's nodes. */
  outputs: { node: string; value: Value }[];
}

export function isSaved({ fixed }: Pick<Parameter, 'fixed'>): boolean {
  return fixed !== 'derived';
}

export function weightCount({ parameters }: Pick<Program, 'parameters'>): number {
  const last = parameters.at(-1);
  return last ? last.offset + last.size : 0;
}

/** What an operation needs, counting the earlier steps that a read looks at. */
export function dependenciesOf({ operations, states }: Pick<Program, 'operations' | 'states'>, value: Value): Value[] {
  const operation = operations[value];
  return operation.kind === 'read' ? [states[operation.state].next] : operation.args;
}

/** Every value that can be reached from `roots` by following `neighbours`, the roots included. */
export function reachable(roots: Iterable<Value>, neighbours: (value: Value) => readonly Value[]): Set<Value> {
  const reached = new Set(roots);
  for (const value of reached) for (const neighbour of neighbours(value)) reached.add(neighbour);
  return reached;
}
