// Dates that are even by the calendar although not in seconds: trading days, weeks and months.
import { DAY } from './time-axis.ts';

/** Dates counted in a unit of the calendar. */
export interface Calendar {
  unit: 'trading day' | 'week' | 'month';
  ticks: Float64Array;
}

/** Friday, Saturday and Sunday, counted from Thursday 1 January 1970. */
const WEEKEND = [1, 2, 3];
/** The most weekdays in a row that a holiday takes, and the largest share of steps that follow one. */
const HOLIDAY = { days: 6, share: 0.15 };

function weekday(day: number): number {
  return ((day % 7) + 7) % 7;
}

/** Nothing, unless the dates are daily and never fall on a weekend. A gap too long for a holiday stays a gap. */
export function tradingDays(times: Float64Array): Calendar | undefined {
  const first = times.find(Number.isFinite) ?? 0;
  // Rounding lets the hour move, as it does with summer time.
  const dayOf = (time: number): number => Math.floor(first / DAY) + Math.round((time - first) / DAY);
  if (times.some((time) => Math.abs(time - first - Math.round((time - first) / DAY) * DAY) > DAY / 6)) return undefined;
  const days = Float64Array.from(new Set(times.filter(Number.isFinite).map(dayOf))).sort();
  const open = new Set(days.map(weekday));
  const closed = WEEKEND.filter((day) => !open.has(day)).length;
  const span = days[days.length - 1] - days[0];
  if (open.size < 5 || open.size + closed < 7 || closed === 0 || span < (closed > 1 ? 6 : 21)) return undefined;

  const ticks = new Map([[days[0], 0]]);
  let [tick, holidays] = [0, 0];
  for (let index = 1; index < days.length; index++) {
    const weeks = Math.floor((days[index] - days[index - 1] - 1) / 7);
    let missed = weeks * open.size;
    for (let day = days[index - 1] + 1 + 7 * weeks; day < days[index]; day++) if (open.has(weekday(day))) missed++;
    if (missed > 0) holidays++;
    tick += missed > HOLIDAY.days ? missed + 1 : 1;
    ticks.set(days[index], tick);
  }
  if (holidays > Math.max(2, HOLIDAY.share * days.length)) return undefined;
  return { unit: 'trading day', ticks: times.map((time) => ticks.get(dayOf(time)) ?? Number.NaN) };
}

function monthOf(time: number): number {
  const date = new Date(time * 1000);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** The calendar that dates `step` seconds apart may follow. */
export function calendarFor(times: Float64Array, step: number): Calendar | undefined {
  const days = Math.round(step / DAY);
  if (days >= 28) return { unit: 'month', ticks: times.map(monthOf) };
  const first = times.find(Number.isFinite) ?? 0;
  if (days === 7) return { unit: 'week', ticks: times.map((time) => Math.round((time - first) / (7 * DAY))) };
  return days === 1 ? tradingDays(times) : undefined;
}
