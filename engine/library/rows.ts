// Plain arrays, as the library's users write them, to series.
import type { Series } from '../data/series.ts';
import { plural, quote, UnrollError } from '../errors.ts';
import { columnsOf, distinctColumns, type Port, type Ports } from '../model/ports.ts';

/** Whole columns by name. A column of labels holds positions in its node's `classes`. */
export type Columns = Record<string, ArrayLike<number>>;

/** `rows` is `[step][column]`. */
export function seriesFromRows(inputs: Port[], rows: number[][], place: string): Series {
  const names = distinctColumns(inputs);
  const bad = rows.findIndex((row) => row?.length !== names.length);
  if (bad >= 0) {
    const found = Array.isArray(rows[bad]) ? `has ${plural(rows[bad].length, 'value')}` : 'is not a list';
    throw new UnrollError(
      `${place}, step ${bad} ${found}, but the model takes ${names.length}: ${names.map(quote).join(', ') || 'it has no input node'}.`,
    );
  }
  const columns = Object.fromEntries(names.map((name, unit) => [name, rows.map((row) => row[unit])]));
  return { ...seriesFromColumns({ inputs, outputs: [] }, columns, place), length: rows.length };
}

export function seriesFromColumns({ inputs, outputs }: Ports, given: Columns, place: string): Series {
  const entries = Object.entries(given);
  const length = entries[0]?.[1].length ?? 0;
  const columns = new Map<string, Float64Array>();
  for (const [name, values] of entries) {
    const port = [...inputs, ...outputs].find((candidate) => columnsOf([candidate]).includes(name));
    if (!port) continue;
    if (values.length !== length) {
      throw new UnrollError(
        `${place}: column ${quote(name)} has ${plural(values.length, 'value')}, but the first has ${length}.`,
      );
    }
    const classes = port.classes?.length;
    const isGood = (value: number): boolean =>
      (columnsOf(outputs).includes(name) && Number.isNaN(value)) ||
      (classes ? Number.isInteger(value) && value >= 0 && value < classes : Number.isFinite(value));
    const bad = Array.from(values).findIndex((value) => !isGood(value));
    if (bad >= 0) {
      const wanted = classes ? `a class from 0 to ${classes - 1}` : 'a finite number';
      throw new UnrollError(
        `${place}, step ${bad}: column ${quote(name)} must be ${wanted}, not ${quote(String(values[bad]))}.`,
      );
    }
    columns.set(name, Float64Array.from(values));
  }
  return { start: 0, length, columns };
}
