// The plan: a program as kernels over buffers, in the order they run. The wasm and webgl back ends both generate from it.
import type { ElementwiseName } from '../program/elementwise.ts';
import type { Pattern } from '../program/program.ts';

/** Both back ends compute four neighbouring units at once. */
export const LANES = 4;

export function vectorsIn(width: number): number {
  return Math.ceil(width / LANES);
}

/** A buffer with a row for each step and example. One kernel writes it, or the host does. */
export interface Tape {
  width: number;
  /** Used only within the step that wrote it, so one step's rows are enough. */
  transient: boolean;
  /** Extra steps before the first and after the last, which hold the state that a sequence starts from. */
  before: number;
  after: number;
}

/** Some columns of a tape, `shift` steps away. Slices and state reads are only views, so they cost nothing. */
export interface View {
  tape: Tape;
  column: number;
  width: number;
  shift: number;
}

/** Finds entry (row, column) of a block at `offset + row * rowStride + column * columnStride` in the flat weights. */
export interface WeightBlock {
  offset: number;
  rowStride: number;
  columnStride: number;
}

export function weightIndex({ offset, rowStride, columnStride }: WeightBlock, row: number, column: number): number {
  return offset + row * rowStride + column * columnStride;
}

/** Several sums of matrix products over the same operands, computed as one wide product. */
export interface ProductKernel {
  kind: 'product';
  operands: View[];
  out: Tape;
  /** Each starts on a whole vector, and has one block per operand: a row per operand unit, a column per result unit. */
  results: { column: number; width: number; blocks: WeightBlock[] }[];
}

/** Arguments are positions in the same list. `spread` and `folds` appear only after `fuseRepeats`. */
export type Instruction =
  | { kind: 'load'; view: View; spread?: Pattern }
  | { kind: 'constant'; value: number }
  | { kind: 'parameter'; block: WeightBlock }
  | { kind: 'apply'; name: ElementwiseName; args: number[]; out?: Tape; folds?: { pattern: Pattern; out: Tape }[] };

/** Elementwise operations of one width, fused. Only those with an `out` touch memory. */
export interface MapKernel {
  kind: 'map';
  width: number;
  /** The length of a row, if its spreads and folds treat the units as a matrix. */
  columns?: number;
  instructions: Instruction[];
}

export interface ConcatKernel {
  kind: 'concat';
  parts: View[];
  out: Tape;
}

export interface SpreadKernel {
  kind: 'spread';
  source: View;
  pattern: Pattern;
  out: Tape;
}

export interface FoldKernel extends Omit<SpreadKernel, 'kind'> {
  kind: 'fold';
  by: 'sum' | 'max';
}

export type Kernel = ProductKernel | MapKernel | ConcatKernel | SpreadKernel | FoldKernel;

/** In a scan, all kernels run for one step before the next. In a parallel pass, each runs for all steps at once. */
export interface Pass {
  order: 'parallel' | 'forward' | 'reverse';
  kernels: Kernel[];
}

/** Weight gradients: for each factor, the sum over all rows of factor (block rows) times `across` (block columns). */
export interface Reduction {
  across: View;
  /** A factor without a view is the number 1. */
  factors: { view?: View; block: WeightBlock }[];
}

export interface Plan {
  tapes: Tape[];
  forward: Pass[];
  backward: Pass[];
  reductions: Reduction[];
  /** Where the feed goes. Undefined for a stream or state that nothing uses. */
  streams: (Tape | undefined)[];
  seeds: (Tape | undefined)[];
  states: (View | undefined)[];
  recorded: View[];
  watched: View[];
}

export function viewsReadBy(kernel: Kernel): View[] {
  if (kernel.kind === 'map') return kernel.instructions.flatMap((step) => (step.kind === 'load' ? [step.view] : []));
  if (kernel.kind === 'product') return kernel.operands;
  return kernel.kind === 'concat' ? kernel.parts : [kernel.source];
}

export function tapesWrittenBy(kernel: Kernel): Tape[] {
  if (kernel.kind !== 'map') return [kernel.out];
  const stored = kernel.instructions.flatMap((step) => (step.kind === 'apply' && step.out ? [step.out] : []));
  return [...stored, ...tapesFoldedBy(kernel)];
}

export function tapesFoldedBy({ instructions }: MapKernel): Tape[] {
  return instructions.flatMap((step) => (step.kind === 'apply' && step.folds ? step.folds.map(({ out }) => out) : []));
}

/** Which weight multiplies unit `unit` of an operand into column `column` of a product's tape; -1 in the padding. */
export function productWeights({ results }: ProductKernel): (operand: number, unit: number, column: number) => number {
  const owners = results.flatMap((result) => new Array<typeof result>(vectorsIn(result.width) * LANES).fill(result));
  return (operand, unit, column) => {
    const owner = owners[column];
    return owner && column - owner.column < owner.width
      ? weightIndex(owner.blocks[operand], unit, column - owner.column)
      : -1;
  };
}
