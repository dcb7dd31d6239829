// Repeated, unordered and uneven times. A delay counts rows, so it means a fixed time only when sampling is even.
import { quote, UnrollError } from '../errors.ts';
import { DataError } from './data-error.ts';
import { checkTableSize } from './limits.ts';
import { type NodeColumn, requireColumn } from './node-columns.ts';
import { listRows, type Piece, slicePiece } from './pieces.ts';
import type { DataSettings } from './settings.ts';
import { type Column, placeOf, type Table } from './table.ts';

/** How far a step may be from the usual one. It lets through a logger's jitter and months of 28 to 31 days. */
const TOLERANCE = 0.11;
const STEPS_SAMPLED = 20_011;

export interface Clock {
  column: Column;
  /** The median time between rows. */
  step: number;
}

export function clockOf(table: Table, name: string, sequences: Uint32Array[]): Clock {
  const column = requireColumn(table, name, 'The time setting');
  if (column.kind === 'text')
    throw new UnrollError(`Time column ${quote(column.name)} holds neither numbers nor dates.`);
  const steps: number[] = [];
  const stride = Math.ceil(table.rowCount / STEPS_SAMPLED);
  for (const rows of sequences) {
    for (let index = 1; index < rows.length; index += stride) {
      const step = Math.abs(column.values[rows[index]] - column.values[rows[index - 1]]);
      if (step > 0) steps.push(step);
    }
  }
  return { column, step: Float64Array.from(steps).sort()[(steps.length - 1) >> 1] ?? 1 };
}

function faultOf(step: number, usual: number): string | undefined {
  if (Math.abs(step - usual) <= TOLERANCE * usual) return undefined;
  if (Number.isNaN(step)) return 'is missing';
  if (step === 0) return 'repeats';
  return step < 0 ? 'goes backwards' : 'steps unevenly';
}

/** Sorts by time, averages rows of equal time, and interpolates at even steps. Labels are held instead. */
function resampled(table: Table, piece: Piece, columns: NodeColumn[], { column, step }: Clock): Piece {
  const timeOf = (index: number): number => column.values[piece.rows[index]];
  const order = piece.rows.map((_, index) => index).filter((index) => !Number.isNaN(timeOf(index)));
  if (order.length === 0)
    throw new UnrollError(`Time column ${quote(column.name)} is blank from ${placeOf(table, piece.rows[0])}.`);
  order.sort((a, b) => timeOf(a) - timeOf(b) || a - b);
  const starts = [...order.keys()].filter((at) => at === 0 || timeOf(order[at]) > timeOf(order[at - 1]));
  const times = starts.map((at) => timeOf(order[at]));
  const length = Math.floor((times[times.length - 1] - times[0]) / step + TOLERANCE) + 1;
  checkTableSize(`${table.name}, resampled,`, length, columns.length);

  const rows = new Uint32Array(length);
  const values = columns.map(() => new Float64Array(length));
  const valueAt = (index: number, moment: number): number => {
    const same = order.subarray(starts[moment], starts[moment + 1]);
    if (columns[index].isLabel) return piece.values[index][same[0]];
    return same.reduce((total, at) => total + piece.values[index][at], 0) / same.length;
  };
  for (let tick = 0, moment = 0; tick < length; tick++) {
    const time = times[0] + tick * step;
    // The margin keeps a rounding error from blending a row that is on time with its neighbour.
    const margin = step * 1e-6;
    while (times[moment + 1] <= time + margin) moment++;
    const isBetween = moment + 1 < times.length && time - times[moment] > margin;
    const share = (time - times[moment]) / (times[moment + 1] - times[moment]);
    rows[tick] = piece.rows[order[starts[moment]]];
    for (const [index, { isLabel }] of columns.entries()) {
      const before = valueAt(index, moment);
      values[index][tick] = isBetween && !isLabel ? before + share * (valueAt(index, moment + 1) - before) : before;
    }
  }
  return { rows, values };
}

export function mendTimes(
  table: Table,
  piece: Piece,
  columns: NodeColumn[],
  clock: Clock,
  remedy: DataSettings['unevenTimes'],
): Piece[] {
  const { rows } = piece;
  const stepAt = (index: number): number => clock.column.values[rows[index]] - clock.column.values[rows[index - 1]];
  const breaks: number[] = [];
  for (let index = 1; index < rows.length; index++) if (faultOf(stepAt(index), clock.step)) breaks.push(index);
  if (breaks.length === 0) return [piece];
  if (remedy === 'resample') return [resampled(table, piece, columns, clock)];
  if (remedy === 'split')
    return [0, ...breaks].map((from, index) => slicePiece(piece, from, breaks[index] ?? rows.length));

  const faults = new Map<string, number[]>();
  for (const index of breaks) {
    const isBlank = Number.isNaN(clock.column.values[rows[index]]);
    const fault = faultOf(stepAt(index), clock.step) ?? '';
    const row = Number.isNaN(stepAt(index)) && !isBlank ? rows[index - 1] : rows[index];
    const found = faults.get(fault) ?? [];
    if (found.at(-1) !== row) found.push(row);
    faults.set(fault, found);
  }
  const list = [...faults].map(([fault, found]) => `${fault} on ${listRows(table, found)}`).join('; ');
  const usual = `${Number(clock.step.toPrecision(6))}${clock.column.kind === 'date' ? ' s' : ''}`;
  const advice = `A delay assumes even steps (here ${usual}): resample, split there, or take the rows as they are.`;
  throw new DataError(`Time column ${quote(clock.column.name)} ${list}. ${advice}`, 'unevenTimes');
}
