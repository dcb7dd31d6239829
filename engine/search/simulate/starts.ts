// Where each fit starts: from a linear model of the same fold's rows, found by regression.
import { range } from '../../collections.ts';
import { type Matrix, matrixOf } from '../../matrices.ts';
import type { Weights } from '../../project/schema.ts';
import { Random } from '../../random.ts';
import type { Problem } from '../problem.ts';
import type { Feed } from './feeds.ts';
import { fedTerms, Products, type Term, termsOf } from './lagged.ts';
import { differenced, type Recording, recordingOf, rowsIn, type Span, spansOf } from './recording.ts';
import type { Sketch } from './sketch.ts';
import { type Arx, gatedSketch, type Structure, type StructureOf, stateSketch, tapsSketch } from './structures.ts';
import { columnsIn, rateOf, type StateSpace, subspaceModel } from './subspace.ts';

/** The linear model that a structure is built around. A gated one has only the pace of the outputs. */
export type Start = { stateSpace: StateSpace } | { arx: Arx } | Pace;

/** How far the slowest of so many outputs typically moves in a step. */
interface Pace {
  rate: number;
  outputs: number;
}

const DEPTHS = [6, 14, 30];
/** A regression can give a model that runs away, so it is also offered with its memory shortened by these factors. */
const SHORTENINGS = [1, 0.99, 0.9, 0];

export function sketchOf({ settings }: Problem, structure: Structure, start: Start, seed: number): Sketch {
  const inputs = settings.inputs.length;
  const random = new Random(seed, 'sketch');
  if (structure.family === 'state' && 'stateSpace' in start)
    return stateSketch(structure, inputs, start.stateSpace, random);
  if (structure.family === 'state' && 'rate' in start) {
    return stateSketch(structure, inputs, randomModes(structure.order, structure.feeds.length, start, random), random);
  }
  if (structure.family === 'taps' && 'arx' in start) return tapsSketch(structure, inputs, start.arx, random);
  if (structure.family === 'gated' && 'rate' in start)
    return gatedSketch(structure, inputs, start.outputs, start.rate, random);
  throw new Error(`Internal error: a ${structure.family} model cannot start from that.`);
}

/** The structure's graph, with weights that take nothing from the data but their pace. */
export function blankSketch(problem: Problem, structure: Structure, seed: number): Sketch {
  return sketchOf(problem, structure, blindStart(structure, recordingOf(problem), spansOf(problem.train, 0)), seed);
}

function asSeenBy(structure: Structure, recording: Recording): Recording {
  return structure.family === 'state' && structure.strides ? differenced(recording, structure.strides) : recording;
}

/** A start that takes nothing from the data but their pace. */
export function blindStart(structure: Structure, recording: Recording, spans: Span[]): Start {
  if (structure.family !== 'taps') return paceOf(asSeenBy(structure, recording), spans);
  const outputs = recording.signals[0].outputs.length;
  const terms = structure.feeds.length * structure.inputTaps + outputs * structure.outputTaps;
  return { arx: matrixOf(outputs, terms + 1, () => 0) };
}

/** Starts to choose among, by their error. */
export function startsFor(structure: Structure, recording: Recording, spans: Span[]): Start[] {
  if (structure.family === 'taps') return tapsStarts(structure, recording, spans);
  if (structure.family === 'gated' || structure.isUnguided) return [blindStart(structure, recording, spans)];
  return stateStarts(structure, asSeenBy(structure, recording), spans);
}

function paceOf(recording: Recording, spans: Span[]): Pace {
  const rates = ratesOf(recording, spans);
  return { outputs: rates.length, rate: Math.min(...rates) };
}

/** How far each output typically moves in a step. */
export function ratesOf(recording: Recording, spans: Span[]): number[] {
  const outputs = recording.signals[0].outputs.length;
  const products = Products.of(
    recording,
    spans,
    termsOf('outputs', outputs, () => [0, 1]),
  );
  const change = (now: number): number =>
    products.at(now, now) - 2 * products.at(now, now + 1) + products.at(now + 1, now + 1);
  return range(outputs).map((output) => rateOf(change(2 * output)));
}

function stateStarts({ order, feeds }: StructureOf<'state'>, recording: Recording, spans: Span[]): Start[] {
  const outputs = recording.signals[0].outputs.length;
  const channels = feeds.length + outputs;
  const deepest = Math.min(
    rowsIn(spans) / (6 * channels),
    rowsIn(spans) / spans.length / 4,
    90 / channels,
    32 / outputs,
  );
  const depths = DEPTHS.map((depth) => Math.max(Math.ceil(order / outputs) + 1, Math.floor(Math.min(depth, deepest))));
  const models = [...new Set(depths)].map((depth) => subspaceModel(recording, spans, { order, depth, feeds }));
  if (order % outputs === 0) models.push(arxAsStateSpace(recording, spans, order / outputs, feeds));
  return models.flatMap((model) => {
    return SHORTENINGS.map((factor) => {
      const shortened = (matrix: Matrix): Matrix => matrix.map((row) => row.map((entry) => factor * entry));
      return { stateSpace: { ...model, A: shortened(model.A), K: shortened(model.K) } };
    });
  });
}

/** In this form each block of states holds what past steps have already added to one of the coming outputs. */
function arxAsStateSpace(recording: Recording, spans: Span[], lags: number, feeds: Feed[]): StateSpace {
  const [inputs, outputs] = [feeds.length, recording.signals[0].outputs.length];
  const order = lags * outputs;
  const terms = [
    ...fedTerms(
      feeds,
      range(lags).map((lag) => lag + 1),
    ),
    ...termsOf('outputs', outputs, () => range(lags).map((lag) => lag + 1)),
  ];
  const arx = regressOutputs(recording, spans, terms);
  const coefficient = (state: number, column: number): number =>
    arx[state % outputs][column * lags + Math.floor(state / outputs)];
  const K = matrixOf(order, outputs, (state, output) => coefficient(state, inputs + output));
  const { rate } = paceOf(recording, spans);
  return {
    A: matrixOf(order, order, (to, from) => (from < outputs ? K[to][from] : Number(from === to + outputs))),
    B: matrixOf(order, inputs, coefficient),
    K,
    drift: range(order).map((state) => (state < outputs ? arx[state][terms.length] : 0)),
    C: matrixOf(outputs, order, (output, state) => Number(output === state)),
    D: matrixOf(outputs, inputs, () => 0),
    offset: range(outputs).map(() => 0),
    rates: range(order).map(() => rate),
  };
}

function regressOutputs(recording: Recording, spans: Span[], terms: Term[]): Arx {
  const present = termsOf('outputs', recording.signals[0].outputs.length, () => [0]);
  return Products.of(recording, spans, [...terms, ...present]).regress(
    present.map((_, output) => terms.length + output),
    range(terms.length),
  );
}

/** Damped rotations at random speeds around the outputs' own, for plants that no linear model resembles. */
function randomModes(order: number, inputs: number, { rate, outputs }: Pace, random: Random): StateSpace {
  const modes = range(Math.ceil(order / 2)).map(() => {
    const angle = Math.min(2, rate * Math.exp(0.7 * random.normal()));
    return { angle, radius: Math.exp(-angle * random.uniform(0.15, 0.7)) };
  });
  const modeOf = (state: number) => modes[Math.floor(state / 2)];
  const rotation = (to: number, from: number): number => {
    const { angle, radius } = modeOf(to);
    if (to === from) return radius * Math.cos(angle);
    return modeOf(from) === modeOf(to) ? (to - from) * radius * Math.sin(angle) : 0;
  };
  const rates = range(order).map((state) => Math.min(1, modeOf(state).angle));
  const zeros = (rows: number, columns: number): Matrix => matrixOf(rows, columns, () => 0);
  return {
    A: matrixOf(order, order, rotation),
    B: matrixOf(order, inputs, (state) => (0.7 * rates[state] * random.normal()) / Math.sqrt(inputs)),
    K: zeros(order, outputs),
    drift: range(order).map(() => 0),
    C: zeros(outputs, order),
    D: zeros(outputs, inputs),
    offset: range(outputs).map(() => 0),
    rates,
  };
}

function tapsStarts(structure: StructureOf<'taps'>, recording: Recording, spans: Span[]): Start[] {
  const { feeds, inputTaps, outputTaps } = structure;
  const outputs = recording.signals[0].outputs.length;
  // In the order in which the sketch's delay nodes give them.
  const terms = [
    ...range(inputTaps).flatMap((lag) => fedTerms(feeds, [lag])),
    ...range(outputTaps).flatMap((lag) => termsOf('outputs', outputs, () => [lag + 1])),
  ];
  const arx = regressOutputs(recording, spans, terms);
  const kept = (factor: number, term?: Term): number => (term?.of === 'outputs' ? factor ** term.lag : 1);
  return SHORTENINGS.map((factor) => ({
    arx: arx.map((row) => row.map((entry, at) => entry * kept(factor, terms[at]))),
  }));
}

/** Reads a linear sketch's fitted weights back. */
export function fittedStateSpace(weights: Weights): Omit<StateSpace, 'rates'> {
  const [update, readout] = [weights['state.W'], weights['readout.W']] as Matrix[];
  const [order, inputs, outputs] = [update.length, readout[0].length - update.length, readout.length];
  return {
    A: columnsIn(update, 0, order),
    B: columnsIn(update, order, inputs),
    K: columnsIn(update, order + inputs, outputs),
    drift: weights['state.b'] as number[],
    C: columnsIn(readout, 0, order),
    D: columnsIn(readout, order, inputs),
    offset: weights['readout.b'] as number[],
  };
}

export function fittedArx(weights: Weights): Arx {
  return (weights['readout.W'] as Matrix).map((row, output) => [...row, (weights['readout.b'] as number[])[output]]);
}
