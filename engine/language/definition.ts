// A cell's equations once they are checked: everything else about a cell is derived from this.
import type { Activation, Expression, InitialRange } from './syntax.ts';

/** Widths are symbolic until a node gives the cell a size and an input. */
export type VectorWidth = 'size' | 'input';
export type Width = VectorWidth | 'scalar';

export interface CellDefinition {
  states: { name: string; width: VectorWidth }[];
  options: OptionDefinition[];
  parameters: ParameterDefinition[];
  /** In order of evaluation. The new value of state `h` has the name `h'`. */
  assignments: Assignment[];
  /** The name of the assignment that the cell emits. */
  output: string;
  /** The first line that works only if the input is as wide as the cell, if there is one. */
  equalWidthsLine?: number;
}

export interface OptionDefinition {
  name: string;
  value: number | Activation;
  /** The comment on the option's line. */
  note?: string;
}

export interface ParameterDefinition {
  name: string;
  form: 'matrix' | 'vector' | 'scalar';
  /** The width of what a matrix multiplies. */
  columns?: VectorWidth;
  /** Which of a node's settings apply to it. A weight is recurrent if it multiplies something that depends on state. */
  role: 'input' | 'recurrent' | 'bias' | 'other';
  initial?: InitialRange;
}

export interface Assignment {
  name: string;
  expression: Expression;
  width: Width;
  line: number;
}
