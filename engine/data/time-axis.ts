// The times that a column stands for: 20200211 is a date, a Date goes with its Time, and a clock passes midnight.
import { quote } from '../errors.ts';
import { type Column, looseName, type Table } from './table.ts';

export const DAY = 86_400;
/** The days on which a time of day without a date lands: in text, and in the two calendars of Excel. */
const DAYS_ZERO = [0, Date.UTC(1899, 11, 30) / 1000, Date.UTC(1904, 0, 1) / 1000];
const COMPACT = /^((?:1[89]|2[01])\d\d)(0[1-9]|1[0-2])(?:([0-3]\d)(?:([01]\d|2[0-4])(?:([0-5]\d)([0-5]\d)?)?)?)?$/;

function holdsForAll({ values }: Column, test: (value: number) => boolean): boolean {
  return values.some(Number.isFinite) && values.every((value) => Number.isNaN(value) || test(value));
}

function compactSeconds(value: number): number {
  const match = COMPACT.exec(String(value));
  if (!match) return Number.NaN;
  const [year, month, day = 1, hour = 0, minute = 0, second = 0] = match.slice(1).filter(Boolean).map(Number);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCDate() === day ? date.getTime() / 1000 + (hour * 60 + minute) * 60 + second : Number.NaN;
}

/** Whether every number spells a date, as 202002, 20200211 and 202002111430 do. */
export function isCompactDate(column: Column): boolean {
  return column.kind === 'number' && holdsForAll(column, (value) => !Number.isNaN(compactSeconds(value)));
}

function asDates(column: Column): Column {
  if (!isCompactDate(column)) return column;
  const note = `As a time column, ${quote(column.name)} holds dates with the year first, as 20200211 is 11 February 2020.`;
  return { ...column, kind: 'date', values: column.values.map(compactSeconds), note };
}

/** Seconds since midnight, if the column holds times of day: as 14:30, or as 14 or 1430 under a name that says so. */
function timesOfDay(column: Column): Float64Array | undefined {
  const { kind, values } = column;
  if (kind === 'date') {
    const zero = DAYS_ZERO.find((day) => holdsForAll(column, (time) => time >= day && time <= day + DAY));
    return zero === undefined ? undefined : values.map((time) => time - zero);
  }
  if (kind !== 'number' || !/^(hour|hr|hh|time|hhmm(ss)?)$/.test(looseName(column.name))) return undefined;
  if (holdsForAll(column, (hour) => hour >= 0 && hour <= 24)) return values.map((hour) => hour * 3600);
  const scale = holdsForAll(column, (time) => time <= 2400) ? 100 : 1;
  const parts = (time: number): number[] => [1e4, 100, 1].map((unit) => Math.floor((time * scale) / unit) % 100);
  const isClock = (time: number): boolean =>
    Number.isInteger(time) && time >= 0 && time <= 240_000 && parts(time).every((part) => part < 60);
  if (!holdsForAll(column, isClock)) return undefined;
  return values.map((time) => parts(time).reduce((total, part) => total * 60 + part));
}

/** The column as dates, if none of them has a time of day. */
function wholeDays(column: Column): Column | undefined {
  const dates = asDates(column);
  if (dates.kind !== 'date' || !holdsForAll(dates, (time) => time % DAY === 0) || timesOfDay(dates)) return undefined;
  return dates;
}

function joined({ columns }: Table, column: Column): Column | undefined {
  const distance = (other: Column): number => Math.abs(columns.indexOf(other) - columns.indexOf(column));
  const isDay = wholeDays(column) !== undefined;
  if (!isDay && !timesOfDay(column)) return undefined;
  for (const other of columns.filter((each) => each !== column).sort((a, b) => distance(a) - distance(b))) {
    const [dayColumn, clockColumn] = isDay ? [column, other] : [other, column];
    const times = timesOfDay(clockColumn);
    const days = times && wholeDays(dayColumn);
    // With one row a day, a time beside it is something that was measured, such as that of sunrise.
    const belongs = days?.values.some((day, row) => day === days.values[row - 1] && times?.[row] !== times?.[row - 1]);
    if (!times || !days || (!belongs && (isDay || clockColumn.kind !== 'date'))) continue;
    const note = `${quote(dayColumn.name)} and ${quote(clockColumn.name)} form one time axis.`;
    const values = days.values.map((day, row) => day + times[row]);
    return { name: column.name, kind: 'date', values, doubt: days.doubt, note };
  }
  return undefined;
}

/** A clock that drops by more than half a day has passed midnight. */
function pastMidnight(column: Column): Column {
  if (column.kind !== 'date' || !timesOfDay(column)) return column;
  let [days, before] = [0, Number.NaN];
  const values = column.values.map((time) => {
    if (before - time > DAY / 2) days++;
    if (!Number.isNaN(time)) before = time;
    return time + days * DAY;
  });
  const note = `${quote(column.name)} has no dates, and is taken to run on past midnight.`;
  return days > 0 ? { ...column, values, note } : column;
}

/** The column as a time axis, under its own name. */
export function axisFrom(table: Table, column: Column): Column {
  return joined(table, column) ?? pastMidnight(asDates(column));
}
