// Repeated, unordered and uneven times. A delay counts rows, so it means a fixed time only when sampling is even.
import { plural, quote, UnrollError } from '../errors.ts';
import { checkTableSize } from '../project/data-limits.ts';
import type { DataSettings } from '../project/data-settings.ts';
import { type Calendar, calendarFor } from './calendar.ts';
import { DataError } from './data-error.ts';
import { type NodeColumn, requireColumn } from './node-columns.ts';
import { listRows, type Piece, sequencesOf, slicePiece } from './pieces.ts';
import { type Column, findColumn, placeOf, type Table } from './table.ts';
import { axisFrom } from './time-axis.ts';

/** How far a step may be from the usual one. It lets through a logger's jitter. */
const TOLERANCE = 0.11;
const STEPS_SAMPLED = 20_011;

export interface Clock {
  column: Column;
  /** The time of each row: the column's values, or their count in `unit`. */
  ticks: Float64Array;
  unit?: Calendar['unit'];
  /** The median time between rows, in ticks. */
  step: number;
  /** How far a step may be from that. */
  slack: number;
}

/** Times written to the millisecond step by 3, 3 and 4 at 300 Hz. That much is rounding, and no lost row. */
function roundingIn(steps: Float64Array, step: number): number {
  const divides = (unit: number): boolean =>
    steps.every((each) => Math.abs(each / unit - Math.round(each / unit)) < 0.01);
  const unit = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6].find((each) => each < step * 1.01 && divides(each)) ?? 0;
  return unit < step / 2.5 ? unit * 1.01 : 0;
}

function timed(column: Column, ticks: Float64Array, sequences: Uint32Array[]): Clock & { faults: number } {
  const found: number[] = [];
  const stride = Math.ceil(ticks.length / STEPS_SAMPLED);
  for (const rows of sequences) {
    for (let index = 1; index < rows.length; index += stride)
      found.push(Math.abs(ticks[rows[index]] - ticks[rows[index - 1]]));
  }
  const steps = Float64Array.from(found.filter((step) => step > 0)).sort();
  const step = steps[(steps.length - 1) >> 1] ?? 1;
  const slack = Math.max(TOLERANCE * step, roundingIn(steps, step));
  return { column, ticks, step, slack, faults: found.filter((each) => !(Math.abs(each - step) <= slack)).length };
}

export function clockOf(table: Table, name: string, sequences: Uint32Array[]): Clock {
  const axis = axisFrom(table, requireColumn(table, name, 'The time setting'));
  // The axis may take its dates, and a doubt about them, from another column.
  const column = requireColumn({ ...table, columns: [axis] }, axis.name, 'The time setting');
  if (column.kind === 'text')
    throw new UnrollError(`Time column ${quote(column.name)} holds neither numbers nor dates.`);
  const plain = timed(column, column.values, sequences);
  const calendar = column.kind === 'date' ? calendarFor(column.values, plain.step) : undefined;
  if (!calendar) return plain;
  const counted = { ...timed(column, calendar.ticks, sequences), unit: calendar.unit };
  return counted.faults <= plain.faults ? counted : plain;
}

function faultOf(step: number, clock: Clock): string | undefined {
  if (Math.abs(step - clock.step) <= clock.slack) return undefined;
  if (Number.isNaN(step)) return 'is missing';
  if (step === 0) return 'repeats';
  return step < 0 ? 'goes backwards' : 'steps unevenly';
}

/** Sorts by time, averages rows of equal time, and interpolates at even steps. Labels are held instead. */
function resampled(table: Table, piece: Piece, columns: NodeColumn[], { column, ticks, step }: Clock): Piece {
  const timeOf = (index: number): number => ticks[piece.rows[index]];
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
  const madeUp = new Uint8Array(length);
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
    // A value with a reading within half a step of it is that reading, moved a little.
    if (isBetween && Math.min(time - times[moment], times[moment + 1] - time) > step / 2 + margin) madeUp[tick] = 1;
    rows[tick] = piece.rows[order[starts[moment]]];
    for (const [index, { isLabel }] of columns.entries()) {
      const before = valueAt(index, moment);
      values[index][tick] = isBetween && !isLabel ? before + share * (valueAt(index, moment + 1) - before) : before;
    }
  }
  return madeUp.includes(1) ? { rows, values, filled: columns.map(() => madeUp.slice()) } : { rows, values };
}

/** Says so if resampling would merge most of the rows, or make up most of its result. */
function harmOfResampling({ ticks, step }: Clock, sequences: Uint32Array[]): string | undefined {
  let [rowCount, measured, length] = [0, 0, 0];
  for (const rows of sequences) {
    const times = Float64Array.from(rows, (row) => ticks[row])
      .filter(Number.isFinite)
      .sort();
    const places = times.map((time) => Math.round((time - times[0]) / step));
    rowCount += places.length;
    measured += places.filter((place, index) => place !== places[index - 1]).length;
    length += (places.at(-1) ?? -1) + 1;
  }
  const [before, after] = [plural(rowCount, 'row'), plural(length, 'row')];
  if (measured < length / 2) return `Resampling makes up most of the data: ${before} become ${after}.`;
  if (measured > rowCount / 2 || rowCount === 0) return undefined;
  return `Resampling merges most of the data: ${before} become ${after}. If they are several series, choose a sequence column.`;
}

/** The warning that a project's choice to resample deserves, if any. */
export function resamplingWarning(table: Table, data: DataSettings): string | undefined {
  const { timeColumn, sequenceColumn = table.sequenceColumn, unevenTimes } = data;
  const isKnown = (name?: string): boolean => name === undefined || findColumn(table, name) !== undefined;
  if (unevenTimes !== 'resample' || timeColumn === undefined || ![timeColumn, sequenceColumn].every(isKnown))
    return undefined;
  const sequences = sequencesOf(table, sequenceColumn);
  return harmOfResampling(clockOf(table, timeColumn, sequences), sequences);
}

export function mendTimes(
  table: Table,
  piece: Piece,
  columns: NodeColumn[],
  clock: Clock,
  remedy: DataSettings['unevenTimes'],
): Piece[] {
  const { rows } = piece;
  const stepAt = (index: number): number => clock.ticks[rows[index]] - clock.ticks[rows[index - 1]];
  const breaks: number[] = [];
  for (let index = 1; index < rows.length; index++) if (faultOf(stepAt(index), clock)) breaks.push(index);
  if (breaks.length === 0) return [piece];
  if (remedy === 'resample') return [resampled(table, piece, columns, clock)];
  if (remedy === 'split')
    return [0, ...breaks].map((from, index) => slicePiece(piece, from, breaks[index] ?? rows.length));

  const faults = new Map<string, number[]>();
  for (const index of breaks) {
    const isBlank = Number.isNaN(clock.ticks[rows[index]]);
    const fault = faultOf(stepAt(index), clock) ?? '';
    const row = Number.isNaN(stepAt(index)) && !isBlank ? rows[index - 1] : rows[index];
    const found = faults.get(fault) ?? [];
    if (found.at(-1) !== row) found.push(row);
    faults.set(fault, found);
  }
  const list = [...faults].map(([fault, found]) => `${fault} on ${listRows(table, found)}`).join('; ');
  const size = Number(clock.step.toPrecision(6));
  const usual = clock.unit ? plural(size, clock.unit) : `${size}${clock.column.kind === 'date' ? ' s' : ''}`;
  const advice = [
    `A delay assumes even steps (here ${usual}): resample, split there, or take the rows as they are.`,
    (faults.get('goes backwards')?.length ?? 0) > 0.9 * (rows.length - 1) &&
      'If the file runs newest first, set its row order to reversed.',
    harmOfResampling(clock, [rows]),
  ];
  throw new DataError(
    `Time column ${quote(clock.column.name)} ${list}. ${advice.filter(Boolean).join(' ')}`,
    'unevenTimes',
  );
}
