// Predicts past the end of the data, by feeding the model's outputs back for as many steps as are wanted.

import { required } from '../collections.ts';
import type { Series } from '../data/series.ts';
import { plural, quote, UnrollError } from '../errors.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import type { Network } from '../model/network.ts';
import { type Band, bandAround } from './band.ts';
import { LookAhead, originsBetween, type Paths } from './look-ahead.ts';
import { runawayFrom } from './runaway.ts';

export const LONGEST_HORIZON = 10_000;
const FEWEST_RECENT = 100;
/** The past forecasts behind a band: how many, how far they reach, and from how many of the last rows. */
const PAST = { origins: 120, leads: 500, rows: 5000 };

export interface ForecastColumn {
  name: string;
  classes?: string[];
  /** In the data's units; a label as its position in `classes`. */
  values: number[];
  /** Meant to hold 80% of what comes. Labels have none, and nor has a forecast from too few rows to check it. */
  band?: Band;
  /** The end of the measured data. */
  recent: number[];
  /** The first of the values to have run away, if one has. */
  divergesAt?: number;
}

export interface Forecast {
  /** The timestep of its first value, which is the length of the data that it follows. */
  from: number;
  columns: ForecastColumn[];
  /** The inputs whose future could be given. */
  openInputs: string[];
  /** A sentence for each input, on where its future values came from. */
  assumptions: string[];
}

/** `future` holds the coming values of any inputs that are known. */
export function forecast(network: Network, history: Series, horizon: number, future: Paths = new Map()): Forecast {
  const ahead = new LookAhead(network, history);
  const measured = (column: string): Float64Array => history.columns.get(column) ?? new Float64Array();
  const known: Paths = new Map();
  for (const [input, coming] of future) {
    if (!ahead.inputs.includes(input)) continue;
    const whole = new Float64Array(history.length + coming.length);
    whole.set(measured(input));
    whole.set(coming, history.length);
    known.set(input, whole);
  }
  if (network.feedback === 'none' && ahead.echoes.size + known.size === 0) {
    throw new UnrollError(
      'This model only responds to its inputs, and their future is unknown. To forecast, give their future values, ' +
        'wire the output back through a delay, or make the delayed target an input.',
    );
  }

  const [paths] = ahead.from([history.length], horizon, known);
  const origins = pastOrigins(history.length, trainingSettings(network.project).warmup);
  const past = ahead.from(origins, Math.min(PAST.leads, history.length - (origins[0] ?? 0)), known);
  const columnOf = (name: string, classes?: string[]): ForecastColumn => {
    const values = Array.from(required(paths.get(name), name));
    const recent = [...measured(name).subarray(-Math.max(FEWEST_RECENT, 2 * horizon))];
    if (classes) return { name, classes, values, recent };
    const runaway = values.findIndex(runawayFrom(measured(name)));
    const own = origins.map((origin, index) => ({ origin, path: required(past[index].get(name), name) }));
    const band = bandAround(values, measured(name), own);
    return { name, values, band, recent, divergesAt: runaway < 0 ? undefined : runaway };
  };
  const assumption = (input: string): string => {
    const [coming, echo] = [future.get(input), ahead.echoes.get(input)];
    if (coming && coming.length >= horizon) return 'takes the future values that were given';
    if (coming) return `is given for ${plural(coming.length, 'step')}, and then stays at its last value`;
    if (!echo) return 'is assumed to stay at its last value';
    return `is ${quote(echo.target)} from ${plural(echo.shift, 'step')} earlier, so it follows the forecast`;
  };
  return {
    from: history.length,
    columns: network.ports.outputs.flatMap(({ classes, scales }) =>
      scales.map(({ column }) => columnOf(column, classes)),
    ),
    openInputs: ahead.inputs.filter((input) => !ahead.echoes.has(input)),
    assumptions: ahead.inputs.map((input) => `Input ${quote(input)} ${assumption(input)}.`),
  };
}

/** The start of a series is left out, since the model has had little to go on there. */
function pastOrigins(length: number, warmup: number): number[] {
  const settled = Math.min(Math.max(warmup, Math.ceil(length / 4)), Math.ceil(0.8 * length));
  return originsBetween(Math.max(1, settled, length - PAST.rows), length, PAST.origins);
}

/** A column's forecast, with labels in place of their positions. */
export function spelled({ classes, values }: ForecastColumn): (number | string)[] {
  return classes ? values.map((position) => classes[position]) : values;
}
