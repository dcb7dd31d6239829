// Finds the table in a file: its header, its units row and its first row of data.
import { range } from '../../collections.ts';
import { plural, UnrollError } from '../../errors.ts';
import { isMissing } from './numbers.ts';
import { bodyOf, commonest, type FileRow, filledWidth, isComment, isValue } from './records.ts';

export interface Layout {
  header?: FileRow;
  units?: FileRow;
  /** Data begins on this line, or on the first one after it that is not empty or a comment. */
  firstLine: number;
  width: number;
  /** The columns that hold numbers or dates. */
  valued: number[];
  note?: string;
}

const UNIT =
  /^([[(].*[\])]|[-%°]|°?[CF]|[pnµμumcdhkMG]?(s|m|g|V|A|W|Wh|N|Nm|Pa|Hz|J|K|l|L|bar|ohm|Ω|mol|rad)|sec|seconds|min|deg ?[CF]?|rpm|ppm|psi|dB|volts?|counts?|units?|[a-z°µ]{1,4}[23²³]?\/[a-z]{1,3}\^?[23²³]?)$/;

/** What the rows of data look like, learned from the later rows of the sample. */
class Shape {
  readonly width: number;
  readonly valued: number[];

  constructor(sample: FileRow[]) {
    const body = bodyOf(sample);
    this.width = commonest(body.map(filledWidth));
    this.valued = range(this.width).filter((column) => {
      const cells = body.map((row) => row.cells[column] ?? '').filter((cell) => !isMissing(cell));
      return cells.filter(isValue).length >= Math.max(1, cells.length / 2);
    });
  }

  private cellsOf(row: FileRow): string[] {
    return this.valued.map((column) => row.cells[column] ?? '');
  }

  hasValues(row: FileRow): boolean {
    return this.cellsOf(row).some(isValue);
  }

  isData(row: FileRow): boolean {
    const wideEnough = row.cells.length > (this.valued.at(-1) ?? 0);
    return wideEnough && this.hasValues(row) && this.cellsOf(row).every((cell) => isValue(cell) || isMissing(cell));
  }

  /** Only the first name may be blank, as above an index column, or a few in a wide table. */
  isNames(row: FileRow): boolean {
    const names = row.cells.filter((cell, column) => column === 0 || cell !== '');
    const covers = row.cells.length >= this.width && names.length > this.width * 0.6;
    return covers && !this.hasValues(row) && !row.cells.every(isMissing);
  }

  isUnits(row: FileRow): boolean {
    const cells = row.cells.filter((cell) => cell !== '');
    return !this.hasValues(row) && cells.filter((cell) => UNIT.test(cell)).length > cells.length / 2;
  }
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
  const nearest = above.findLastIndex((row) => shape.isNames(row));
  if (nearest >= 0) {
    const higher = above[nearest - 1];
    const row = above[nearest];
    // A row of one word repeated, such as ERR, is a failed reading below the real header.
    const isSecond = shape.isUnits(row) || (shape.width > 1 && new Set(row.cells).size === 1);
    const header = higher && isSecond && shape.isNames(higher) ? higher : row;
    return { header, firstLine: header.line + 1 };
  }

  const firstLine = rows[start].line;
  const previous = sample[sample.indexOf(rows[start]) - 1];
  if (!previous) return { firstLine };
  // NumPy and gnuplot write the names in a comment, and some names are numbers, as in `time,1,2`.
  const header = isComment(previous) ? withoutCommentMark(previous, shape.width) : previous;
  const fits = filledWidth(header) === shape.width && !isValue(header.cells[0]);
  if (fits && (isComment(previous) ? shape.isNames(header) : start === 1)) return { header, firstLine };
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
  return { header: isComment(header) ? withoutCommentMark(header, shape.width) : header, firstLine: headerRow + 1 };
}

/** The sample holds no empty rows, and begins at `headerRow` when the user chose one. */
export function findLayout(sample: FileRow[], headerRow?: number): Layout {
  const shape = new Shape(sample);
  const start = headerRow === undefined ? findStart(sample, shape) : chosenStart(sample, shape, headerRow);
  const next = sample.find((row) => row.line >= start.firstLine && !isComment(row));
  const hasUnits = start.header && next && shape.valued.length > 0 && shape.isUnits(next);
  const width = Math.max(start.header ? filledWidth(start.header) : 0, shape.width);
  return { ...start, units: hasUnits ? next : undefined, width, valued: shape.valued };
}
