// Cuts text into rows of cells, keeping the line on which each begins.
import Papa from 'papaparse';
import { groupBy } from '../../collections.ts';
import { DELIMITERS, type Delimiter } from '../../project/data-choices.ts';
import { isDate } from './dates.ts';
import { isNumber } from './numbers.ts';
import { isSwitch, splitQuantity } from './quantities.ts';

/**
 * A class, because V8 sees the sample keep the rows of an object literal, and then makes the next million long-lived too.
 */
export class FileRow {
  readonly line: number;
  readonly text: string;
  /** Trimmed and unquoted. */
  readonly cells: string[];
  /** How much of the file lies before it, from 0 to 1. */
  readonly progress: number;

  constructor(line: number, text: string, cells: string[], progress: number) {
    this.line = line;
    this.text = text;
    this.cells = cells;
    this.progress = progress;
  }
}

/** How many rows the reader looks at to work out a file's form. */
const SAMPLE_ROWS = 600;
/** A quote still open after this many lines was never meant as one. */
const LINES_IN_A_CELL = 20;
const COMMENT = /^\s*(#(?!N\/A|DIV\/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)|%|\/\/|;(?=\s*\p{L}[^;]*$))/u;

export function isComment({ text }: FileRow): boolean {
  return COMMENT.test(text);
}

export function isEmpty({ cells }: FileRow): boolean {
  return cells.every((cell) => cell === '');
}

export function isBareValue(cell: string): boolean {
  return isNumber(cell) || isDate(cell);
}

/** A number or a date, or a number with a unit. */
export function isValue(cell: string): boolean {
  return isBareValue(cell) || splitQuantity(cell) !== undefined;
}

/** The number of cells, without the empty ones at the end. */
export function filledWidth({ cells }: FileRow): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

export function sampleOf(rows: Iterable<FileRow>, fromLine = 0): FileRow[] {
  const sample: FileRow[] = [];
  for (const row of rows) {
    if (row.line >= fromLine && !isEmpty(row) && sample.push(row) === SAMPLE_ROWS) break;
  }
  return sample;
}

/** The rows that are most surely data: the later ones, since titles and settings come first. */
export function bodyOf(sample: FileRow[]): FileRow[] {
  const rows = sample.filter((row) => !isComment(row));
  const withValues = rows.filter((row) => row.cells.some(isValue));
  const candidates = withValues.length > rows.length / 10 ? withValues : rows;
  const laterHalf = candidates.slice(Math.floor(candidates.length / 2));
  // A short table can be outnumbered by the settings above it. Its rows then hold more values than they do.
  const lastValue = rows.findLastIndex((row) => row.cells.some(isValue));
  const lastBlock = rows.slice(
    rows.findLastIndex((row, at) => at < lastValue && !row.cells.some(isValue)) + 1,
    lastValue + 1,
  );
  const richness = (some: FileRow[]): number => some.flatMap((row) => row.cells).filter(isValue).length / some.length;
  return lastBlock.length > 1 && lastBlock.length < laterHalf.length && richness(lastBlock) > richness(laterHalf)
    ? lastBlock
    : laterHalf;
}

export function commonest(values: number[]): number {
  const groups = [...groupBy(values, (value) => value).values()];
  return groups.sort((a, b) => b.length - a.length || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Gives a line's cells, or nothing while a quote is open. */
function cutter(delimiter: Delimiter): (text: string) => string[] | undefined {
  if (delimiter === 'space') {
    return (text) => (text.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1').trim());
  }
  const separator = delimiter === 'tab' ? '\t' : delimiter;
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  const spaceBeforeQuote = new RegExp(`(^|[${separator}]) +"`, 'g');
  return (text) => {
    if (!text.includes('"')) return text.split(separator).map((cell) => cell.trim());
    const tight = text.replace(spaceBeforeQuote, '$1"').replace(/" +$/, '"');
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(tight, 0, false);
    return errors.length > 0 ? undefined : data[0].map((cell) => cell.trim());
  };
}

/** Goes line by line, so that a stray quote in a title cannot swallow the table below it. */
export function* rowsOf(text: string, delimiter: Delimiter): Generator<FileRow> {
  const cut = cutter(delimiter);
  const endOfLine = (from: number): number => {
    const end = text.indexOf('\n', from);
    return end < 0 ? text.length : end;
  };
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = endOfLine(start);
    const first = text.slice(start, end);
    const firstLine = line;
    let cells = cut(first);
    for (let more = 1, reach = end; !cells && more < LINES_IN_A_CELL && !COMMENT.test(first); more++) {
      reach = endOfLine(reach + 1);
      cells = cut(text.slice(start, reach));
      if (cells) [end, line] = [reach, line + more];
    }
    yield new FileRow(firstLine, first, cells ?? cut(first.replaceAll('"', '”')) ?? [], start / text.length);
    start = end + 1;
  }
}

/** High when the delimiter cuts the rows into equally many cells, and those cells are values. */
function fitness(text: string, delimiter: Delimiter): number {
  const body = bodyOf(sampleOf(rowsOf(text, delimiter)));
  const width = commonest(body.map((row) => row.cells.length));
  const agreeing = body.filter((row) => row.cells.length === width).length / Math.max(1, body.length);
  const cells = body.flatMap((row) => row.cells).filter((cell) => cell !== '');
  const values = cells.filter((cell) => isValue(cell) || isSwitch(cell)).length / Math.max(1, cells.length);
  // Spaces also occur inside cells, so they need better evidence.
  const cuts = delimiter === 'space' ? 0.6 : 1;
  return values + (width > 1 ? cuts * (0.5 + agreeing / 2) : 0);
}

/** One name above rows such as `1,5` is a single column with decimal commas. */
function isOneColumnWithCommas(text: string): boolean {
  const [first, ...rest] = sampleOf(rowsOf(text, ',')).filter((row) => !isComment(row));
  return first?.cells.length === 1 && rest.every((row) => splitQuantity(row.text.trim()));
}

export function findDelimiter(text: string): Delimiter {
  const head = text.slice(0, 1_000_000);
  const declared = /^"?sep=(.)"?\n/i.exec(head)?.[1].replace('\t', 'tab');
  const named = DELIMITERS.find((delimiter) => delimiter === declared);
  if (named) return named;
  const scores = DELIMITERS.map((delimiter) => fitness(head, delimiter));
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))];
  // The space in `21.5 °C` separates no cells.
  const isOneQuantity = (row: FileRow): boolean => Boolean(splitQuantity(row.text.trim())?.suffix);
  if (best === 'space' && bodyOf(sampleOf(rowsOf(head, best))).every(isOneQuantity)) return ';';
  return best === ',' && /\d,\d/.test(head) && isOneColumnWithCommas(head) ? ';' : best;
}
