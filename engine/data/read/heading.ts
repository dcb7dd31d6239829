// Which of the lines above the data holds the names, when units, tickers or statistics have lines of their own.
import { range } from '../../collections.ts';
import { isMissing, parseNumber } from './numbers.ts';
import { type FileRow, filledWidth, isValue } from './records.ts';
import type { Shape } from './shape.ts';
import { isUnit } from './units.ts';

export interface Heading {
  header: FileRow;
  /** The lines between the names and the data that describe the columns further. */
  details: FileRow[];
  /** The names, where they take more than the header's own cells. */
  names?: string[];
}

function countsUp(cells: string[]): boolean {
  return /^[01]$/.test(cells[0]) && cells.every((cell, index) => cell === String(Number(cells[0]) + index));
}

/** As in `x-axis,1,2`. */
function numbersItsChannels(row: FileRow, shape: Shape): boolean {
  const [first, ...rest] = shape.cellsOf(row);
  return filledWidth(row) === shape.width && !isValue(first) && countsUp(rest);
}

/** A row of one word repeated, such as ERR, is a failed reading below the real header. */
function isFailedReading(row: FileRow, shape: Shape): boolean {
  return shape.width > 1 && new Set(shape.cellsOf(row)).size === 1 && !shape.isUnits(row);
}

/** The nearest line of words, unless it makes poor names and a line of the same block makes better ones. */
function bestNames(above: FileRow[], nearest: number, shape: Shape): number {
  const row = above[nearest];
  const isFollowed = above.slice(nearest + 1).some((lower) => !shape.hasValues(lower));
  const flaws = shape.flaws(row);
  const isPoor = shape.isUnits(row) || isFailedReading(row, shape) || flaws >= Math.max(2, shape.width / 3);
  // A blank first name is usual above an index, and suspect only below a line with units.
  const isUnnamed = row.cells[0] === '' && above[nearest - 1]?.cells.some(isUnit);
  if (!isPoor && !isUnnamed && !(isFollowed && flaws > 0)) return nearest;
  const isNeverNames = shape.isUnits(row) || isFailedReading(row, shape);
  let best = nearest;
  for (let at = nearest - 1; at >= 0 && above[at].cells.length >= shape.width; at--) {
    const isNext = at === nearest - 1;
    if (above[at].line + 1 !== above[at + 1].line && !(isNext && isNeverNames)) break;
    const isNumbered = isNext && shape.isUnits(row) && numbersItsChannels(above[at], shape);
    if (!isNumbered && !shape.isNames(above[at])) continue;
    if (shape.flaws(above[at]) < shape.flaws(above[best]) + Number(isNext && isNeverNames)) best = at;
  }
  return best;
}

/** Below several levels of names, pandas gives the name of the first column a line to itself. */
function namesOnlyIndex(row: FileRow, shape: Shape): boolean {
  return shape.width > 1 && row.cells.length >= shape.width && filledWidth(row) === 1 && !shape.hasValues(row);
}

/** Two levels of names, such as prices and tickers. A name that repeats takes the other level too: "Close AAPL". */
function levelledHeading(above: FileRow[], shape: Shape): Heading | undefined {
  const [upper, lower, index] = above.slice(-3);
  if (!index || !namesOnlyIndex(index, shape)) return undefined;
  if (![upper, lower].every((row) => shape.isNames(row) && filledWidth(row) === shape.width)) return undefined;
  if (shape.isUnits(lower)) return undefined;
  const isOneWord = (row: FileRow): boolean => new Set(shape.cellsOf(row).slice(1)).size === 1;
  const [header, other] = isOneWord(upper) && !isOneWord(lower) ? [lower, upper] : [upper, lower];
  const repeats = (name: string): boolean => header.cells.indexOf(name) !== header.cells.lastIndexOf(name);
  const names = shape.cellsOf(header).map((name, column) => (repeats(name) ? `${name} ${other.cells[column]}` : name));
  return { header, details: header === upper ? [lower, index] : [index], names: [index.cells[0], ...names.slice(1)] };
}

/** `above` is the rows before the first row of data. */
export function findHeading(above: FileRow[], shape: Shape): Heading | undefined {
  const levelled = levelledHeading(above, shape);
  const nearest = above.findLastIndex((row) => shape.isNames(row));
  if (levelled || nearest < 0) return levelled;
  const best = bestNames(above, nearest, shape);
  const isWords = (row: FileRow): boolean => !shape.hasValues(row) && !row.cells.every(isMissing);
  // Below a heading of one line, a row of words is a failed reading, which must stay a row.
  const isDetail = (row: FileRow, at: number): boolean =>
    !isFailedReading(row, shape) && (shape.isSetting(row) || at <= nearest || (best < nearest && isWords(row)));
  const end = above.findIndex((row, at) => at > best && !isDetail(row, at));
  return { header: above[best], details: above.slice(best + 1, end < 0 ? undefined : end) };
}

/** Whether a first row such as `0,1` or `,0,1` numbers the columns, as pandas does, rather than being a sample. */
export function isNumberedHeader(first: FileRow, rows: FileRow[], shape: Shape): boolean {
  const cells = shape.cellsOf(first);
  if (rows.length < 3) return false;
  if (cells[0] === '') return countsUp(cells.slice(1)) && rows.every((row) => row.cells[0] !== '');
  if (!countsUp(cells)) return false;
  const columns = range(shape.width).map((column) => {
    const texts = rows.map((row) => row.cells[column] ?? '');
    const values = texts.map((text) => parseNumber(text.replace(',', '.'), '.')).filter(Number.isFinite);
    const [value, low, high] = [Number(cells[column]), Math.min(...values), Math.max(...values)];
    const step = values[1] - values[0];
    return {
      isOutside: value < low - (high - low) || value > high + (high - low),
      hasFractions: texts.filter((text) => /[.,]\d/.test(text)).length > 0.9 * texts.length,
      isPadded: texts.some((text) => /[.,]\d*0$/.test(text)),
      startsCount:
        step > 0 && [values[0] - value, values[2] - values[1]].every((other) => Math.abs(other - step) < step / 100),
    };
  });
  if (shape.width > 3) return true;
  if (columns[0].startsCount) return false;
  if (columns.some(({ isOutside }) => isOutside)) return cells[0] === '0' || shape.width > 1;
  return (
    cells[0] === '0' && columns.some(({ hasFractions, isPadded }) => hasFractions && (shape.width > 1 || isPadded))
  );
}
