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
  names: string[];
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
  const isUnnamed = row.cells[0] === '' && above[nearest - 1]?.cells[0] !== '';
  const isLevel = flaws === 0 && nearest === above.length - 2 && namesOnlyIndex(above[nearest + 1], shape);
  if (isLevel && nearest > 0 && shape.isNames(above[nearest - 1]) && shape.flaws(above[nearest - 1]) === 0) {
    return nearest - 1;
  }
  if (!isPoor && !isUnnamed && !(isFollowed && flaws > 0)) return nearest;
  // Levels of names may repeat alike, as two prices of two tickers do. The upper one then leads.
  const upperLeads = shape.isUnits(row) || isFailedReading(row, shape) || isFollowed;
  let best = nearest;
  for (let at = nearest - 1; at >= 0 && above[at].cells.length >= shape.width; at--) {
    const isNext = at === nearest - 1;
    if (above[at].line + 1 !== above[at + 1].line && !(isNext && upperLeads)) break;
    const isNumbered = isNext && shape.isUnits(row) && numbersItsChannels(above[at], shape);
    if (!isNumbered && !shape.isNames(above[at])) continue;
    if (shape.flaws(above[at]) < shape.flaws(above[best]) + Number(isNext && upperLeads)) best = at;
  }
  return best;
}

/** Below several levels of names, pandas gives the name of the first column a line to itself. */
function namesOnlyIndex(row: FileRow, shape: Shape): boolean {
  return shape.width > 1 && row.cells.length >= shape.width && filledWidth(row) === 1 && !shape.hasValues(row);
}

/** A name that repeats is told apart by the line below it, as in "Close AAPL" and "Close MSFT". */
function namesFrom(header: FileRow, details: FileRow[], shape: Shape): string[] {
  const level = details.find((row) => shape.isNames(row) && !shape.isUnits(row));
  const index = details.length > 1 ? details.find((row) => namesOnlyIndex(row, shape)) : undefined;
  return header.cells.map((name, column) => {
    if (column === 0 && index && !isUnit(index.cells[0])) return index.cells[0];
    const repeats = header.cells.indexOf(name) !== header.cells.lastIndexOf(name);
    return name && repeats && level ? `${name} ${level.cells[column] ?? ''}`.trim() : name;
  });
}

/** `above` is the rows before the first row of data. */
export function findHeading(above: FileRow[], shape: Shape): Heading | undefined {
  const nearest = above.findLastIndex((row) => shape.isNames(row));
  if (nearest < 0) return undefined;
  const best = bestNames(above, nearest, shape);
  const below = above.slice(best + 1);
  const isDetail = (row: FileRow, index: number): boolean =>
    shape.isSetting(row) ||
    best + index < nearest - 1 ||
    (best < nearest && shape.isNames(above[best + 1]) && isWords(above[best + 1]) && isWords(row));
  const isWords = (row: FileRow): boolean =>
    !shape.hasValues(row) && !isFailedReading(row, shape) && row.cells.some((cell) => !isMissing(cell));
  const end = below.findIndex((row, index) => !isDetail(row, index) || isFailedReading(row, shape));
  const details = end < 0 ? below : below.slice(0, end);
  return { header: above[best], details, names: namesFrom(above[best], details, shape) };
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
