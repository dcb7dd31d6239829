// What the inspector shows of a snapshot: a list of lanes, each a row on the shared time axis.
import { required, sum } from '../../engine/collections.ts';
import { plural } from '../../engine/errors.ts';
import type { Port } from '../../engine/model/ports.ts';
import type { Project } from '../../engine/project/schema.ts';
import type { Recording, Snapshot } from '../../engine/session/snapshot.ts';
import { type MapName, roundedPeak } from './colours.ts';
import { type Grid, gridOf, recordingsOf } from './grids.ts';

export interface Curve {
  label: string;
  /** A token. */
  colour: string;
  width: number;
  /** Drawn faint, as a band that another curve can lie in and both still be seen. */
  isBand?: boolean;
  valueAt(step: number): number;
}

interface EveryLane {
  /** Unique among the lanes. */
  id: string;
  title: string;
  caption: string;
  /** Its share of the height. */
  weight: number;
}

export interface LineLane extends EveryLane {
  kind: 'lines';
  curves: Curve[];
  /** Shades the gap between the first two curves. */
  showsError?: boolean;
}

export interface HeatLane extends EveryLane, Grid {
  kind: 'heat';
  map: MapName;
  peak: number;
  /** For the axis. */
  tick(row: number): string;
  rowName(row: number): string;
  /** The row to mark as the right answer at a step; NaN for none. */
  targetAt?(step: number): number;
}

export type Lane = LineLane | HeatLane;

/** A node with more columns than this is drawn as one heat map instead of a lane for each. */
const MOST_COLUMNS = { input: 3, output: 8 };

export function dataLanes(snapshot: Snapshot): Lane[] {
  const { inputs, outputs } = snapshot.ports;
  return [
    ...inputs.flatMap((port) => inputLanes(snapshot, port)),
    ...outputs.flatMap((port) => outputLanes(snapshot, port)),
  ];
}

export function stateLanes(snapshot: Snapshot, node: string): Lane[] {
  return recordingsOf(snapshot, node).map(heatLane);
}

/** The cell with the most state; failing that, the widest layer, and then the widest of anything. */
export function mostTelling(snapshot: Snapshot, { nodes }: Project): string | undefined {
  const ranked = nodes
    .filter(({ id }) => snapshot.signals.has(id))
    .map(({ id, type }) => {
      const rows = sum(recordingsOf(snapshot, id).map((recording) => gridOf(recording).rows));
      const isWideLayer = type === 'dense' && rows > 1;
      return { id, rows, rank: type === 'cell' ? 3 : isWideLayer ? 2 : Number(type === 'delay') };
    });
  return ranked.sort((a, b) => b.rank - a.rank || b.rows - a.rows)[0]?.id;
}

function measured({ series }: Snapshot, column: string): (step: number) => number {
  const values = series.columns.get(column);
  return (step) => values?.[step] ?? Number.NaN;
}

function inputLanes(snapshot: Snapshot, port: Port): Lane[] {
  const { node, classes, scales } = port;
  if (classes || scales.length > MOST_COLUMNS.input) {
    const lane = portLane(required(snapshot.signals.get(node), node), port, 'input');
    return [{ ...lane, caption: classes ? 'input class' : 'input, scaled', map: classes ? 'positive' : 'signed' }];
  }
  return scales.map(({ column }, unit) => ({
    kind: 'lines',
    id: `input ${node} ${unit}`,
    title: column,
    caption: 'input',
    weight: 1 / scales.length,
    curves: [{ label: 'Input', colour: '--family-data', width: 1.25, valueAt: measured(snapshot, column) }],
  }));
}

function outputLanes(snapshot: Snapshot, port: Port): Lane[] {
  const { node, classes, scales } = port;
  const predicted = gridOf(required(snapshot.outputs.get(node), node));
  if (classes || scales.length > MOST_COLUMNS.output) {
    const lane = { ...portLane(required(snapshot.signals.get(node), node), port, 'output'), weight: 2 };
    if (!classes) return [{ ...lane, caption: 'prediction, scaled' }];
    const targetAt = measured(snapshot, scales[0].column);
    return [{ ...lane, ...predicted, caption: 'probability', map: 'positive', peak: 1, targetAt }];
  }
  return scales.map(({ column }, unit) => ({
    kind: 'lines',
    id: `output ${node} ${unit}`,
    title: column,
    caption: 'output',
    weight: 2.6 / scales.length,
    showsError: true,
    curves: [
      { label: 'Target', colour: '--series-measured', width: 4, isBand: true, valueAt: measured(snapshot, column) },
      { label: 'Prediction', colour: '--series-1', width: 1.5, valueAt: (step) => predicted.valueAt(step, unit) },
    ],
  }));
}

function portLane(recording: Recording, { node, classes, scales }: Port, side: string): HeatLane {
  const name = (row: number): string => classes?.[row] ?? scales[row].column;
  return { ...heatLane(recording), id: `${side} ${node}`, weight: 1, tick: name, rowName: name };
}

function heatLane(recording: Recording): HeatLane {
  const { name, kind, width, peak } = recording;
  const grid = gridOf(recording);
  const lane = { ...grid, kind: 'heat', id: name, title: name, map: 'signed', peak: roundedPeak(peak) } as const;
  const weight = Math.min(2.6, 0.8 + grid.rows / 6);
  const unit = (row: number): string => `unit ${(row % width) + 1}`;
  if (kind !== 'line') {
    return {
      ...lane,
      weight,
      caption: `${kind}, ${plural(width, 'unit')}`,
      tick: (row) => `${row + 1}`,
      rowName: unit,
    };
  }
  const age = (row: number): string => (row < width ? 't' : `t−${Math.floor(row / width)}`);
  const rowName = (row: number): string => (width > 1 ? `${unit(row)} from ${age(row)}` : `from ${age(row)}`);
  return { ...lane, weight, caption: 'delay line', tick: age, rowName };
}
