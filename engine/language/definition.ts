// A cell's equations once they are checked: everything else about a cell is derived from this.
import type { Meeting, Shape } from './shapes.ts';
import type { Activation, Expression, Span } from './syntax.ts';

export interface CellDefinition {
  states: { name: string; shape: Shape }[];
  options: OptionDefinition[];
  parameters: ParameterDefinition[];
  /** In order of evaluation. The new value of state `h` has the name `h'`. */
  assignments: Assignment[];
  /** The name of the assignment that the cell emits. An expression after `output` is assigned to the name `output`. */
  output: string;
  /** What is checked once a node gives the lengths: those that must be equal, and the size of each matrix. */
  meetings: Meeting[];
  matrices: MatrixValue[];
}

/** A matrix that is worked on entry by entry, as opposed to a weight that only stands left of `@`. */
export interface MatrixValue {
  shape: Shape;
  span: Span;
  /** In an initial value it is made once, not at every timestep. */
  isInitial: boolean;
}

export interface OptionDefinition {
  name: string;
  value: number | Activation;
  /** The comment on the option's line. */
  note?: string;
  /** It stands in a shape, so it must be a whole number. */
  isLength?: boolean;
}

export interface ParameterDefinition {
  name: string;
  shape: Shape;
  /** Which of a node's settings apply to it. A weight is recurrent if it multiplies something that depends on state. */
  role: 'input' | 'recurrent' | 'bias' | 'other';
  initial?: Expression;
  /** A fixed weight is saved if its formula has a random draw, and derived otherwise. */
  fixed?: 'saved' | 'derived';
}

export interface Assignment {
  name: string;
  expression: Expression;
  shape: Shape;
  line: number;
}
