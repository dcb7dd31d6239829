// Finds the scans in which each unit's next state is `slope * state + offset`, where neither part depends on the state.
// Two such steps make one step of the same form, so a GPU can combine them in a tree instead of taking them in turn.
import { range } from '../collections.ts';
import type { ElementwiseName } from '../program/elementwise.ts';
import { type Instruction, type MapKernel, type Pass, type Tape, tapesWrittenBy, type View } from './plan.ts';

/** A rotation or a spring couples two states. The work grows with the cube of this. */
const MOST_STATES = 2;

/** The scan as three stages, of which the first and the last run for all steps at once. */
export interface LinearScan {
  /** Writes the coefficients. */
  before: MapKernel;
  /** For each state, a slope for every state and then the offset. */
  coefficients: Tape[][];
  /** The states as the scan read them, one step away. The middle stage needs only where they start from. */
  states: View[];
  /** What the middle stage must write: the states as they enter each step. */
  entering: Tape[];
  /** The scan's own kernel, which now reads `entering`. */
  after: MapKernel;
}

/** A value as the positions of its slopes and its offset among the instructions. Undefined stands for zero. */
type Form = (number | undefined)[];

export function asLinearScan({ order, kernels }: Pass): LinearScan | undefined {
  const [kernel] = kernels;
  if (order === 'parallel' || kernels.length > 1 || kernel.kind !== 'map') return undefined;
  const own = tapesWrittenBy(kernel);
  const reads = kernel.instructions.flatMap((step) =>
    step.kind === 'load' && own.includes(step.view.tape) ? [step.view] : [],
  );
  const states = [...new Map(reads.map((view) => [view.tape, view])).values()];
  if (states.length > MOST_STATES || reads.some(({ shift }) => Math.abs(shift) !== 1)) return undefined;
  const stateIn = (step: Instruction): number =>
    states.findIndex(({ tape }) => step.kind === 'load' && step.view.tape === tape);

  const algebra = new Algebra(kernel.instructions, states.length, stateIn);
  const forms = states.map(
    ({ tape }) => algebra.forms[kernel.instructions.findIndex((step) => step.kind === 'apply' && step.out === tape)],
  );
  if (!forms.every((form) => form !== undefined)) return undefined;

  const { width } = kernel;
  const newTape = (): Tape => ({ width, transient: false, before: 0, after: 0 });
  const coefficients = forms.map((form) => form.map((part) => algebra.store(part, newTape())));
  const entering = states.map(newTape);
  const instructions = kernel.instructions.map((step): Instruction => {
    const tape = entering[stateIn(step)];
    return tape ? { kind: 'load', view: { tape, column: 0, width, shift: 0 } } : step;
  });
  return {
    before: { ...kernel, instructions: algebra.instructions },
    coefficients,
    states,
    entering,
    after: { ...kernel, instructions },
  };
}

/** Follows a kernel's instructions, and adds those that compute the form of each value which has one. */
class Algebra {
  readonly instructions: Instruction[];
  /** Undefined for a value that is not linear in the states. */
  readonly forms: (Form | undefined)[] = [];
  private readonly isFree: boolean[] = [];
  private readonly zero: number;

  constructor(original: Instruction[], states: number, stateIn: (step: Instruction) => number) {
    this.instructions = original.map((step) => (step.kind === 'apply' ? { ...step, out: undefined } : step));
    this.zero = this.add({ kind: 'constant', value: 0 });
    const one = this.add({ kind: 'constant', value: 1 });
    const only = (place: number, part: number): Form =>
      range(states + 1).map((at) => (at === place ? part : undefined));
    for (const [index, step] of original.entries()) {
      const isFree = step.kind === 'apply' ? step.args.every((arg) => this.isFree[arg]) : stateIn(step) < 0;
      this.isFree.push(isFree);
      if (isFree) this.forms.push(only(states, index));
      else this.forms.push(step.kind === 'apply' ? this.formOf(step.name, step.args) : only(stateIn(step), one));
    }
  }

  store(part: number | undefined, out: Tape): Tape {
    this.add({ kind: 'apply', name: 'identity', args: [part ?? this.zero], out });
    return out;
  }

  private formOf(name: ElementwiseName, args: number[]): Form | undefined {
    const held = this.heldArguments(name, args);
    const forms = args.map((arg) => this.forms[arg]);
    if (!held?.every((at) => this.isFree[args[at]]) || !forms.every((form) => form !== undefined)) return undefined;
    // An operation that is linear in some of its arguments acts on each of their parts alike.
    return forms[0].map((_, part) => {
      const parts = args.map((arg, at) => (held.includes(at) ? arg : forms[at][part]));
      if (parts.every((each, at) => each === undefined || held.includes(at))) return undefined;
      return this.add({ kind: 'apply', name, args: parts.map((each) => each ?? this.zero) });
    });
  }

  /** The arguments that must not depend on the states, for the operation to be linear in the others. */
  private heldArguments(name: ElementwiseName, args: number[]): number[] | undefined {
    if (name === 'identity' || name === 'negate' || name === 'add' || name === 'subtract') return [];
    if (name === 'multiply') return [this.isFree[args[0]] ? 0 : 1];
    if (name === 'divide') return [1];
    return name === 'select' ? [0] : undefined;
  }

  private add(instruction: Instruction): number {
    return this.instructions.push(instruction) - 1;
  }
}
