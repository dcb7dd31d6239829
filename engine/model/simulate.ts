// Runs whole sequences forward. Every prediction that Unroll scores, plots or prints comes from `simulate`, so a free
// run means the same everywhere. A long one goes through in pieces, so the back end's memory stays small.
import { range, required, sum } from '../collections.ts';
import { runsOf, type Series } from '../data/series.ts';
import { quote, suggest, UnrollError } from '../errors.ts';
import type { Program, Signal } from '../program/program.ts';
import type { Window } from './batch.ts';
import { softmax } from './loss.ts';
import type { Network } from './network.ts';
import { columnsOf, type Port, requireInputs } from './ports.ts';
import { type States, statesAfter } from './states.ts';

export interface SimulationOptions {
  /** Steps at the start that feed back the measured output. Default 0. */
  warmup?: number;
  /** Feed back the measured output at every step, instead of running free. */
  oneStep?: boolean;
  /** Take only the inputs from the data at every step, also those that read a target. */
  forcedInputs?: boolean;
  /** Names of signals to record, such as `rnn.h`. */
  record?: string[];
}

/** Values over time, `[step][unit]`. */
export interface Trace<Values = Float32Array> {
  width: number;
  values: Values;
}

export interface Simulation {
  /** By output node, in the data's units; for classes, their probabilities. */
  outputs: Map<string, Trace<Float64Array>>;
  /** By signal name, in the model's units. A delay line's trace is what enters the line at each step. */
  signals: Map<string, Trace>;
}

const EXAMPLES_AT_ONCE = 32;
const STEPS_AT_ONCE = 2048;
const VALUES_AT_ONCE = 2 ** 23;

/** Runs each series from the default state. In a free run, no target reaches the model after the warm-up. */
export function simulate(network: Network, series: Series[], options: SimulationOptions = {}): Simulation[] {
  const runs = series.flatMap(runsOf);
  const size = Math.min(runs.length, EXAMPLES_AT_ONCE);
  const simulations = range(Math.ceil(runs.length / EXAMPLES_AT_ONCE)).flatMap(
    (group) => simulateBatch(network.closed, runs.slice(group * size, (group + 1) * size), options).simulations,
  );
  let taken = 0;
  return series.map((whole) => {
    const from = taken;
    taken += whole.runs?.length ?? 1;
    return byRow(whole, simulations.slice(from, taken));
  });
}

/** Lays the simulations of a series' runs out on its own rows. A row that is in no run gets NaN. */
export function byRow({ runs, length }: Series, simulations: Simulation[]): Simulation {
  if (!runs) return simulations[0];
  const gather = <Values extends Float32Array | Float64Array>(
    traces: Map<string, Trace<Values>>[],
    allocate: (size: number) => Values,
  ): Map<string, Trace<Values>> =>
    new Map(
      [...traces[0]].map(([name, { width }]) => {
        const values = allocate(length * width);
        values.fill(Number.NaN);
        for (const [index, { rows, steps }] of runs.entries()) {
          const source = required(traces[index].get(name), name).values;
          for (const [at, row] of rows.entries()) {
            for (let unit = 0; unit < width; unit++) values[row * width + unit] = source[steps[at] * width + unit];
          }
        }
        return [name, { width, values }];
      }),
    );
  return {
    outputs: gather(
      simulations.map(({ outputs }) => outputs),
      (size) => new Float64Array(size),
    ),
    signals: gather(
      simulations.map(({ signals }) => signals),
      (size) => new Float32Array(size),
    ),
  };
}

/**
 * Runs the series side by side, from `initial` or else the default state, and also gives the state they end in.
 * Inputs are taken as they are given, unless the network is a `closed` one.
 */
export function simulateBatch(
  network: Network,
  group: Series[],
  { warmup = 0, oneStep = false, forcedInputs, record = [] }: SimulationOptions,
  initial?: States,
): { simulations: Simulation[]; states: States } {
  const { program, ports } = network;
  const predicted = program.streams.some(({ role }) => role === 'given') ? columnsOf(ports.outputs) : [];
  for (const series of group) requireInputs(ports, series, predicted);
  const wanted = [...program.outputs, ...record.map((name) => signalNamed(program, name))].map(({ value }) => value);
  const widths = wanted.map((value) => program.operations[value].width);
  const traces = group.map(({ length }) =>
    widths.map((width) => ({ width, values: new Float32Array(length * width) })),
  );
  const longest = Math.max(...group.map(({ length }) => length));
  const steps = pieceLength(program, longest, group.length);
  const { executable, batch } = network.workspace({
    steps,
    batch: group.length,
    record: [...wanted, ...program.states.map(({ next }) => next)],
  });

  let states = initial ?? [];
  for (let from = 0; from < longest; from += steps) {
    const lengths = group.map(({ length }) => Math.max(0, Math.min(steps, length - from)));
    const windows = group.map((series, index): Window => ({ series, from, length: lengths[index], elapsed: from }));
    batch.fill(ports, windows, { warmup, forced: oneStep, forcedInputs, givenState: initial !== undefined });
    batch.states = states;
    const recorded = executable.forward(network.weights, batch);
    for (const [example, own] of traces.entries()) {
      for (const [index, trace] of own.entries())
        copyExample(recorded[index], group.length, example, lengths[example], trace, from);
    }
    states = statesAfter(program, batch, recorded.slice(wanted.length), lengths);
  }

  const simulations = traces.map((own) => ({
    outputs: new Map(ports.outputs.map((port, index) => [port.node, inDataUnits(port, own[index])])),
    signals: new Map(record.map((name, index) => [name, own[ports.outputs.length + index]])),
  }));
  return { simulations, states };
}

function signalNamed({ signals }: Program, name: string): Signal {
  const signal = signals.find((candidate) => candidate.name === name);
  if (signal) return signal;
  throw new UnrollError(
    `The model has no signal ${quote(name)}.${suggest(
      name,
      signals.map((known) => known.name),
    )}`,
  );
}

export function isBidirectional({ states }: Program): boolean {
  return states.some(({ reversed }) => reversed);
}

/** A delay line's whole contents after each step, newest first, from the trace of what entered it. */
export function lineContents({ width, values }: Trace, depth: number): Trace {
  const steps = values.length / width;
  const contents = new Float32Array(steps * depth * width);
  for (let step = 0; step < steps; step++) {
    for (let age = 0; age < depth && age <= step; age++) {
      contents.set(values.subarray((step - age) * width, (step - age + 1) * width), (step * depth + age) * width);
    }
  }
  return { width: depth * width, values: contents };
}

function pieceLength(program: Program, longest: number, examples: number): number {
  if (isBidirectional(program)) return Math.max(longest, 1);
  const perStep = examples * sum(program.operations.map(({ width }) => width));
  const most = Math.max(1, Math.min(STEPS_AT_ONCE, Math.floor(VALUES_AT_ONCE / perStep)));
  return Math.ceil(longest / Math.ceil(longest / most)) || 1;
}

function copyExample(
  source: Float32Array,
  examples: number,
  example: number,
  length: number,
  trace: Trace,
  from: number,
): void {
  const { width, values } = trace;
  for (let step = 0; step < length; step++) {
    const [read, write] = [(step * examples + example) * width, (from + step) * width];
    for (let unit = 0; unit < width; unit++) values[write + unit] = source[read + unit];
  }
}

function inDataUnits({ classes, scales }: Port, { width, values: scaled }: Trace): Trace<Float64Array> {
  const values = new Float64Array(scaled.length);
  for (let row = 0; row < values.length; row += width) {
    if (classes) softmax(scaled, row, width, values);
    else
      for (let unit = 0; unit < width; unit++)
        values[row + unit] = scaled[row + unit] * scales[unit].deviation + scales[unit].mean;
  }
  return { width, values };
}
