// State as back ends take it: for each of the program's states, `[lag - 1][example][unit]`.
import type { Feed } from '../backends/backend.ts';
import type { Program } from '../program/program.ts';
import type { Batch } from './batch.ts';

export type States = Float32Array[];

/** Zeros, except where an initial state is learned. */
export function defaultStates({ states, parameters }: Program, weights: Float32Array, examples: number): States {
  return states.map(({ width, depth, initial }) => {
    const values = new Float32Array(depth * examples * width);
    const learned = parameters.find(({ name }) => name === initial);
    for (let example = 0; learned && example < examples; example++) {
      values.set(weights.subarray(learned.offset, learned.offset + width), example * width);
    }
    return values;
  });
}

/** Where each example stands after its own number of steps, given the sequence written to each state. */
export function statesAfter(program: Program, batch: Batch, written: Float32Array[], lengths: number[]): States {
  const before: Feed['states'] = batch.states;
  return program.states.map(({ width, depth, reversed }, index) => {
    const after = new Float32Array(depth * batch.size * width);
    for (const [example, length] of lengths.entries()) {
      const at = (slot: number): number => (slot * batch.size + example) * width;
      for (let lag = 1; lag <= depth; lag++) {
        const step = reversed ? lag - 1 : length - lag;
        const [source, from] = step >= 0 ? [written[index], at(step)] : [before[index], at(-step - 1)];
        if (source) after.set(source.subarray(from, from + width), at(lag - 1));
      }
    }
    return after;
  });
}
