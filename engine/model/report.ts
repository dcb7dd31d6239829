// One series through a network, as plain numbers that can be printed as JSON.
import { groupBy, range, required } from '../collections.ts';
import { runsOf, type Series } from '../data/series.ts';
import { UnrollError } from '../errors.ts';
import type { Weights } from '../project/schema.ts';
import { lossAndGradient } from './gradient.ts';
import type { Network } from './network.ts';
import { columnsOf } from './ports.ts';
import { pooled, scoreColumns } from './score.ts';
import { byRow, lineContents, simulate, type Trace } from './simulate.ts';
import { nestWeights, shortest } from './weights.ts';

export interface ReportOptions {
  warmup?: number;
  oneStep?: boolean;
  /** Whether to record every state at every step. Default true. */
  states?: boolean;
  gradients?: boolean;
}

export interface Report {
  /** By output node, `[step][unit]`, in the data's units. */
  outputs: Record<string, number[][]>;
  /** By state name: its value after each step. A delay line is listed newest first. */
  states: Record<string, number[][]>;
  /** By output node, past the warm-up, for numeric outputs that were measured. */
  rmse: Record<string, number>;
  /** Mean squared error over steps and columns, in the data's units; cross-entropy for classes. */
  loss?: number;
  gradients?: Weights;
}

export function report(network: Network, series: Series, options: ReportOptions = {}): Report {
  const { program, ports } = network;
  const { warmup = 0, oneStep = false } = options;
  if (oneStep && !columnsOf(ports.outputs).some((column) => series.columns.has(column))) {
    throw new UnrollError(`One-step prediction needs measured outputs. Add ${describeOutputs(network)} to the data.`);
  }
  const states = options.states === false ? [] : program.states;
  const runs = runsOf(series);
  const simulations = simulate(network, runs, { warmup, oneStep, record: states.map(({ name }) => name) });
  const simulation = byRow(series, simulations);
  const scores = scoreColumns(ports.outputs, runs, simulations, warmup);
  const numeric = scores.filter((score) => ports.outputs.some(({ node, classes }) => node === score.node && !classes));
  const result: Report = {
    outputs: Object.fromEntries([...simulation.outputs].map(([node, trace]) => [node, rowsOf(trace)])),
    states: Object.fromEntries(
      states.map(({ name, depth }) => [
        name,
        rowsOf(lineContents(required(simulation.signals.get(name), name), depth)),
      ]),
    ),
    rmse: Object.fromEntries(
      [...groupBy(numeric, ({ node }) => node)].map(([node, own]) => [node, Math.sqrt(pooled(own, 'error'))]),
    ),
  };
  if (!options.gradients) return result;
  if (scores.length === 0) {
    throw new UnrollError(
      `Gradients need measured outputs past the warm-up. Add ${describeOutputs(network)} to the data.`,
    );
  }
  const windows = runs.map((run) => ({ series: run, from: 0, length: run.length, elapsed: 0 }));
  const { loss, gradient } = lossAndGradient(network.closed, windows, {
    steps: runs.reduce((longest, { length }) => Math.max(longest, length), 0),
    warmup,
    forced: oneStep,
    units: 'data',
  });
  return {
    ...result,
    loss,
    gradients: nestWeights(
      program.parameters.filter(({ fixed }) => !fixed),
      gradient,
    ),
  };
}

/** Numbers that float32 holds exactly are written short; unscaling makes ones that need all their digits. */
export function rowsOf({ width, values }: Trace<Float32Array | Float64Array>): number[][] {
  const tidy = (value: number): number => (Math.fround(value) === value ? shortest(value) : value);
  return range(values.length / width).map((step) =>
    Array.from(values.subarray(step * width, (step + 1) * width), tidy),
  );
}

function describeOutputs({ ports }: Network): string {
  return columnsOf(ports.outputs)
    .map((column) => `column ${JSON.stringify(column)}`)
    .join(' and ');
}
