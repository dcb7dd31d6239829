import type { Series } from '../data/series.ts';
import type { Port } from '../model/ports.ts';

/** Visits each step of a column that counts: measured, past the warm-up, and the last one if only that is scored. */
export function forEachScored(
  data: Series[],
  { port, column, warmup }: { port: Port; column: string; warmup: number },
  visit: (measured: number, sequence: number, step: number) => void,
): void {
  for (const [sequence, { columns, length }] of data.entries()) {
    const values = columns.get(column) ?? [];
    for (let step = Math.max(warmup, port.scoresLastOnly ? length - 1 : 0); step < values.length; step++) {
      if (!Number.isNaN(values[step])) visit(values[step], sequence, step);
    }
  }
}
