// Predicts past the end of the data, by feeding the model's outputs back for as many steps as are wanted.

import { range, required } from '../collections.ts';
import type { Series } from '../data/series.ts';
import { writeCsv } from '../data/write-csv.ts';
import { plural, quote, UnrollError } from '../errors.ts';
import type { Network } from '../model/network.ts';
import { columnsOf, type Ports } from '../model/ports.ts';
import { isBidirectional, simulateBatch } from '../model/simulate.ts';
import { runawayFrom } from './runaway.ts';

export const LONGEST_HORIZON = 10_000;
const LONGEST_SHIFT = 200;
const ROWS_TO_PROVE_A_SHIFT = 10;
const FEWEST_RECENT = 100;

export interface ForecastColumn {
  name: string;
  classes?: string[];
  /** In the data's units; a label as its position in `classes`. */
  values: number[];
  /** The end of the measured data. */
  recent: number[];
  /** The first of the values to have run away, if one has. */
  divergesAt?: number;
}

export interface Forecast {
  /** The timestep of its first value, which is the length of the data that it follows. */
  from: number;
  columns: ForecastColumn[];
  /** A sentence for each input, on where its future values came from. */
  assumptions: string[];
}

/** An input that repeats a target, `shift` steps later. */
interface Echo {
  target: string;
  shift: number;
}

export function forecast({ closed: network, feedback }: Network, history: Series, horizon: number): Forecast {
  const { ports, program } = network;
  const inputs = [...new Set(columnsOf(ports.inputs))].filter((input) => !columnsOf(ports.outputs).includes(input));
  const echoes = new Map(inputs.map((input) => [input, findEcho(input, ports, history)]));
  if (isBidirectional(program)) {
    throw new UnrollError('A bidirectional cell reads the future, so it cannot forecast. Remove that wrapper.');
  }
  if (feedback === 'answer') {
    throw new UnrollError(
      'This model reads the value that it should predict, so it cannot forecast. Delay that input.',
    );
  }
  if (feedback === 'none' && ![...echoes.values()].some(Boolean)) {
    throw new UnrollError(
      'This model only responds to its inputs, and their future is unknown. To forecast, wire the output back ' +
        'through a delay, or make the delayed target an input.',
    );
  }

  const measured = (column: string): Float64Array => history.columns.get(column) ?? new Float64Array();
  const columns = ports.outputs.flatMap(({ node, classes, scales }) =>
    scales.map(({ column: name }, unit) => ({ node, unit, name, classes, values: [] as number[] })),
  );
  const inputAt = (input: string, step: number): number => {
    const echo = echoes.get(input);
    if (!echo) return measured(input)[history.length - 1];
    if (step < echo.shift) return measured(echo.target)[history.length + step - echo.shift];
    return required(
      columns.find(({ name }) => name === echo.target),
      echo.target,
    ).values[step - echo.shift];
  };

  let { states } = simulateBatch(network, [history], { oneStep: true });
  for (const step of range(horizon)) {
    const row = new Map(inputs.map((input) => [input, Float64Array.of(inputAt(input, step))]));
    const next = simulateBatch(network, [{ start: 0, length: 1, columns: row }], {}, states);
    states = next.states;
    for (const { node, unit, classes, values } of columns) {
      const output = required(next.simulations[0].outputs.get(node), node).values;
      values.push(classes ? Math.max(0, output.indexOf(Math.max(...output))) : output[unit]);
    }
  }
  return {
    from: history.length,
    columns: columns.map(({ name, classes, values }) => {
      const recent = [...measured(name).subarray(-Math.max(FEWEST_RECENT, 2 * horizon))];
      const runaway = classes ? -1 : values.findIndex(runawayFrom(measured(name)));
      return { name, classes, values, recent, divergesAt: runaway < 0 ? undefined : runaway };
    }),
    assumptions: [...echoes].map(([input, echo]) =>
      echo
        ? `Input ${quote(input)} is ${quote(echo.target)} from ${plural(echo.shift, 'step')} earlier, so it follows the forecast.`
        : `Input ${quote(input)} is assumed to stay at its last value.`,
    ),
  };
}

/** A column's forecast, with labels in place of their positions. */
export function spelled({ classes, values }: ForecastColumn): (number | string)[] {
  return classes ? values.map((position) => classes[position]) : values;
}

export function forecastCsv(columns: ForecastColumn[]): string {
  return writeCsv(
    columns.map(({ name }) => name),
    columns.map(spelled),
  );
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
