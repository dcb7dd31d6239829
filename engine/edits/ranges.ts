// The train, validation and test ranges as the panel shows and changes them.
import { sum } from '../collections.ts';
import { PARTS, type Part, remainder, testsElsewhere } from '../data/ranges.ts';
import { findColumn, type Table } from '../data/table.ts';
import type { DataSettings, RowRange } from '../project/data-settings.ts';

export interface Band {
  part: Part;
  range: RowRange;
}

export const PART_LABELS: Record<Part, string> = { train: 'Train', validation: 'Validation', test: 'Test' };

export const TEST_SHARE = 0.2;
/** A range snaps to the start of a sequence that is within this share of all rows. */
const SNAP_SHARE = 0.1;

export function snapToSequence(table: Table, sequenceColumn: string | undefined, row: number): number {
  const ids = sequenceColumn === undefined ? undefined : findColumn(table, sequenceColumn)?.values;
  for (let distance = 0; ids && distance <= SNAP_SHARE * table.rowCount; distance++) {
    for (const at of [row - distance, row + distance]) {
      if (at >= 0 && at <= table.rowCount && ids[at] !== ids[at - 1]) return at;
    }
  }
  return row;
}

export function defaultTestRange(table: Table, sequenceColumn?: string): RowRange | undefined {
  const from = snapToSequence(table, sequenceColumn, Math.round(table.rowCount * (1 - TEST_SHARE)));
  return from > 0 && from < table.rowCount ? [from, table.rowCount] : undefined;
}

/** The parts whose rows lie in the main table. */
function ownParts(data: DataSettings): Part[] {
  return PARTS.filter((part) => part !== 'test' || !testsElsewhere(data));
}

/** `heldOut` gives the number of rows that validation takes from so many of training, when it has no range. */
export function bandsOf(data: DataSettings, rowCount: number, heldOut: (trainingRows: number) => number): Band[] {
  const given = ownParts(data).flatMap((part) => (data[part] ? [{ part, range: data[part] }] : []));
  const others = given.filter(({ part }) => part !== 'train');
  const training = data.train
    ? [data.train]
    : remainder(
        rowCount,
        others.map(({ range }) => range),
      );
  let wanted = data.validation ? 0 : heldOut(sum(training.map(([from, to]) => to - from)));
  const bands = training.toReversed().flatMap(([from, to]): Band[] => {
    const cut = Math.max(from, to - wanted);
    wanted -= to - cut;
    return [
      { part: 'validation', range: [cut, to] },
      { part: 'train', range: [from, cut] },
    ];
  });
  return [...bands.reverse(), ...others].filter(({ range }) => range[0] < range[1]);
}

/** The longer of the stretches of `range` on either side of `taken`, if any is left. */
function outside([from, to]: RowRange, taken: RowRange): RowRange | undefined {
  const before: RowRange = [from, Math.min(to, taken[0])];
  const after: RowRange = [Math.max(from, taken[1]), to];
  const longer = before[1] - before[0] >= after[1] - after[0] ? before : after;
  return longer[0] < longer[1] ? longer : undefined;
}

/** Gives a part new rows. The other ranges make way, so that they never overlap. */
export function withRange(data: DataSettings, shown: Band[], { part, range }: Band): DataSettings {
  const changed = { ...data, [part]: range };
  if (part === 'test') changed.testShare = undefined;
  if (!ownParts(data).includes(part)) return changed;
  // Left to itself, validation would be cut from the end of the new range, which would then not be what was drawn.
  if (part === 'train') changed.validation ??= shown.findLast((band) => band.part === 'validation')?.range;
  for (const other of ownParts(data)) {
    const rows = changed[other];
    if (other !== part && rows) changed[other] = outside(rows, range);
  }
  return changed;
}
