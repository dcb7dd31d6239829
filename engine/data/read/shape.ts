// What the rows of data look like, learned from the later rows of the sample, and how other rows differ from them.
import { range } from '../../collections.ts';
import { isMissing } from './numbers.ts';
import { bodyOf, commonest, type FileRow, filledWidth, isBareValue, isValue } from './records.ts';
import { isUnit } from './units.ts';

export class Shape {
  readonly width: number;
  /** The columns that hold numbers or dates. */
  readonly valued: number[];
  /** Only here does a cell such as "10m" count as a value. Above bare numbers it is a name. */
  private readonly withUnits: Set<number>;
  private readonly startsBlank: boolean;

  constructor(sample: FileRow[]) {
    const body = bodyOf(sample);
    const filled = (column: number): string[] =>
      body.map((row) => row.cells[column] ?? '').filter((cell) => !isMissing(cell));
    this.width = commonest(body.map(filledWidth));
    this.valued = range(this.width).filter((column) => {
      const cells = filled(column);
      return cells.filter(isValue).length >= Math.max(1, cells.length / 2);
    });
    this.withUnits = new Set(
      this.valued.filter((column) => filled(column).some((cell) => isValue(cell) && !isBareValue(cell))),
    );
    this.startsBlank = body.length > 1 && body.every((row) => row.cells[0] === '');
  }

  private holdsValue({ cells }: FileRow, column: number): boolean {
    return (this.withUnits.has(column) ? isValue : isBareValue)(cells[column] ?? '');
  }

  cellsOf({ cells }: FileRow): string[] {
    return range(this.width).map((column) => cells[column] ?? '');
  }

  hasValues(row: FileRow): boolean {
    return this.valued.some((column) => this.holdsValue(row, column));
  }

  /** A word where the data leaves the first column blank, as in `Samples,44,44`. */
  isSetting({ cells }: FileRow): boolean {
    return this.startsBlank && !isMissing(cells[0]) && !isValue(cells[0]);
  }

  isData(row: FileRow): boolean {
    if (row.cells.length <= (this.valued.at(-1) ?? 0) || !this.hasValues(row) || this.isSetting(row)) return false;
    return this.valued.every((column) => isValue(row.cells[column]) || isMissing(row.cells[column]));
  }

  /** Only the first name may be blank, as above an index column, or a few in a wide table. */
  isNames(row: FileRow): boolean {
    const names = row.cells.filter((cell, column) => column === 0 || cell !== '');
    const covers = row.cells.length >= this.width && names.length > this.width * 0.6;
    return covers && !this.hasValues(row) && !row.cells.every(isMissing);
  }

  isUnits(row: FileRow): boolean {
    const cells = this.cellsOf(row).filter((cell) => cell !== '');
    return !this.hasValues(row) && cells.filter(isUnit).length > cells.length / 2;
  }

  /** How many columns the row would fail to name: their cell is blank, a unit or a repeat. */
  flaws(row: FileRow): number {
    return this.width - new Set(this.cellsOf(row).filter((cell) => cell !== '' && !isUnit(cell))).size;
  }
}
