// What the inspector shows of a snapshot: a list of lanes, each a row on the shared time axis.
import { required } from '../../../engine/collections.ts';
import { plural } from '../../../engine/errors.ts';
import type { Port } from '../../../engine/model/ports.ts';
import type { Edge, Scale } from '../../../engine/project/schema.ts';
import type { Recording, Snapshot } from '../../../engine/session/snapshot.ts';
import { type MapName, roundedPeak } from './colours.ts';
import { columnsIn, type Grid, gridOf, wireValues } from './grids.ts';
import { splitPin, wirePin } from './pins.ts';
import { standardising } from './standardised.ts';
import { visible } from './text.ts';

export interface Curve {
  label: string;
  /** A token. */
  colour: string;
  width: number;
  /** Drawn faint, as a band that another curve can lie in and both still be seen. */
  isBand?: boolean;
  isDashed?: boolean;
  valueAt(step: number): number;
}

interface EveryLane {
  /** Unique among the lanes. */
  id: string;
  title: string;
  caption: string;
  /** Its share of the height. */
  weight: number;
  /** The named value whose units it shows, if they can be selected. */
  signal?: Recording;
  canBePinned?: boolean;
}

export interface LineLane extends EveryLane {
  kind: 'lines';
  curves: Curve[];
  /** Shades the gap between the first two curves. */
  showsError?: boolean;
  isLogarithmic?: boolean;
  /** Which unit of `signal` it shows. */
  unit?: number;
  /** Fixes the axis. */
  extent?: { low: number; high: number };
  /** How the column that it shows is standardised inside the model. */
  scale?: Scale;
}

export interface HeatLane extends EveryLane, Grid {
  kind: 'heat';
  map: MapName;
  peak: number;
  /** For the axis. */
  tick(row: number): string;
  rowName(row: number): string;
  /** Every value is 0 or 1, and each 1 is drawn as a tick. */
  isRaster?: boolean;
  /** The row to mark as the right answer at a step; NaN for none. */
  targetAt?(step: number): number;
}

export type Lane = LineLane | HeatLane;

/** A node with more columns than this is drawn as one heat map instead of a lane for each. */
const MOST_COLUMNS = { input: 3, output: 8 };

const TARGET = { label: 'Target', colour: '--series-measured', width: 4, isBand: true };
const INTACT = { label: 'Untouched', colour: '--series-3', width: 1.25, isDashed: true };

export function dataLanes(snapshot: Snapshot, side: 'inputs' | 'outputs'): Lane[] {
  return snapshot.ports[side].flatMap((port) => (side === 'inputs' ? inputLanes : outputLanes)(snapshot, port));
}

/** A heat map of its units, or a curve if it has only one. */
export function signalLane({ resets }: Snapshot, recording: Recording): Lane {
  return narrowed({ ...heatLane(recording, resets), signal: recording, canBePinned: true });
}

/** Attention's weights at one step, each moved to the step that it is given to. */
export function attendedLane({ from }: Snapshot, weights: Recording, now: number): HeatLane {
  const lane = heatLane(weights);
  const valueAt = (step: number): number => (step > now || now - step >= lane.rows ? 0 : lane.valueAt(now, now - step));
  const caption = `from t = ${from + now}`;
  const named = {
    id: `attended ${weights.node}`,
    title: 'Attention',
    caption,
    tick: () => '',
    rowName: () => `weight ${caption}`,
  };
  return { ...lane, ...named, rows: 1, weight: 0.1, valueAt };
}

export function wireLane(snapshot: Snapshot, edge: Edge): Lane | undefined {
  const source = snapshot.signals.get(edge.from);
  if (!source) return undefined;
  const { width } = source;
  const values = edge.delay ? new Float32Array(source.values.length) : source.values;
  for (let step = 0; edge.delay && step < snapshot.series.length; step++) {
    values.set(wireValues(snapshot, edge.from, edge.delay, step) ?? [], step * width);
  }
  const lane = heatLane({ ...source, name: wirePin(edge), values });
  return narrowed({ ...lane, caption: `wire, ${width} wide`, canBePinned: true });
}

/** Undefined for a pin that the model no longer has, or that is not recorded yet. */
export function pinnedLane(snapshot: Snapshot, edges: Edge[], pin: string): Lane | undefined {
  const whole = snapshot.signals.get(pin);
  if (whole) return signalLane(snapshot, whole);
  const edge = edges.find((each) => wirePin(each) === pin);
  if (edge) return wireLane(snapshot, edge);
  const { signal, unit = 0 } = splitPin(pin);
  const recording = snapshot.signals.get(signal);
  const lane = recording && heatLane(recording, snapshot.resets);
  if (!lane || unit >= lane.rows) return undefined;
  return {
    ...curveLane({ ...lane, signal: recording }, unit),
    id: pin,
    caption: lane.rowName(unit),
    canBePinned: true,
  };
}

/** The same lane with step `first` as its step 0. */
export function shifted<Kind extends Lane>(lane: Kind, first: number): Kind {
  if (first === 0) return lane;
  if (lane.kind === 'lines') {
    const curves = lane.curves.map((curve) => ({ ...curve, valueAt: (step: number) => curve.valueAt(first + step) }));
    return { ...lane, curves };
  }
  const { valueAt, targetAt } = lane;
  return {
    ...lane,
    valueAt: (step: number, row: number) => valueAt(first + step, row),
    targetAt: targetAt && ((step: number) => targetAt(first + step)),
  };
}

function narrowed(lane: HeatLane): Lane {
  return lane.rows > 1 || lane.isRaster ? lane : curveLane(lane, 0);
}

function curveLane(lane: HeatLane, unit: number): LineLane {
  const { id, title, caption, signal, canBePinned } = lane;
  const valueAt = (step: number): number => lane.valueAt(step, unit);
  const curves = [{ label: 'Value', colour: '--family-cell', width: 1.5, valueAt }];
  return { kind: 'lines', id, title, caption, signal, canBePinned, unit, weight: 1.6, curves, extent: signal?.bounds };
}

function measured({ series }: Snapshot, column: string): (step: number) => number {
  const values = series.columns.get(column);
  return (step) => values?.[step] ?? Number.NaN;
}

/** A heat map shows columns as the model has them, which may differ from the data's units. */
function unitsCaption({ scales }: Port, role: string): string {
  return scales.some(standardising) ? 'standardised' : role;
}

function inputLanes(snapshot: Snapshot, port: Port): Lane[] {
  const { node, classes, scales } = port;
  if (classes || scales.length > MOST_COLUMNS.input) {
    const lane = portLane(required(snapshot.signals.get(node), node), port, 'input');
    return [
      {
        ...lane,
        caption: classes ? 'input class' : unitsCaption(port, 'input'),
        map: classes ? 'positive' : 'signed',
        weight: classes ? 1 : 2,
      },
    ];
  }
  return scales.map(({ column }, unit) => ({
    kind: 'lines',
    id: `input ${node} ${unit}`,
    title: column,
    caption: 'input',
    scale: scales[unit],
    weight: 1 / scales.length,
    curves: [{ label: 'Input', colour: '--family-data', width: 1.25, valueAt: measured(snapshot, column) }],
  }));
}

function outputLanes(snapshot: Snapshot, port: Port): Lane[] {
  const { node, classes, scales } = port;
  const predicted = gridOf(required(snapshot.outputs.get(node), node));
  const intact = snapshot.intact?.get(node);
  if (classes || scales.length > MOST_COLUMNS.output) {
    const lane = { ...portLane(required(snapshot.signals.get(node), node), port, 'output'), weight: 2 };
    if (!classes) return [{ ...lane, caption: unitsCaption(port, 'output') }];
    const targetAt = measured(snapshot, scales[0].column);
    return [{ ...lane, ...predicted, caption: 'probability', map: 'positive', peak: 1, targetAt }];
  }
  return scales.map(({ column }, unit) => ({
    kind: 'lines',
    id: `output ${node} ${unit}`,
    title: column,
    caption: 'output',
    scale: scales[unit],
    weight: 2.6 / scales.length,
    showsError: !snapshot.probe,
    curves: [
      ...(snapshot.probe ? [] : [{ ...TARGET, valueAt: measured(snapshot, column) }]),
      { label: 'Prediction', colour: '--series-1', width: 1.5, valueAt: (step) => predicted.valueAt(step, unit) },
      ...(intact ? [{ ...INTACT, valueAt: (step: number) => gridOf(intact).valueAt(step, unit) }] : []),
    ],
  }));
}

function portLane(recording: Recording, { node, classes, scales }: Port, side: string): HeatLane {
  const name = (row: number): string => visible(classes?.[row] ?? scales[row].column);
  return { ...heatLane(recording), id: `${side} ${node}`, weight: 1, tick: name, rowName: name };
}

function heatLane(recording: Recording, resets: number[] = []): HeatLane {
  const { name, kind, width, bounds, spikes, lags } = recording;
  const grid = gridOf(recording, resets);
  const isInner = kind === 'intermediate';
  const isPositive = bounds ? bounds.low >= 0 : isInner && !recording.values.some((value) => value < 0);
  // A gate is coloured between its bounds, so that one that is nearly shut looks shut.
  const peak = roundedPeak(isInner && bounds ? Math.max(-bounds.low, bounds.high) : recording.peak);
  const weight = isInner ? 1 : Math.min(2.6, 0.8 + grid.rows / 6);
  const map = isPositive ? 'positive' : 'signed';
  const lane = { ...grid, kind: 'heat', id: name, title: name, map, peak, weight } as const;
  const unit = (row: number): string => `unit ${(row % width) + 1}`;
  if (lags) {
    const rowName = (lag: number): string => (lag === 0 ? 'this step' : `${plural(lag, 'step')} back`);
    return { ...lane, weight: 3, caption: 'by steps back', tick: ageOf, rowName };
  }
  if (kind === 'line') {
    const age = (row: number): string => ageOf(Math.floor(row / width));
    const rowName = (row: number): string => (width > 1 ? `${unit(row)} from ${age(row)}` : `from ${age(row)}`);
    return { ...lane, caption: 'delay line', tick: age, rowName };
  }
  const sized = (size: string): string => (isInner ? size : `${kind}, ${size}`);
  const columns = columnsIn(recording);
  if (columns) {
    const place = (entry: number): number[] => [Math.floor(entry / columns) + 1, (entry % columns) + 1];
    const rowName = (entry: number): string => `row ${place(entry).join(', column ')}`;
    return {
      ...lane,
      caption: sized(`${width / columns} × ${columns}`),
      tick: (entry) => place(entry).join(),
      rowName,
    };
  }
  const byUnit = { ...lane, tick: (row: number) => `${row + 1}`, rowName: unit };
  if (spikes) return { ...byUnit, caption: `spikes, ${plural(width, 'unit')}`, isRaster: true };
  return { ...byUnit, caption: sized(recording.shape?.length === 0 ? '1 number' : plural(width, 'unit')) };
}

function ageOf(steps: number): string {
  return steps === 0 ? 't' : `t−${steps}`;
}
