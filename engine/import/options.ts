// What an import is told, and what it gives back.
import type { Project } from '../project/schema.ts';

export const NONLINEARITIES = ['tanh', 'relu'] as const;
export const HIDDEN_ACTIVATIONS = ['relu', 'tanh', 'sigmoid', 'elu', 'silu', 'softplus', 'identity'] as const;

export interface ImportOptions {
  name?: string;
  /** Of the one recurrent module to take, such as `encoder.`. */
  prefix?: string;
  /** The modules to take, from input to output. */
  order?: string[];
  /** An `nn.RNN`'s, which its state_dict does not hold. */
  nonlinearity?: (typeof NONLINEARITIES)[number];
  /** Between one `nn.Linear` and the next, which a state_dict does not hold either. */
  activation?: (typeof HIDDEN_ACTIVATIONS)[number];
  /** Column names; by default `x1`, `x2`, … and `y1`, `y2`, …. */
  inputs?: string[];
  outputs?: string[];
  /** Where no read-out is found, end in an untrained one, so that the model fits data with any targets. */
  addReadOut?: boolean;
}

export interface Imported {
  project: Project;
  /** The options that stand in for something which this file does not say. */
  open: ('nonlinearity' | 'activation' | 'addReadOut')[];
  /** What was found, as a sentence. */
  summary: string;
  /** What was assumed. */
  notes: string[];
  /** Says which weights were left out, if any were. */
  warning?: string;
}

/** Names as people type them in one field: `speed, load`. */
export function splitNames(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}
