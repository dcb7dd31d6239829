// Finds the table in a file: its header, its units row and its first row of data.
import { plural, UnrollError } from '../../errors.ts';
import { findHeading, isNumberedHeader } from './heading.ts';
import { type FileRow, filledWidth, isComment, isValue } from './records.ts';
import { Shape } from './shape.ts';
import { isUnit } from './units.ts';

export interface Layout {
  header?: FileRow;
  /** The names, where they are not simply the header's cells. */
  names?: string[];
  /** Other lines that a project may have taken the names from. An empty one stands for the columns' positions. */
  otherNames?: string[][];
  /** Further lines of the heading, between the names and the data. */
  details?: FileRow[];
  units?: FileRow;
  /** Data begins on this line, or on the first one after it that is not empty or a comment. */
  firstLine: number;
  width: number;
  /** The columns that hold numbers or dates. */
  valued: number[];
  note?: string;
}

/** Settings such as `Gain,5` can pass for data. Names after an empty line, with more rows below, are the real start. */
function afterSettings(rows: FileRow[], shape: Shape): FileRow[] {
  const start = rows.findLastIndex((row, index) => {
    if (index === 0 || index > rows.length / 2 || row.line === rows[index - 1].line + 1) return false;
    const isNew = rows.findIndex((other) => other.text === row.text) === index;
    return isNew && shape.width > 1 && shape.isNames(row) && !shape.isUnits(row);
  });
  return rows.slice(Math.max(0, start));
}

function withoutCommentMark(row: FileRow, width: number): FileRow {
  const [first, ...rest] = row.cells;
  const name = first.replace(/^[#%/;]+\s*/, '');
  if (name !== '') return { ...row, cells: [name, ...rest] };
  return filledWidth(row) > width ? { ...row, cells: rest } : row;
}

function findStart(sample: FileRow[], shape: Shape): Omit<Layout, 'width' | 'valued'> {
  const rows = afterSettings(
    sample.filter((row) => !isComment(row)),
    shape,
  );
  const start = rows.findIndex((row) => shape.isData(row));
  if (start < 0) return { header: rows[0], firstLine: (rows[0]?.line ?? 0) + 1 };

  const above = rows.slice(0, start);
  const heading = findHeading(above, shape);
  // A setting with numbers passes for a row of a table without a header.
  const byPosition = above.some((row) => shape.isSetting(row) && shape.hasValues(row)) ? [[]] : [];
  if (heading) {
    const { header, details } = heading;
    const lines = [header, ...details.filter((row) => shape.isNames(row))];
    const otherNames = [...lines.map(({ cells }) => cells), ...byPosition];
    return { ...heading, otherNames, firstLine: (details.at(-1) ?? header).line + 1 };
  }

  const firstLine = rows[start].line;
  const previous: FileRow | undefined = sample[sample.indexOf(rows[start]) - 1];
  // NumPy and gnuplot write the names in a comment, and some names are numbers, as in `time,1,2`.
  const header = previous && isComment(previous) ? withoutCommentMark(previous, shape.width) : previous;
  const fits = header && filledWidth(header) === shape.width && !isValue(header.cells[0]);
  if (fits && (isComment(previous) ? shape.isNames(header) : start === 1)) return { header, firstLine };
  if (isNumberedHeader(rows[start], rows.slice(start + 1), shape)) {
    const note = `Line ${firstLine} numbers the columns, so it was taken for the header. If it is data, set the header line to 0.`;
    return { header: rows[start], otherNames: [[]], firstLine: firstLine + 1, note };
  }
  if (!previous) return { firstLine };
  const sizes = `${plural(filledWidth(previous), 'cell')} above rows of ${shape.width}`;
  return {
    firstLine,
    note: isComment(previous) ? undefined : `Line ${previous.line} has ${sizes}, and was not taken for the header.`,
  };
}

function chosenStart(sample: FileRow[], shape: Shape, headerRow: number): Omit<Layout, 'width' | 'valued'> {
  if (headerRow === 0) return { firstLine: (sample.find((row) => shape.isData(row)) ?? sample[0]).line };
  const [header] = sample;
  if (header?.line !== headerRow) throw new UnrollError(`Line ${headerRow} is empty, so it cannot be the header row.`);
  const found = findStart(sample, shape);
  if (found.header === header) return { ...found, note: undefined };
  return { header: isComment(header) ? withoutCommentMark(header, shape.width) : header, firstLine: headerRow + 1 };
}

/** The sample holds no empty rows, and begins at `headerRow` when the user chose one. */
export function findLayout(sample: FileRow[], headerRow?: number): Layout {
  const shape = new Shape(sample);
  const start = headerRow === undefined ? findStart(sample, shape) : chosenStart(sample, shape, headerRow);
  const next = sample.find((row) => row.line >= start.firstLine && !isComment(row));
  const hasUnits = start.header && next && shape.valued.length > 0 && shape.isUnits(next);
  const unitCount = (row: FileRow): number => row.cells.filter(isUnit).length;
  const likeliest = start.details?.filter(unitCount).sort((a, b) => unitCount(b) - unitCount(a))[0];
  const width = Math.max(start.header ? filledWidth(start.header) : 0, shape.width);
  return { ...start, units: likeliest ?? (hasUnits ? next : undefined), width, valued: shape.valued };
}

/** For rows that bring their own names. A log often opens with half a line, so it starts at the first full one. */
export function labelledLayout(sample: FileRow[], names: string[]): Layout {
  const full = sample.slice(0, 2).find((row) => !row.cells.includes(''));
  return { names, firstLine: (full ?? sample[0]).line, width: names.length, valued: [...names.keys()] };
}
