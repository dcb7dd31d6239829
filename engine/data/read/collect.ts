// Sorts every row of a file into header, data or skipped, and builds the columns.
import { range } from '../../collections.ts';
import { plural, quote, UnrollError } from '../../errors.ts';
import type { Delimiter } from '../../project/data-choices.ts';
import { checkTableSize } from '../../project/data-limits.ts';
import type { ReadOptions } from '../../project/data-settings.ts';
import type { Column, FileReport, Skipped, SkipReason } from '../table.ts';
import { ColumnBuilder } from './column-builder.ts';
import { findLayout, type Layout, labelledLayout } from './layout.ts';
import { nameColumns } from './names.ts';
import { provenDecimal } from './numbers.ts';
import { splitQuantity } from './quantities.ts';
import { type FileRow, filledWidth, isComment, isEmpty, isValue, sampleOf } from './records.ts';

/** A text file or a sheet, which can be gone through more than once. */
export interface Grid {
  rows: () => Iterable<FileRow>;
  lineCount: number;
  delimiter?: Delimiter;
  /** Given when the values carry labels, and no line is a header. */
  names?: string[];
  /** Whether the first cell is the time at which a serial monitor received the line. */
  isStamped?: boolean;
  /** The words of a typical line of such a log. */
  words?: string[];
}

const SUMMARY = /^(grand |sub)?(totals?|sum|mean|average|avg|min|max|count|std)\b/i;
const EXAMPLES_NOTED = 8;
const PROGRESS_EVERY = 20_000;

function reasonToSkip(
  row: FileRow,
  { header, details, units, firstLine, valued, width }: Layout,
): SkipReason | undefined {
  if (row.cells.length === 0 && row.text.trim() !== '') return 'message';
  if (isEmpty(row)) return 'empty';
  // A label may begin with a comment mark, as in "#3".
  const isLabelled = valued[0] > 0 && row.cells.length >= width && isValue(row.cells[valued[0]]);
  if (!isLabelled && isComment(row)) return 'comment';
  if (row.text === units?.text && row.line >= units.line) return 'units';
  if (details?.some(({ text }) => text === row.text)) return 'heading';
  if (row.line < firstLine) return 'above the table';
  return valued.length > 0 && row.text === header?.text ? 'repeated header' : undefined;
}

/** Such a row is a footer when no data follows it, and a failed reading otherwise. */
function mayBeFooter(row: FileRow, { valued, width }: Layout): boolean {
  if (SUMMARY.test(row.cells[0])) return valued[0] === 0;
  if (row.cells.findIndex((cell) => cell !== '') >= width) return true;
  if (valued.length === 0 || width === 1) return false;
  return filledWidth(row) < width && !valued.some((column) => isValue(row.cells[column] ?? ''));
}

function noteSkipped(skipped: Skipped[], { line, text }: FileRow, reason: SkipReason): void {
  const last = skipped.at(-1);
  if (last?.reason === reason && last.line + last.count === line) last.count++;
  else skipped.push({ line, count: 1, reason, text: text.slice(0, 200) });
}

/** One example from each column whose cells were more than bare numbers. */
function conversionNotes(builders: ColumnBuilder[]): string[] {
  const examples = builders.flatMap(({ example }) => example ?? []);
  if (examples.length === 0) return [];
  const more =
    examples.length > EXAMPLES_NOTED ? `, and so on in ${plural(examples.length - EXAMPLES_NOTED, 'more column')}` : '';
  return [`Read as numbers: ${examples.slice(0, EXAMPLES_NOTED).join('; ')}${more}.`];
}

export function collect(
  grid: Grid,
  fileName: string,
  options: ReadOptions,
  onProgress?: (fraction: number) => void,
): { columns: Column[]; report: FileReport } {
  const sample = sampleOf(grid.rows(), options.headerRow);
  if (sample.length === 0 && !options.headerRow) throw new UnrollError(`${quote(fileName)} is empty.`);
  const layout = grid.names ? labelledLayout(sample, grid.names) : findLayout(sample, options.headerRow);
  const { header, units, width } = layout;
  checkTableSize(fileName, grid.lineCount - layout.firstLine + 1, width);

  const body = sample.filter((row) => row.line >= layout.firstLine && !isComment(row));
  const known =
    options.decimal ??
    provenDecimal(body.flatMap((row) => row.cells.map((cell) => splitQuantity(cell)?.digits ?? cell)));
  const decimal = known ?? (grid.delimiter === ';' && body.some((row) => /\d,\d/.test(row.text)) ? ',' : '.');
  // Where the separator and the decimal mark go together by custom, the other mark groups thousands.
  const isCustomary = grid.delimiter === (known === ',' ? ';' : known && ',');
  const trustsGroups = options.decimal !== undefined || (known !== undefined && isCustomary);
  const builders = range(width).map(() => new ColumnBuilder(grid.lineCount, decimal, trustsGroups));
  // With one column, an empty line is all that shows of a blank cell, unless the whole file is double-spaced.
  const emptyIsBlank = width === 1 && body.some((row, index) => row.line + 1 === body[index + 1]?.line);
  const lines = new Uint32Array(grid.lineCount);
  const skipped: Skipped[] = [];
  const footer: FileRow[] = [];
  let rowCount = 0;

  const add = (row: FileRow): void => {
    // With a cell too many, or one too few between spaces, there is no telling which value belongs where.
    const misfit = filledWidth(row) > width || (grid.delimiter === 'space' && row.cells.length < width);
    const whole = misfit ? `${plural(filledWidth(row), 'cell')}, not ${width}: ${row.text}` : undefined;
    for (let column = 0; column < width; column++) builders[column].add(whole ?? row.cells[column] ?? '');
    lines[rowCount++] = row.line;
    if (rowCount % PROGRESS_EVERY === 0) onProgress?.(row.progress);
  };
  for (const row of grid.rows()) {
    if (row.line === header?.line) continue;
    const reason = reasonToSkip(row, layout);
    if (reason === 'empty' && emptyIsBlank && rowCount > 0) footer.push(row);
    else if (reason) noteSkipped(skipped, row, reason);
    else if (mayBeFooter(row, layout)) footer.push(row);
    else {
      if (footer.length > 0) footer.splice(0).forEach(add);
      add(row);
    }
  }
  for (const row of footer) noteSkipped(skipped, row, isEmpty(row) ? 'empty' : 'below the table');
  if (rowCount === 0) throw new UnrollError(`${quote(fileName)} has no rows of data.`);

  const columns = nameColumns(layout, grid).flatMap(({ name, aliases }, index) => {
    if (builders[index].isEmpty && !header?.cells[index]) return [];
    const unit = units?.cells[index]?.replace(/^[[(](.*)[\])]$/, '$1') || undefined;
    const column = builders[index].finish(name, options.dateOrder);
    return [{ ...column, aliases, unit: unit ?? column.unit }];
  });
  const report = {
    lines: lines.subarray(0, rowCount),
    headerRow: header?.line ?? 0,
    skipped: skipped.sort((a, b) => a.line - b.line),
    notes: [...(layout.note ? [layout.note] : []), ...conversionNotes(builders)],
    decimal,
  };
  return { columns, report };
}
