// One stretch of data through the network as it is now, with everything that the page can show of it.
import { required, sum } from '../collections.ts';
import type { Series, Splits } from '../data/series.ts';
import { type Bounds, boundsOf } from '../inspect/bounds.ts';
import { type System, systemOf } from '../inspect/dynamics/system.ts';
import { type Flow, gradientFlow } from '../inspect/flow.ts';
import { drivenChannel, type Probe, probeSeries } from '../inspect/probe.ts';
import { simulateWithResets } from '../inspect/resets.ts';
import { type Unit, valueHolding } from '../inspect/silence.ts';
import { withSilenced } from '../inspect/twin.ts';
import type { Feedback, Network } from '../model/network.ts';
import { columnsOf, type Ports } from '../model/ports.ts';
import { type ColumnScore, scoreColumns } from '../model/score.ts';
import { type Simulation, simulate, type Trace } from '../model/simulate.ts';
import type { Matrix } from '../program/evaluate.ts';
import type { Parameter, Program, Signal, Value } from '../program/program.ts';
import type { Scale } from '../project/schema.ts';
import { RUNAWAY_FACTOR } from '../results/runaway.ts';
import { warmupFor } from '../training/warmup.ts';
import { chooseStretch, LONGEST_STRETCH, type Stretch, type View } from './stretch.ts';

/** In the model's units. A delay line holds what enters it at each step. */
export interface Recording extends Trace, Omit<Signal, 'value'> {
  /** How many steps a delay line remembers; 1 for anything else. */
  depth: number;
  /** The largest finite magnitude. */
  peak: number;
  /** What the equations keep it within, as they do a gate. */
  bounds?: Bounds;
}

export interface Snapshot extends Stretch {
  warmup: number;
  oneStep: boolean;
  feedback: Feedback;
  ports: Ports;
  outputs: Simulation['outputs'];
  scaling?: Scale[];
  /** Every node's output and state, attention's weights, and the intermediates that were asked for. */
  signals: Map<string, Recording>;
  /** Everything that could be recorded. */
  names: Omit<Signal, 'value'>[];
  /** Of the nodes that were asked for. */
  weights: Map<string, Matrix & Pick<Parameter, 'node' | 'fixed'>>;
  /** Always of the whole model on the data, whatever is probed, silenced or reset. */
  scores: ColumnScore[];
  /** Whether the scores cover the whole range, or only this stretch. */
  scoresWholeRange: boolean;
  /** Where the prediction runs away, counting from the start of the stretch. */
  runaway?: { node: string; timestep: number };
  /** What `series` was made from, if it is not the data. */
  probe?: Probe;
  silenced: Unit[];
  /** In rising order. */
  resets: number[];
  /** The outputs with nothing silenced or reset, if anything is. */
  intact?: Simulation['outputs'];
  flow?: Flow;
  dynamics?: System | { problem: string };
}

/** 64 MB of recordings. */
const MOST_VALUES = 2 ** 24;
/** Timesteps times weights: about a tenth of a second of arithmetic. */
const MOST_SCORING_WORK = 2e8;

/** The stretch is a run of its own, from the default state. `thorough` scores the whole range, if that is quick. */
export function takeSnapshot(network: Network, splits: Splits, view: View, thorough: boolean): Snapshot | undefined {
  const { ports } = network;
  const { record = [], weightsOf = [], probe, flow, dynamics, ...asked } = view.inspect ?? {};
  const silenced = (asked.silenced ?? []).filter((unit) => valueHolding(network.program, unit) !== undefined);
  const subject = withSilenced(network, silenced);
  const { program } = subject;
  const shown = program.signals.filter(
    ({ kind, name, lags }) => kind !== 'intermediate' || lags || record.includes(name),
  );
  // A cell's output is usually one of its states, and is recorded only once.
  const nameOfValue = new Map(shown.map(({ value, name }) => [value, name]));
  const width = sum([...nameOfValue.keys()].map((value) => program.operations[value].width));
  const most = Math.ceil(MOST_VALUES / width);
  const onData = { warmup: warmupFor(network.project, splits.train), oneStep: view.oneStep ?? false };
  const prefersWhole = ports.outputs.some(({ scoresLastOnly }) => scoresLastOnly);
  const stretch = chooseStretch(splits, view, { warmup: onData.warmup, most, prefersWhole });
  if (!stretch) return undefined;

  const series = probe
    ? probeSeries(ports.inputs, probe, Math.min(probe.length, most, LONGEST_STRETCH))
    : ownCopy(stretch.series, columnsOf([...ports.inputs, ...ports.outputs]));
  const resets = (asked.resets ?? []).filter((step) => step > 0 && step < series.length).sort((a, b) => a - b);
  // A probe that drives a target column takes the place of what would be fed back.
  const forcedInputs = probe && columnsOf(ports.outputs).includes(drivenChannel(ports.inputs, probe)?.column ?? '');
  const running = { ...onData, ...(probe && { warmup: 0, forcedInputs }), resets };
  const simulation = simulateWithResets(subject, series, { ...running, record: [...nameOfValue.values()] }, resets);
  const intact = silenced.length > 0 || resets.length > 0 ? simulate(network, [series], running)[0] : undefined;

  const range = splits[stretch.range];
  const rangeLength = sum(range.map(({ length }) => length));
  const isWhole = rangeLength === stretch.series.length;
  const widens = thorough && !isWhole && rangeLength * (network.weights.length + 10 * width) <= MOST_SCORING_WORK;
  const scored = widens ? range : [stretch.series];
  const predictions = widens || probe ? simulate(network, scored, onData) : [intact ?? simulation];
  return {
    ...stretch,
    ...(probe && { from: 0, available: series.length }),
    ...running,
    feedback: network.feedback,
    series,
    ports,
    scaling: network.scaling,
    outputs: simulation.outputs,
    signals: recordingsIn(simulation, program, shown, nameOfValue),
    names: program.signals.map(({ value: _, ...signal }) => signal),
    weights: weightsOfNodes(network, weightsOf),
    scores: scoreColumns(ports.outputs, scored, predictions, onData.warmup),
    scoresWholeRange: isWhole || widens,
    runaway: findRunaway(ports, series, simulation),
    probe,
    silenced,
    intact: intact?.outputs,
    flow: flow && gradientFlow(subject, series, flow, running),
    dynamics: dynamics ? systemOf(subject) : undefined,
  };
}

/** Every array of a snapshot is its own, so these can be handed over instead of copied. */
export function buffersOf({ series, outputs, signals, weights, intact }: Snapshot): ArrayBufferLike[] {
  const traces = [...outputs.values(), ...signals.values(), ...weights.values(), ...(intact?.values() ?? [])];
  return [...new Set([...series.columns.values(), ...traces.map(({ values }) => values)].map(({ buffer }) => buffer))];
}

function recordingsIn(
  { signals }: Simulation,
  { states, operations }: Program,
  shown: Signal[],
  nameOfValue: Map<Value, string>,
): Snapshot['signals'] {
  const depths = new Map(states.map(({ name, depth }) => [name, depth]));
  const bounds = boundsOf(operations);
  const recorded = new Map(
    [...nameOfValue].map(([value, name]) => {
      const trace = required(signals.get(name), name);
      return [value, { ...trace, peak: peakOf(trace.values), bounds: bounds[value] }];
    }),
  );
  return new Map(
    shown.map(({ value, ...signal }) => [
      signal.name,
      { ...signal, ...required(recorded.get(value), signal.name), depth: depths.get(signal.name) ?? 1 },
    ]),
  );
}

function weightsOfNodes({ program, weights }: Network, nodes: string[]): Snapshot['weights'] {
  return new Map(
    program.parameters
      .filter(({ node }) => nodes.includes(node))
      .map(({ name, node, shape, offset, size, fixed }) => [
        name,
        { node, shape, fixed, values: weights.slice(offset, offset + size) },
      ]),
  );
}

/** A slice shares the whole record's buffer, all of which would be cloned with it. */
function ownCopy(series: Series, names: string[]): Series {
  const used = [...series.columns].filter(([name]) => names.includes(name));
  return { ...series, columns: new Map(used.map(([name, values]) => [name, values.slice()])) };
}

export function peakOf(values: Float32Array | Float64Array): number {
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
