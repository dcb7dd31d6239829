// State as the library's users see it, to and from the form that back ends take.
import { lookUp, range } from '../collections.ts';
import { plural, quote, suggest, UnrollError } from '../errors.ts';
import type { Network } from '../model/network.ts';
import { defaultStates, type States } from '../model/states.ts';
import { shortest } from '../model/weights.ts';
import type { Program } from '../program/program.ts';

/**
 * By name, such as `rnn.h`, with one row for each example in the batch. A delay line's row lists its values newest
 * first. A state that is left out has its default: zeros, or its learned initial value.
 */
export type State = Record<string, number[][]>;

export function importState({ program, weights }: Network, given: State, examples: number): States {
  const names = program.states.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new UnrollError(`The model has no state ${quote(unknown)}.${suggest(unknown, names)}`);

  const states = defaultStates(program, weights, examples);
  for (const [index, { name, width, depth, reversed }] of program.states.entries()) {
    const rows = lookUp(given, name);
    if (rows === undefined) continue;
    const place = `State ${quote(name)}`;
    if (!Array.isArray(rows) || !rows.every((row) => row?.length === depth * width && row.every(Number.isFinite))) {
      throw new UnrollError(`${place} must have a row of ${plural(depth * width, 'finite number')} for each example.`);
    }
    if (rows.length !== examples) {
      throw new UnrollError(`${place} is for a batch of ${rows.length}, but the input is a batch of ${examples}.`);
    }
    const usual = states[index].slice();
    for (const [example, row] of rows.entries()) {
      for (const lag of range(depth))
        states[index].set(row.slice(lag * width, (lag + 1) * width), (lag * examples + example) * width);
    }
    if (reversed && states[index].some((value, at) => value !== usual[at])) {
      throw new UnrollError(
        `${place} runs backwards from the end of each sequence, so it cannot be carried in. Leave it out.`,
      );
    }
  }
  return states;
}

export function exportState(program: Program, states: States, examples: number): State {
  return Object.fromEntries(
    program.states.map(({ name, width, depth }, index) => {
      const at = (example: number, lag: number): number[] => {
        const start = (lag * examples + example) * width;
        return Array.from(states[index].subarray(start, start + width), shortest);
      };
      return [name, range(examples).map((example) => range(depth).flatMap((lag) => at(example, lag)))];
    }),
  );
}
