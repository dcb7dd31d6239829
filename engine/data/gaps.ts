// Blank cells. They are named, interpolated or cut out as the user says, and never filled unasked.

import type { DataSettings } from '../project/data-settings.ts';
import { DataError } from './data-error.ts';
import type { NodeColumn } from './node-columns.ts';
import { listRows, type Piece, slicePiece } from './pieces.ts';
import { placeOf, type Table } from './table.ts';

/** Draws a line across each gap that has a value on both sides. A label has no in-between, so it is held. */
function interpolated(values: Float64Array, isLabel: boolean): Float64Array {
  const filled = values.slice();
  let before = -1;
  for (let after = 0; after < values.length; after++) {
    if (Number.isNaN(values[after])) continue;
    for (let step = before + 1; before >= 0 && step < after; step++) {
      const share = isLabel ? 0 : (step - before) / (after - before);
      filled[step] = values[before] + share * (values[after] - values[before]);
    }
    before = after;
  }
  return filled;
}

function unbrokenParts(piece: Piece, needed: Float64Array[]): Piece[] {
  const parts: Piece[] = [];
  let from = 0;
  for (let step = 0; step <= piece.rows.length; step++) {
    if (step < piece.rows.length && !needed.some((values) => Number.isNaN(values[step]))) continue;
    if (step > from) parts.push(slicePiece(piece, from, step));
    from = step + 1;
  }
  return parts;
}

/** Blanks at either end have nothing to interpolate between, so those rows are left out under both remedies. */
export function mendGaps(table: Table, piece: Piece, columns: NodeColumn[], remedy: DataSettings['gaps']): Piece[] {
  const hasGap = columns.map(({ everyStep }, index) => everyStep && piece.values[index].includes(Number.NaN));
  const first = hasGap.indexOf(true);
  if (first < 0) return [piece];
  if (!remedy) {
    const blank = piece.rows.filter((_, step) => Number.isNaN(piece.values[first][step]));
    const problem = `${columns[first].subject} has no value on ${listRows(table, Array.from(blank))}.`;
    throw new DataError(`${problem} Interpolate across the gaps, or split the data there.`, 'gaps');
  }
  const values = piece.values.map((column, index) =>
    hasGap[index] && remedy === 'interpolate' ? interpolated(column, columns[index].isLabel) : column,
  );
  const filled = piece.values.map((column, index) => {
    const earlier = piece.filled?.[index];
    if (column === values[index]) return earlier;
    return Uint8Array.from(column, (value, step) => (Number.isNaN(value) ? 1 : (earlier?.[step] ?? 0)));
  });
  return unbrokenParts(
    { ...piece, values, filled },
    values.filter((_, index) => hasGap[index]),
  );
}

/** A sequence that is scored at its last step needs a target there. Under either remedy, one without is left out. */
export function hasLastTarget(
  table: Table,
  piece: Piece,
  columns: NodeColumn[],
  remedy: DataSettings['gaps'],
): boolean {
  const last = piece.rows.length - 1;
  const blank = columns.find((_, index) => Number.isNaN(piece.values[index][last]));
  if (!blank || remedy) return !blank;
  const problem = `${blank.subject} has no value on ${placeOf(table, piece.rows[last])}, the last step of its sequence.`;
  throw new DataError(`${problem} Either remedy for gaps leaves such a sequence out.`, 'gaps');
}
