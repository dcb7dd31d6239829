// The dates or times of a forecast: those of the file, carried on by its own calendar.
import { range } from '../collections.ts';
import { guessColumns } from '../data/guess.ts';
import { sequencesOf } from '../data/pieces.ts';
import type { Series } from '../data/series.ts';
import { type Column, cellText, findColumn, type Table } from '../data/table.ts';
import { DAY } from '../data/time-axis.ts';
import { type Clock, clockOf } from '../data/times.ts';
import { UnrollError } from '../errors.ts';
import type { DataSettings } from '../project/data-settings.ts';

/** The day of the month is kept, or the month's end if every date is one. */
function addMonths(time: number, months: number, keepsToTheEnd: boolean): number {
  const date = new Date(time * 1000);
  const day = keepsToTheEnd ? 31 : date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()));
  return date.getTime() / 1000;
}

/** Gives the time that lies some steps after a given one. */
function stepper({ column: { values, kind }, unit, step }: Clock): (time: number, steps: number) => number {
  if (unit === 'month') {
    const isAtEnds = values.every((time) => Number.isNaN(time) || new Date((time + DAY) * 1000).getUTCDate() === 1);
    return (time, steps) => addMonths(time, steps * step, isAtEnds);
  }
  if (unit === 'trading day') {
    const weekday = (time: number): number => new Date(time * 1000).getUTCDay();
    const open = new Set(Array.from(values.filter(Number.isFinite), weekday));
    return (time, steps) => {
      const coming = range(7).flatMap((day) => (open.has(weekday(time + day * DAY)) ? day : []));
      return time + (7 * Math.floor(steps / coming.length) + coming[steps % coming.length]) * DAY;
    };
  }
  const size = unit === 'week' ? 7 * DAY * step : step;
  return (time, steps) => (kind === 'date' ? time + steps * size : Number((time + steps * size).toPrecision(12)));
}

/**
 * The times of the `recent` steps up to the end of a series of the table, and of `horizon` steps after it. Undefined
 * if the table has no usable time column.
 */
export function forecastTimes(
  table: Table,
  data: DataSettings,
  { start, length }: Pick<Series, 'start' | 'length'>,
  horizon: number,
  recent = 0,
): Column | undefined {
  const name = data.timeColumn ?? guessColumns(table).timeColumn;
  if (name === undefined || !findColumn(table, name)) return undefined;
  try {
    const sequences = sequencesOf(table, data.sequenceColumn ?? table.sequenceColumn);
    const clock = clockOf(table, name, sequences);
    const after = stepper(clock);
    const rows = sequences.find((each) => each.includes(start)) ?? sequences[0];
    const first = rows.indexOf(start);
    const { values: times, kind } = clock.column;
    const timeAt = (step: number): number =>
      data.unevenTimes === 'resample' && step >= 0 ? after(times[start], step) : times[rows[first + step]];
    const values = Float64Array.from(range(recent + horizon), (index) =>
      index < recent ? timeAt(length - recent + index) : after(timeAt(length - 1), index - recent + 1),
    );
    return values.subarray(recent).every(Number.isFinite) ? { name: clock.column.name, kind, values } : undefined;
  } catch (error) {
    // A forecast without dates is still a forecast.
    if (error instanceof UnrollError) return undefined;
    throw error;
  }
}

/** Dates as text, all with a time of day if any has one; other times as numbers. */
export function spelledTimes(times: Column): (string | number)[] {
  if (times.kind !== 'date') return Array.from(times.values);
  const texts = range(times.values.length).map((step) => cellText(times, step));
  return texts.some((text) => text.includes(' '))
    ? texts.map((text) => (text.includes(':') ? text : `${text} 00:00:00`))
    : texts;
}
