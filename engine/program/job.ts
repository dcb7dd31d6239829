import type { GradientRequest } from './differentiate.ts';
import type { Program, Value } from './program.ts';

/** A program, at one shape. */
export interface Job {
  program: Program;
  steps: number;
  batch: number;
  /** The size of the whole batch, if this is a shard of one. The limit on memory is for the whole. */
  partOf?: number;
  /** The values that `forward` returns. */
  record: Value[];
  /** Without it there is no `backward`, and less is stored. */
  gradient?: GradientRequest;
}
