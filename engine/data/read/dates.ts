// Dates and clock times, as seconds since 1970. `Date.parse` will not do: it differs between browsers and guesses.
import type { DateOrder } from '../../project/data-choices.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const CLOCK =
  /(?:^|[T\s_])(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:Z|UTC|GMT)?(?:([+-]\d\d):?(\d\d)?)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]?\s+/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$|^(\d{4})[-/](\d\d)$/;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?:(\d{1,2})(?:st|nd|rd|th|\.)?[-\s/]?)?([a-z]{3,9})\.?,?[-\s/]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[-\s](\d{1,2})(?:st|nd|rd|th)?,?[-\s](\d{4})$/i;
const LONGEST = 60;

function daySeconds(yearText: string, month: number, day: number): number {
  const century = Number(yearText) < 69 ? 2000 : 1900;
  const date = new Date(Date.UTC(Number(yearText) + (yearText.length === 2 ? century : 0), month - 1, day));
  return date.getUTCMonth() === month - 1 ? date.getTime() / 1000 : Number.NaN;
}

function monthNumber(name: string): number {
  return MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
}

function parseDay(text: string, order: DateOrder): number {
  let match = YEAR_FIRST.exec(text);
  if (match) return daySeconds(match[1] ?? match[4], Number(match[2] ?? match[5]), Number(match[3] ?? 1));
  match = YEAR_LAST.exec(text);
  if (match) {
    // Nobody who writes dates with dots puts the month first.
    const [day, month] = order === 'day-first' || match[2] === '.' ? [match[1], match[3]] : [match[3], match[1]];
    return daySeconds(match[4], Number(month), Number(day));
  }
  match = DAY_THEN_NAME.exec(text);
  if (match) return daySeconds(match[3], monthNumber(match[2]), Number(match[1] ?? 1));
  match = NAME_THEN_DAY.exec(text);
  return match ? daySeconds(match[3], monthNumber(match[1]), Number(match[2])) : Number.NaN;
}

function clockSeconds([, hour, minute, second = '0', half, zoneHour, zoneMinute = '0']: RegExpExecArray): number {
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hour);
  const zone = zoneHour ? Number(zoneHour) * 60 + Number(zoneHour[0] + zoneMinute) : 0;
  if (Number(minute) > 59) return Number.NaN;
  return (hours * 60 + Number(minute) - zone) * 60 + Number(second.replace(',', '.'));
}

/** NaN unless the text is a date, a clock time or both. A time without a zone is taken as UTC. */
export function parseDate(text: string, order: DateOrder): number {
  if (text.length > LONGEST) return Number.NaN;
  const clock = CLOCK.exec(text);
  if (!clock) return parseDay(text.replace(WEEKDAY, ''), order);
  const day = text
    .slice(0, clock.index)
    .replace(WEEKDAY, '')
    .replace(/[,\s]+$/, '');
  return (day === '' ? 0 : parseDay(day, order)) + clockSeconds(clock);
}

export function isDate(text: string): boolean {
  return !Number.isNaN(parseDate(text, 'day-first')) || !Number.isNaN(parseDate(text, 'month-first'));
}

/** Whether the texts are times such as 18.00.00. Some must be impossible as dates, since 10.03.04 is both. */
export function hasDottedClocks(texts: string[]): boolean {
  const areClocks = texts.every((text) => /^([01]?\d|2[0-4])\.[0-5]\d\.[0-5]\d$/.test(text));
  return areClocks && texts.filter(isDate).length < texts.length / 2;
}

/** The order that some date proves, as 31/01/2024 does. Failing that, the index of a date that is left in doubt. */
export function findDateOrder(texts: string[]): { order: DateOrder; doubtful?: number } {
  let doubtful: number | undefined;
  for (const [index, text] of texts.entries()) {
    if (/^\d{4}/.test(text)) continue;
    const [dayFirst, monthFirst] = [parseDate(text, 'day-first'), parseDate(text, 'month-first')];
    if (Object.is(dayFirst, monthFirst)) continue;
    if (Number.isNaN(monthFirst)) return { order: 'day-first' };
    if (Number.isNaN(dayFirst)) return { order: 'month-first' };
    doubtful ??= index;
  }
  return { order: 'day-first', doubtful };
}
