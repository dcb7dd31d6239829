// Columns that never change, from which nothing can be learned.
import { quote } from '../errors.ts';
import type { Series } from './series.ts';

/** The one value that a column has wherever it is filled: NaN if it is all blank, and undefined if it changes. */
export function constantOf(series: Series[], column: string): number | undefined {
  let first = Number.NaN;
  for (const { columns } of series) {
    for (const value of columns.get(column) ?? []) {
      if (Number.isNaN(first)) first = value;
      else if (value !== first && !Number.isNaN(value)) return undefined;
    }
  }
  return first;
}

/** As a sequence's label does, when it is written on every row. */
export function repeatsOneValue({ columns }: Series, column: string): boolean {
  const measured = (columns.get(column) ?? new Float64Array()).filter((value) => !Number.isNaN(value));
  return measured.length > 1 && measured.every((value) => value === measured[0]);
}

/** Says so if one of the targets never changes. */
export function constantTargetWarning(train: Series[], targets: string[], classes?: string[]): string | undefined {
  for (const target of targets) {
    const value = constantOf(train, target);
    if (value === undefined) continue;
    const always = Number.isNaN(value) ? 'blank' : (classes?.[value] ?? value);
    return `${quote(target)} is ${always} in every training row, so there is nothing to predict.`;
  }
  return undefined;
}
