// A sheet is read as a full rectangle, so one value in its far corner would cost billions of empty cells.
import { checkTableSize } from '../../project/data-limits.ts';

/** The opening tag of a cell with content, and its address. */
const CELL = /<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!\/)>(?!<\/)/g;
const WHOLE_CELL = new RegExp(`${CELL.source}.*?</(?:\\w+:)?c>`, 'gs');
/** So many cells at most, beyond so many empty rows or columns, are not part of the table. */
const STRAY = { cells: 20, rows: 1000, columns: 100 };

function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

/** The last row or column of the table, from the number of cells in each. */
function edgeOf(counts: Map<number, number>, gap: number, total: number): number {
  const places = [...counts.keys()].sort((a, b) => b - a);
  let [edge, beyond] = [places[0] ?? 0, 0];
  for (const [index, place] of places.entries()) {
    beyond += counts.get(place) ?? 0;
    if (beyond > Math.min(STRAY.cells, total / 4)) break;
    if (place - places[index + 1] > gap) edge = places[index + 1];
  }
  return edge;
}

/** A sheet's XML without the cells far from its table, and their addresses. Refuses a sheet that is still too large. */
export function withoutStrays(xml: string, fileName: string): { xml: string; strays: string[] } {
  const [rows, columns] = [new Map<number, number>(), new Map<number, number>()];
  const tally = (counts: Map<number, number>, place: number): unknown =>
    counts.set(place, (counts.get(place) ?? 0) + 1);
  let total = 0;
  for (const [, letters, row] of xml.matchAll(CELL)) {
    tally(rows, Number(row));
    tally(columns, columnNumber(letters));
    total++;
  }
  const [lastRow, lastColumn] = [edgeOf(rows, STRAY.rows, total), edgeOf(columns, STRAY.columns, total)];
  checkTableSize(fileName, lastRow, lastColumn);
  const strays: string[] = [];
  const hasStrays = [...rows.keys()].some((row) => row > lastRow) || [...columns.keys()].some((at) => at > lastColumn);
  if (!hasStrays) return { xml, strays };
  const kept = xml.replace(WHOLE_CELL, (cell, letters: string, row: string) => {
    if (Number(row) <= lastRow && columnNumber(letters) <= lastColumn) return cell;
    strays.push(letters + row);
    return '';
  });
  return { xml: kept, strays };
}
