// Which rows are for training, validation and testing. Quick enough for the app to call while a range is dragged.
import { plural, quote, UnrollError } from '../errors.ts';
import type { DataSettings, RowRange } from '../project/data-settings.ts';
import type { Table } from './table.ts';

export const PARTS = ['train', 'validation', 'test'] as const;
export type Part = (typeof PARTS)[number];

export function testsElsewhere({ testFile, testColumns }: DataSettings): boolean {
  return testFile !== undefined || Object.keys(testColumns ?? {}).length > 0;
}

function spell([from, to]: RowRange): string {
  return `[${from}, ${to})`;
}

export function checkRange(part: Part, range: RowRange, { name, rowCount }: Table): void {
  if (range[1] <= rowCount) return;
  throw new UnrollError(
    `The ${part} range ${spell(range)} runs past ${quote(name)}, which has ${plural(rowCount, 'row')}.`,
  );
}

/** The stretches of `[0, rowCount)` that none of the ranges covers. */
export function remainder(rowCount: number, taken: RowRange[]): RowRange[] {
  const free: RowRange[] = [];
  let next = 0;
  for (const [from, to] of [...taken.toSorted((a, b) => a[0] - b[0]), [rowCount, rowCount]]) {
    if (from > next) free.push([next, from]);
    next = Math.max(next, to);
  }
  return free;
}

/** The ranges within the main table. Without one of its own, training takes what the others leave. */
export function rangesIn(table: Table, data: DataSettings): Record<Part, RowRange[]> {
  const given = PARTS.flatMap((part) => {
    const range = part === 'test' && testsElsewhere(data) ? undefined : data[part];
    return range ? [{ part, range }] : [];
  });
  for (const [index, { part, range }] of given.entries()) {
    checkRange(part, range, table);
    const other = given.slice(0, index).find((earlier) => earlier.range[0] < range[1] && range[0] < earlier.range[1]);
    if (other) {
      const both = `${other.part} range ${spell(other.range)} and the ${part} range ${spell(range)}`;
      throw new UnrollError(`The ${both} overlap. A row can belong to only one of them.`);
    }
  }
  const of = (wanted: Part): RowRange[] => given.filter(({ part }) => part === wanted).map(({ range }) => range);
  const train = data.train ? of('train') : remainder(table.rowCount, [...of('validation'), ...of('test')]);
  return { train, validation: of('validation'), test: of('test') };
}
