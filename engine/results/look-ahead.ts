// Runs a model on from a point in a series, with its own outputs fed back. Doing that from past points, called
// origins, shows how good its forecasts have been.
import { range, required } from '../collections.ts';
import { type Series, sliceSeries } from '../data/series.ts';
import { UnrollError } from '../errors.ts';
import type { Network } from '../model/network.ts';
import { columnsOf, distinctColumns, type Ports } from '../model/ports.ts';
import { isBidirectional, simulateBatch } from '../model/simulate.ts';
import type { States } from '../model/states.ts';

const LONGEST_SHIFT = 200;
const ROWS_TO_PROVE_A_SHIFT = 10;

/** An input that repeats a target, `shift` steps later. */
export interface Echo {
  target: string;
  shift: number;
}

/** By column: in the data's units, or a label as its position. */
export type Paths = Map<string, Float64Array>;

export class LookAhead {
  /** The inputs that are no target. */
  readonly inputs: string[];
  readonly echoes = new Map<string, Echo>();
  private readonly network: Network;
  private readonly history: Series;

  /** Throws an UnrollError if the model cannot forecast. */
  constructor({ closed: network, feedback }: Network, history: Series) {
    const { ports, program } = network;
    this.network = network;
    this.history = history;
    this.inputs = distinctColumns(ports.inputs).filter((input) => !columnsOf(ports.outputs).includes(input));
    for (const input of this.inputs) {
      const echo = findEcho(input, ports, history);
      if (echo) this.echoes.set(input, echo);
    }
    if (isBidirectional(program)) {
      throw new UnrollError('A bidirectional cell reads the future, so it cannot forecast. Remove that wrapper.');
    }
    if (feedback === 'answer') {
      throw new UnrollError(
        'This model reads the value that it should predict, so it cannot forecast. Delay that input.',
      );
    }
  }

  /**
   * A forecast from each origin, which must ascend. An input with `known` values takes them, counted from the start of
   * the history and held after their end. Any other stays as it was just before the origin.
   */
  from(origins: number[], horizon: number, known: Paths = new Map()): Paths[] {
    let states: States | undefined;
    return origins.map((origin, index) => {
      const stretch = sliceSeries(this.history, origins[index - 1] ?? 0, origin);
      states = simulateBatch(this.network, [stretch], { oneStep: true }, states).states;
      return this.runOn(states, origin, horizon, known);
    });
  }

  private runOn(start: States, origin: number, horizon: number, known: Paths): Paths {
    const { network, history, echoes } = this;
    const paths: Paths = new Map(columnsOf(network.ports.outputs).map((name) => [name, new Float64Array(horizon)]));
    const measured = (column: string): Float64Array => history.columns.get(column) ?? new Float64Array();
    const inputAt = (input: string, step: number): number => {
      const [given, echo] = [known.get(input), echoes.get(input)];
      if (given) return given[Math.min(origin + step, given.length - 1)];
      if (!echo) return measured(input)[origin - 1];
      if (step < echo.shift) return measured(echo.target)[Math.max(0, origin + step - echo.shift)];
      return required(paths.get(echo.target), echo.target)[step - echo.shift];
    };

    // An echo can only be filled in as far as its target has been forecast.
    const length = Math.min(horizon, ...[...echoes.values()].map(({ shift }) => shift));
    let states = start;
    for (let from = 0; from < horizon; from += length) {
      const steps = range(length).map((step) => from + step);
      const columns = new Map(this.inputs.map((name) => [name, Float64Array.from(steps, (at) => inputAt(name, at))]));
      const next = simulateBatch(network, [{ start: 0, length, columns }], {}, states);
      states = next.states;
      for (const { node, width, classes, scales } of network.ports.outputs) {
        const { values } = required(next.simulations[0].outputs.get(node), node);
        for (const [unit, { column }] of scales.entries()) {
          const path = required(paths.get(column), column);
          for (let step = 0; step < length && from + step < horizon; step++) {
            const output = values.subarray(step * width, (step + 1) * width);
            path[from + step] = classes ? Math.max(0, output.indexOf(Math.max(...output))) : output[unit];
          }
        }
      }
    }
    return paths;
  }
}

/** At most `most` evenly spaced origins from `first` up to, but not including, `end`. */
export function originsBetween(first: number, end: number, most: number): number[] {
  let stride = Math.max(1, Math.ceil((end - first) / most));
  // A stride that shares no factor with the usual seasons lets forecasts start at every part of them.
  while (stride > 1 && [2, 3, 7].some((factor) => stride % factor === 0)) stride++;
  return range(Math.max(0, Math.ceil((end - first) / stride))).map((index) => first + index * stride);
}

function findEcho(input: string, { outputs }: Ports, { columns, length }: Series): Echo | undefined {
  const copy = columns.get(input);
  for (const target of columnsOf(outputs)) {
    const original = columns.get(target);
    if (!copy || !original || copy.every((value) => value === copy[0])) continue;
    for (let shift = 1; shift <= Math.min(LONGEST_SHIFT, length - ROWS_TO_PROVE_A_SHIFT); shift++) {
      if (isShifted(copy.subarray(shift), original)) return { target, shift };
    }
  }
  return undefined;
}

/** Steps at which the original was not measured prove nothing either way. */
function isShifted(copy: Float64Array, original: Float64Array): boolean {
  let matches = 0;
  for (const [step, value] of copy.entries()) {
    if (value === original[step]) matches++;
    else if (!Number.isNaN(original[step])) return false;
  }
  return matches >= ROWS_TO_PROVE_A_SHIFT;
}
