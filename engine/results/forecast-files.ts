// What goes into a forecast from a file, and what comes out of it as one.
import { range } from '../collections.ts';
import { timeAxisOf } from '../data/guess.ts';
import { nodeColumn } from '../data/node-columns.ts';
import { type Column, findColumn, placeOf, type Table } from '../data/table.ts';
import { writeCsv } from '../data/write-csv.ts';
import { quote, UnrollError } from '../errors.ts';
import { nodesOfType, type Project } from '../project/schema.ts';
import { type Forecast, spelled } from './forecast.ts';
import { spelledTimes } from './forecast-times.ts';
import type { Paths } from './look-ahead.ts';

/** The inputs that a table gives from row `from` on. An input ends where only blanks are left. */
export function inputsFrom(project: Project, table: Table, from: number): Paths {
  const targets = nodesOfType(project, 'output').flatMap(({ columns }) => columns);
  const future: Paths = new Map();
  for (const node of nodesOfType(project, 'input')) {
    for (const name of node.columns.filter((column) => !targets.includes(column) && findColumn(table, column))) {
      const { values, subject } = nodeColumn(table, node, name);
      const given = values.slice(from, values.findLastIndex(Number.isFinite) + 1);
      const blank = given.findIndex(Number.isNaN);
      if (blank >= 0) throw new UnrollError(`${subject} has no number on ${placeOf(table, from + blank)}. Fill it in.`);
      if (given.length > 0) future.set(name, given);
    }
  }
  return future;
}

/** The coming inputs, from a file of their own. If it has times, it is read from the forecast's `times` on. */
export function futureInputs(project: Project, table: Table, times?: Column): Paths {
  const own = times && timeAxisOf(table, times.name);
  let from = 0;
  if (own && own.kind === times.kind) {
    const slack = Math.abs(own.values[1] - own.values[0]) / 2 || 0;
    from = own.values.findIndex((time) => Math.abs(time - times.values[0]) <= slack);
    if (from < 0) {
      throw new UnrollError(
        `The forecast begins at ${spelledTimes(times)[0]}, but ${quote(table.name)} has no row for that time. ` +
          `Add it, or leave out the column ${quote(own.name)}.`,
      );
    }
  }
  const future = inputsFrom(project, table, from);
  if (future.size > 0) return future;
  const wanted = nodesOfType(project, 'input').flatMap(({ columns }) => columns.map(quote));
  const fix = wanted.length > 0 ? `It needs a column such as ${wanted[0]}.` : 'This model has none.';
  throw new UnrollError(`${quote(table.name)} gives no future values of the model's inputs. ${fix}`);
}

/** A column for each target, and nothing else. */
export function bareForecastCsv({ columns }: Forecast): string {
  return writeCsv(
    columns.map(({ name }) => name),
    columns.map(spelled),
  );
}

/** The time, or else the timestep, and then each target with the edges of its band. */
export function forecastCsv({ from, columns }: Forecast, times?: Column): string {
  const steps = range(columns[0].values.length).map((step) => from + step);
  const fields: [string, (string | number)[]][] = [times ? [times.name, spelledTimes(times)] : ['timestep', steps]];
  for (const column of columns) {
    const { name, band } = column;
    fields.push([name, spelled(column)]);
    if (band) fields.push([`${name} lower`, band.lower], [`${name} upper`, band.upper]);
  }
  return writeCsv(
    fields.map(([name]) => name),
    fields.map(([, cells]) => cells),
  );
}
