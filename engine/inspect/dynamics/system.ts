// A model seen as a dynamical system. All that it remembers, delay lines included, is laid out as one vector: its state.
import { range, required, sum } from '../../collections.ts';
import { fedBackColumns } from '../../graph/close-loops.ts';
import type { Network } from '../../model/network.ts';
import type { Port } from '../../model/ports.ts';
import { isBidirectional, type Trace } from '../../model/simulate.ts';
import { defaultStates } from '../../model/states.ts';
import type { Program } from '../../program/program.ts';
import { runStart } from '../resets.ts';

/** The work grows with the cube of the state's size. */
export const DYNAMICS_LIMITS = { state: 512, stateForFixedPoints: 128, weights: 1_000_000 } as const;

export interface System {
  /** With every loop closed, as in a free run. */
  program: Program;
  weights: Float32Array;
  /** The columns that the model's own predictions stand in for. */
  fedBack: string[];
}

/** Where one step begins, in the model's units. `input` holds the input nodes' numbers, one node after another. */
export interface Point {
  state: Float64Array;
  input: Float64Array;
}

/** What a run has recorded. */
interface Run {
  signals: Map<string, Trace>;
  resets: number[];
}

export function stateSize({ states }: Pick<Program, 'states'>): number {
  return sum(states.map(({ width, depth }) => width * depth));
}

/** Where one of the program's states begins in the whole. A delay line lies newest first. */
export function stateOffset({ states }: Program, index: number): number {
  return stateSize({ states: states.slice(0, index) });
}

/** The system, or why this model cannot be seen as one. */
export function systemOf(network: Network): System | { problem: string } {
  const problem = obstacleIn(network);
  if (problem) return { problem };
  return {
    program: network.closed.program,
    weights: network.weights.slice(),
    fedBack: fedBackColumns(network.project),
  };
}

function obstacleIn({ program, weights, feedback }: Network): string | undefined {
  const count = (number: number): string => number.toLocaleString('en');
  if (isBidirectional(program)) {
    return (
      'A bidirectional cell also reads the sequence backwards, so no rule leads from one step to the next. ' +
      'Take that wrapper off to see the dynamics.'
    );
  }
  if (feedback === 'answer') {
    return 'An input gives this model the very value that it must predict, so it cannot run by itself. Put a delay after that input.';
  }
  const size = stateSize(program);
  if (size > DYNAMICS_LIMITS.state) {
    return (
      `This model's states and delay lines hold ${count(size)} numbers, and the limit for this view is ` +
      `${DYNAMICS_LIMITS.state}. Use fewer units or shorter delays, or see how far it remembers under Gradients.`
    );
  }
  if (weights.length > DYNAMICS_LIMITS.weights) {
    return `This model has ${count(weights.length)} weights, and the limit for this view is ${count(DYNAMICS_LIMITS.weights)}. Use smaller layers.`;
  }
  return undefined;
}

/** The state that the run had just before `step`. */
export function stateBefore({ program, weights }: System, { signals, resets }: Run, step: number): Float64Array {
  const defaults = defaultStates(program, weights, 1);
  const start = runStart(resets, step);
  return Float64Array.from(
    program.states.flatMap(({ name, width, depth }, index) => {
      const { values } = required(signals.get(name), name);
      return range(width * depth).map((at) => {
        const written = step - 1 - Math.floor(at / width);
        return written < start ? defaults[index][at] : values[written * width + (at % width)];
      });
    }),
  );
}

export function inputAt(inputs: Port[], { signals }: Run, step: number): Float64Array {
  return Float64Array.from(
    inputs.flatMap(({ node, width }) => [
      ...required(signals.get(node), node).values.subarray(step * width, (step + 1) * width),
    ]),
  );
}
