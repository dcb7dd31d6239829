// Numbers such as -9999 that a logger writes when it has no reading.
import { plural, quote } from '../../errors.ts';
import type { Column, SuspectCode } from '../table.ts';

const NINES = /^(-99+|9999*)(\.9+)?$|^99\.9+$/;
/** Round negative numbers, repeated digits, and the ends of the integer types. */
const ROUND = /^(-1|-[1-9]00+|-?([1-8])\2{3,}|-12[78]|-?3276[78]|65535|-?214748364[78]|4294967295|-?[\d.]+e\+[23]\d)$/;
/** A signal with fewer levels than this may really jump to such a value. */
const LEVELS = 5;

/** Whether the lowest or highest value of a column looks like a code, and lies far from all the others. */
function isCode(values: Float64Array, code: number): boolean {
  const isNines = NINES.test(String(code));
  if (!isNines && !ROUND.test(String(code))) return false;
  const levels = new Set<number>();
  let [low, high, count] = [Infinity, -Infinity, 0];
  for (const value of values) {
    if (value === code) count++;
    // A file may use two codes, such as -9999 and -999.
    else if (!Number.isNaN(value) && !(value <= -99 && NINES.test(String(value)))) {
      [low, high] = [Math.min(low, value), Math.max(high, value)];
      if (levels.size < LEVELS) levels.add(value);
    }
  }
  if (levels.size < (isNines ? 2 : LEVELS) || (code === -1 && count < 2)) return false;
  const gap = Math.max(low - code, code - high);
  return gap > (high - low) * (isNines && code < 0 ? 0.5 : 1) || (code <= -99 && low >= 0);
}

function extremesOf(values: Float64Array): number[] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

export function findMissingCodes(columns: Column[]): SuspectCode[] {
  const numbers = columns.filter(({ kind }) => kind === 'number');
  const codes = numbers.flatMap(({ values }) => extremesOf(values).filter((code) => isCode(values, code)));
  return [...new Set(codes)].map((code) => {
    const holders = numbers.filter(({ values }) => values.includes(code));
    let count = 0;
    for (const { values } of holders) for (const value of values) if (value === code) count++;
    const names = holders.slice(0, 4).map(({ name }) => quote(name));
    if (holders.length > 4) names.push(`and ${plural(holders.length - 4, 'other column')}`);
    const place = `${plural(count, 'cell')} of ${names.join(', ')}`;
    return { code, warning: `The value ${code}, in ${place}, lies far from the rest and may mean "no reading".` };
  });
}

export function blankCodes(columns: Column[], codes: number[]): void {
  for (const { kind, values } of columns) {
    if (kind !== 'number') continue;
    for (let row = 0; row < values.length; row++) if (codes.includes(values[row])) values[row] = Number.NaN;
  }
}
