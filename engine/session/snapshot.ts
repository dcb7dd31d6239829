// One stretch of data through the network as it is now, with everything that the page can show of it.
import { required, sum } from '../collections.ts';
import type { Series, Splits } from '../data/series.ts';
import type { Network } from '../model/network.ts';
import { columnsOf, type Ports } from '../model/ports.ts';
import { type ColumnScore, scoreColumns } from '../model/score.ts';
import { type Simulation, simulate, type Trace } from '../model/simulate.ts';
import type { Signal } from '../program/program.ts';
import { trainingSettings } from '../training/settings.ts';
import { chooseStretch, type Stretch, type View } from './stretch.ts';

/** In the model's units. A delay line holds what enters it at each step. */
export interface Recording extends Trace, Omit<Signal, 'value'> {
  /** How many steps a delay line remembers; 1 for anything else. */
  depth: number;
  /** The largest finite magnitude. */
  peak: number;
}

export interface Snapshot extends Stretch {
  warmup: number;
  oneStep: boolean;
  ports: Ports;
  outputs: Simulation['outputs'];
  signals: Map<string, Recording>;
  scores: ColumnScore[];
  /** Whether the scores cover the whole range, or only this stretch. */
  scoresWholeRange: boolean;
  /** Where the prediction runs away, counting from the start of the stretch. */
  runaway?: { node: string; timestep: number };
}

/** 64 MB of recordings. */
const MOST_VALUES = 2 ** 24;
/** Timesteps times weights: about a tenth of a second of arithmetic. */
const MOST_SCORING_WORK = 2e8;
/** A prediction has run away when it is this many times the size of anything measured. */
const RUNAWAY_FACTOR = 1000;

/** The stretch is a run of its own, from the default state. `thorough` scores the whole range, if that is quick. */
export function takeSnapshot(network: Network, splits: Splits, view: View, thorough: boolean): Snapshot | undefined {
  const { program, ports } = network;
  const { warmup } = trainingSettings(network.project);
  const oneStep = view.oneStep ?? false;
  const shown = program.signals.filter(({ kind }) => kind !== 'intermediate');
  // A cell's output is usually one of its states, and is recorded only once.
  const nameOfValue = new Map(shown.map(({ value, name }) => [value, name]));
  const width = sum([...nameOfValue.keys()].map((value) => program.operations[value].width));
  const stretch = chooseStretch(splits, view, {
    warmup,
    most: Math.ceil(MOST_VALUES / width),
    prefersWhole: ports.outputs.some(({ scoresLastOnly }) => scoresLastOnly),
  });
  if (!stretch) return undefined;

  const series = ownCopy(stretch.series, columnsOf([...ports.inputs, ...ports.outputs]));
  const [simulation] = simulate(network, [series], { warmup, oneStep, record: [...nameOfValue.values()] });
  const depths = new Map(program.states.map(({ name, depth }) => [name, depth]));
  const recorded = new Map(
    [...nameOfValue].map(([value, name]) => {
      const trace = required(simulation.signals.get(name), name);
      return [value, { ...trace, peak: peakOf(trace.values) }];
    }),
  );
  const signals = shown.map(({ value, ...signal }): [string, Recording] => [
    signal.name,
    { ...signal, ...required(recorded.get(value), signal.name), depth: depths.get(signal.name) ?? 1 },
  ]);

  const range = splits[stretch.range];
  const rangeLength = sum(range.map(({ length }) => length));
  const isWhole = rangeLength === series.length;
  const widens = thorough && !isWhole && rangeLength * (network.weights.length + 10 * width) <= MOST_SCORING_WORK;
  const scores = widens
    ? scoreColumns(ports.outputs, range, simulate(network, range, { warmup, oneStep }), warmup)
    : scoreColumns(ports.outputs, [series], [simulation], warmup);
  return {
    ...stretch,
    series,
    warmup,
    oneStep,
    ports,
    outputs: simulation.outputs,
    signals: new Map(signals),
    scores,
    scoresWholeRange: isWhole || widens,
    runaway: findRunaway(ports, series, simulation),
  };
}

/** Every array of a snapshot is its own, so these can be handed over instead of copied. */
export function buffersOf({ series, outputs, signals }: Snapshot): ArrayBufferLike[] {
  const traces = [...outputs.values(), ...signals.values()].map(({ values }) => values);
  return [...new Set([...series.columns.values(), ...traces].map(({ buffer }) => buffer))];
}

/** A slice shares the whole record's buffer, all of which would be cloned with it. */
function ownCopy(series: Series, names: string[]): Series {
  const used = [...series.columns].filter(([name]) => names.includes(name));
  return { ...series, columns: new Map(used.map(([name, values]) => [name, values.slice()])) };
}

function peakOf(values: Float32Array | Float64Array): number {
  let peak = 0;
  for (let at = 0; at < values.length; at++) {
    const size = Math.abs(values[at]);
    if (size > peak && size < Number.POSITIVE_INFINITY) peak = size;
  }
  return peak;
}

function findRunaway(ports: Ports, { columns }: Series, { outputs }: Simulation): Snapshot['runaway'] {
  for (const { node, width, scales } of ports.outputs) {
    const sizes = scales.map(({ column, mean, deviation }) => {
      const measured = columns.get(column);
      return measured ? Math.max(peakOf(measured), Math.abs(mean) + deviation) : Number.POSITIVE_INFINITY;
    });
    const limit = RUNAWAY_FACTOR * Math.max(...sizes);
    const at = required(outputs.get(node), node).values.findIndex((value) => !(Math.abs(value) < limit));
    if (at >= 0) return { node, timestep: Math.floor(at / width) };
  }
  return undefined;
}
