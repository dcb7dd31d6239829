// The library's way into the search: plain columns in, trained projects out.
import { isRecord } from '../collections.ts';
import { type Column, numberColumn, type Table, textColumn } from '../data/table.ts';
import { plural, quote, UnrollError } from '../errors.ts';
import type { Found } from '../search/leaderboard.ts';
import { prepareSearch } from '../search/prepare.ts';
import type { Request, Settings } from '../search/problem.ts';
import { type SearchOptions, search } from '../search/search.ts';

export interface FindOptions extends Request, Pick<SearchOptions, 'signal' | 'onProgress'> {}

export interface FindResult extends Found {
  /** As given or guessed. */
  settings: Settings;
  /** A sentence for each guess. */
  guesses: string[];
}

type Values = ArrayLike<number> | ArrayLike<string> | ArrayLike<Date>;

function columnOf(name: string, values: Values): Column {
  const cells: unknown[] = Array.from<unknown>(values);
  if (cells.every((cell) => typeof cell === 'string')) return textColumn(name, cells.length, (row) => cells[row]);
  if (cells.every((cell) => cell instanceof Date)) {
    return { name, kind: 'date', values: Float64Array.from(cells, (date) => date.getTime() / 1000) };
  }
  const bad = cells.findIndex((cell) => typeof cell !== 'number' || Math.abs(cell) === Number.POSITIVE_INFINITY);
  if (bad < 0) return numberColumn(name, Float64Array.from(cells, Number));
  throw new UnrollError(
    `Column ${quote(name)} has ${quote(String(cells[bad]))} at step ${bad}. ` +
      'Give only finite numbers (NaN for a blank), only strings, or only dates.',
  );
}

function tableOf(data: Record<string, Values>): Table {
  const columns = isRecord(data) ? Object.entries(data).map(([name, values]) => columnOf(name, values ?? [])) : [];
  const rowCount = columns[0]?.values.length ?? 0;
  if (rowCount === 0) throw new UnrollError('The data is empty. Give columns by name, as in { u: [...], y: [...] }.');
  const odd = columns.find(({ values }) => values.length !== rowCount);
  if (!odd) return { name: 'data', rowCount, columns };
  const count = plural(odd.values.length, 'value');
  throw new UnrollError(`Column ${quote(odd.name)} has ${count}, but the first has ${rowCount}.`);
}

/** Searches on the calling thread, and gives what `unroll fit` would for the same data and seed. */
export async function findModel(
  data: Record<string, Values>,
  { signal, onProgress, ...request }: FindOptions = {},
): Promise<FindResult> {
  const problem = prepareSearch(tableOf(data), request);
  const found = await search(problem, { signal, onProgress });
  return { ...found, settings: problem.settings, guesses: problem.guesses.map(({ text }) => text) };
}
