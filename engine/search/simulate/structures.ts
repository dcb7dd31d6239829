// The kinds of model that the search tries. Each is an ordinary graph, and most start as a linear model that works.
import { range } from '../../collections.ts';
import { type Matrix, matrixOf } from '../../matrices.ts';
import type { Random } from '../../random.ts';
import type { Feed } from './feeds.ts';
import { OUTPUT, Sketch, type Wire } from './sketch.ts';
import type { StateSpace } from './subspace.ts';

/**
 * Where a state-space model's hidden layer lies: between all of its signals, before its dynamics (a Hammerstein model),
 * after them (a Wiener model), or on one signal inside them.
 */
export type Placement = 'everywhere' | 'input' | 'output' | 'inside';

interface HiddenLayer {
  /** 0 for a linear model. */
  units: number;
  activation?: 'tanh' | 'relu';
}

export type Structure = {
  feeds: Feed[];
  /** How many times more than usual the weights are held to their start. */
  restraint?: number;
} & (
  | ({
      family: 'state';
      order: number;
      placement?: Placement;
      /** Whether it starts from random modes instead of a fitted linear model. */
      isUnguided?: boolean;
      /** For an output with a stride above 0, the model gives the change in such strides, and sums the changes. */
      strides?: number[];
    } & HiddenLayer)
  | ({ family: 'taps'; outputTaps: number; inputTaps: number } & HiddenLayer)
  | { family: 'gated'; units: number; keepsOutput?: boolean }
);
export type StructureOf<Family extends Structure['family']> = Extract<Structure, { family: Family }>;

export function isIntegral(structure: Structure): boolean {
  if (structure.family === 'gated') return structure.keepsOutput === true;
  return structure.family === 'state' && structure.strides !== undefined;
}

/** For each output, the coefficients of the input taps, of the output taps and of the constant. */
export type Arx = Matrix;

/** How far the weights may stray from their start: those of the linear part, into the hidden layer, and out of it. */
const SPREADS = { linear: 1, into: 1, outOf: 0.5 };

function zeros(rows: number, columns: number): Matrix {
  return matrixOf(rows, columns, () => 0);
}

function drawn(rows: number, columns: number, deviation: number, random: Random): Matrix {
  return matrixOf(rows, columns, () => deviation * random.normal());
}

/** Adds a layer whose bends are scattered over the range of its sources, which are given with their widths. */
function addHidden(sketch: Sketch, layer: HiddenLayer, sources: [string, number][], random: Random): string {
  const { units, activation = 'tanh' } = layer;
  const width = sources.reduce((total, [, own]) => total + own, 0);
  const deviation = 1 / Math.sqrt(width);
  const wires = sources.map(([from, own]) => ({
    from,
    start: drawn(units, own, deviation, random),
    spread: SPREADS.into * deviation,
  }));
  // Steps of the golden ratio spread the first few units as evenly as those that are added later.
  const bias = { start: range(units).map((unit) => 3 * ((0.5 + 0.618 * unit) % 1) - 1.5), spread: 1 };
  return sketch.dense('hidden', wires, bias, { activation });
}

export function stateSketch(
  structure: StructureOf<'state'>,
  inputs: number,
  linear: StateSpace,
  random: Random,
): Sketch {
  const { order, units, feeds, placement = 'everywhere' } = structure;
  const { A, B, K, C, D, drift, offset, rates } = linear;
  const outputs = C.length;
  const sketch = new Sketch();
  const u = sketch.fed(feeds, inputs);
  const moving = (spread: number): number[] => rates.map((rate) => rate * spread);
  const update: Wire[] = [
    { from: 'state', delay: 1, start: A, spread: moving(SPREADS.linear) },
    { from: u, delay: 1, start: B, spread: moving(SPREADS.linear) },
    { from: 'miss', start: K, spread: K.map((row, i) => 0.5 * Math.max(rates[i], Math.hypot(...row))) },
  ];
  const readout: Wire[] = [
    { from: 'state', start: C, spread: SPREADS.linear },
    { from: u, start: D, spread: SPREADS.linear },
  ];

  if (units > 0) {
    const seen: [string, number][] = [
      ['state', order],
      [u, feeds.length],
    ];
    let [from, width] = ['hidden', units];
    if (placement === 'inside') {
      const deviation = 1 / Math.sqrt(order);
      const mix = seen.map(([from, own]) => ({
        from,
        start: drawn(1, own, from === u ? 0 : deviation, random),
        spread: 1,
      }));
      addHidden(sketch, structure, [[sketch.dense('inner', mix), 1]], random);
      const bend = { from, start: drawn(1, units, 1 / Math.sqrt(units), random), spread: 1 };
      [from, width] = [sketch.dense('bent', [bend]), 1];
    } else
      addHidden(
        sketch,
        structure,
        placement === 'input' ? seen.slice(1) : placement === 'output' ? seen.slice(0, 1) : seen,
        random,
      );
    const spread = SPREADS.outOf * (placement === 'everywhere' ? 1 : 2);
    if (placement !== 'output') update.push({ from, delay: 1, start: zeros(order, width), spread: moving(spread) });
    readout.push({ from, start: zeros(outputs, width), spread: spread });
  }
  sketch.dense('state', update, { start: drift, spread: moving(SPREADS.linear) });
  sketch.dense('readout', readout, { start: offset, spread: SPREADS.linear });
  addEnding(sketch, outputs, structure.strides);
  return sketch;
}

/** Leads the readout to the output, and adds `miss`: what is fed back minus what was predicted. */
function addEnding(sketch: Sketch, outputs: number, strides?: number[]): void {
  const scaled = (from: string, delay: number, factor: (output: number) => number): Wire => ({
    from,
    delay,
    start: matrixOf(outputs, outputs, (row, column) => (row === column ? factor(row) : 0)),
    spread: 1,
  });
  const unit = (output: number): number => strides?.[output] || 1;
  const summed = [scaled(OUTPUT, 1, (output) => (strides?.[output] ? 1 : 0)), scaled('readout', 0, unit)];
  const prediction = strides ? sketch.dense('integral', summed, undefined, { frozen: true }) : 'readout';
  sketch.wire(prediction, OUTPUT);
  const sides = [scaled(OUTPUT, 1, (output) => 1 / unit(output)), scaled(prediction, 1, (output) => -1 / unit(output))];
  // An integral's first miss is the whole output, which tanh keeps from throwing the state far off.
  sketch.dense('miss', sides, undefined, strides ? { frozen: true, activation: 'tanh' } : { frozen: true });
}

export function tapsSketch(structure: StructureOf<'taps'>, inputs: number, arx: Arx, random: Random): Sketch {
  const { feeds, inputTaps, outputTaps, units } = structure;
  const outputs = arx.length;
  const sketch = new Sketch();
  const sources: [string, number][] = [[sketch.fed(feeds, inputs, inputTaps), feeds.length * inputTaps]];
  if (outputTaps > 0) {
    const taps = range(outputTaps).map((lag) => lag + 1);
    sources.push([sketch.add({ id: 'past_y', type: 'delay', taps }, OUTPUT), outputs * outputTaps]);
  }
  const readout = sources.map(([from, width], index): Wire => {
    const first = index === 0 ? 0 : sources[0][1];
    return { from, start: arx.map((row) => row.slice(first, first + width)), spread: SPREADS.linear };
  });
  if (units > 0) {
    const from = addHidden(sketch, structure, sources, random);
    readout.push({ from, start: zeros(outputs, units), spread: SPREADS.outOf * 0.3 });
  }
  const bias = { start: arx.map((row) => row[row.length - 1]), spread: SPREADS.linear };
  sketch.wire(sketch.dense('readout', readout, bias), OUTPUT);
  return sketch;
}

/** A GRU that also reads the fed-back output. `rate` is how far the output typically moves in a step. */
export function gatedSketch(
  { feeds, units, keepsOutput }: StructureOf<'gated'>,
  inputs: number,
  outputs: number,
  rate: number,
  random: Random,
): Sketch {
  const sketch = new Sketch();
  const width = feeds.length + outputs;
  const u = sketch.fed(feeds, inputs);
  sketch.add({ id: 'gru', type: 'cell', cell: 'gru', size: units }, u, {
    from: OUTPUT,
    delay: 1,
  });
  // The units start with memories that range from one step to the output's own.
  const keeping = range(units).map((unit) => (Math.log(1 / rate) * (unit + 1)) / units);
  for (const gate of ['r', 'z', 'n']) {
    const deviation = gate === 'n' ? 0.7 : 0.2;
    const starts = {
      W: drawn(units, width, deviation / Math.sqrt(width), random),
      U: drawn(units, units, deviation / Math.sqrt(units), random),
    };
    for (const [name, start] of Object.entries(starts)) {
      sketch.weights[`gru.${name}_${gate}`] = start;
      sketch.spreads[`gru.${name}_${gate}`] = start.map((row) => row.map(() => 1));
    }
    sketch.columns[`gru.W_${gate}`] = [...sketch.columnsFor(u, feeds.length), ...sketch.columnsFor(OUTPUT, outputs)];
    sketch.columns[`gru.U_${gate}`] = sketch.columnsFor('gru', units);
    sketch.weights[`gru.b_${gate}`] = keeping.map((bias) => (gate === 'z' ? bias : 0));
    sketch.spreads[`gru.b_${gate}`] = keeping.map(() => 1);
  }
  const scale = keepsOutput ? rate : 1;
  const readout: Wire[] = [{ from: 'gru', start: drawn(outputs, units, 0.1 * scale, random), spread: 2 * scale }];
  if (keepsOutput) {
    const start = matrixOf(outputs, outputs, (row, column) => (row === column ? 1 - rate / 4 : 0));
    readout.push({ from: OUTPUT, delay: 1, start, spread: rate });
  }
  sketch.wire(sketch.dense('readout', readout, { start: range(outputs).map(() => 0), spread: scale }), OUTPUT);
  return sketch;
}
