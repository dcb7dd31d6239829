// `unroll run --forecast`.
import { requireColumn } from '../engine/data/node-columns.ts';
import { sequencesOf } from '../engine/data/pieces.ts';
import { runsOf, type Series, sliceSeries } from '../engine/data/series.ts';
import type { Table } from '../engine/data/table.ts';
import { plural, quote } from '../engine/errors.ts';
import type { Network } from '../engine/model/network.ts';
import { columnsOf } from '../engine/model/ports.ts';
import type { DataSettings } from '../engine/project/data-settings.ts';
import { type Forecast, type ForecastColumn, forecast, spelled } from '../engine/results/forecast.ts';
import { bareForecastCsv, forecastCsv, futureInputs, inputsFrom } from '../engine/results/forecast-files.ts';
import { forecastTimes, spelledTimes } from '../engine/results/forecast-times.ts';
import { namingFlags, readDataFile } from './data.ts';

export interface ForecastOptions {
  future?: string;
  band?: boolean;
  json?: boolean;
}

interface Loaded {
  series: Series;
  table: Table;
  data: DataSettings;
}

/** A forecaster takes the file's last sequence, up to its last measured target. Any other model takes every row. */
function historyFor({ project, ports }: Network, { series, table, data }: Loaded): Series {
  let history = runsOf(series).at(-1) ?? series;
  if (!project.forecast) return history;
  const sequences = sequencesOf(table, data.sequenceColumn);
  if (sequences.length > 1) {
    console.error(`${table.name} has ${plural(sequences.length, 'sequence')}. The last one is forecast.`);
    const rows = sequences[sequences.length - 1];
    const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
    const columns = new Map([...series.columns].map(([name, values]) => [name, pick(values)]));
    history = { start: rows[0], length: rows.length, columns };
  }
  const ends = columnsOf(ports.outputs).map((name) => history.columns.get(name)?.findLastIndex(Number.isFinite) ?? -1);
  return sliceSeries(history, 0, Math.max(...ends) + 1 || history.length);
}

export async function printForecast(
  network: Network,
  loaded: Loaded,
  horizon: number,
  options: ForecastOptions,
): Promise<void> {
  const { project } = network;
  const { table, data } = loaded;
  if (project.forecast) for (const name of columnsOf(network.ports.outputs)) requireColumn(table, name, 'A forecast');
  const history = historyFor(network, loaded);
  const times = forecastTimes(table, data, history, horizon);
  const futureTable = options.future === undefined ? undefined : await readDataFile(options.future);
  const hasOwnFuture = project.forecast && data.sequenceColumn === undefined && data.unevenTimes !== 'resample';
  const future = namingFlags(() => {
    if (futureTable) return futureInputs(project, futureTable, times);
    return hasOwnFuture ? inputsFrom(project, table, history.start + history.length) : undefined;
  });

  const result = forecast(network, history, horizon, future);
  for (const assumption of result.assumptions) console.error(assumption);
  for (const { name, divergesAt } of result.columns.filter((column) => column.divergesAt !== undefined)) {
    console.error(`warning: The forecast of ${quote(name)} diverges after ${divergesAt} steps.`);
  }
  if (options.json) console.log(JSON.stringify({ ...asJson(result), times: times && spelledTimes(times) }));
  else if (options.band) process.stdout.write(forecastCsv(result, times));
  else {
    process.stdout.write(bareForecastCsv(result));
    if (project.forecast) console.error('Add --band for the dates and an 80% band.');
  }
}

/** Where there is no band, its edges are null. */
function asJson({ columns }: Forecast): object {
  const byColumn = (pick: (column: ForecastColumn) => unknown[] | undefined): object =>
    Object.fromEntries(columns.map((column) => [column.name, pick(column) ?? column.values.map(() => null)]));
  return {
    forecast: byColumn(spelled),
    lower: byColumn(({ band }) => band?.lower),
    upper: byColumn(({ band }) => band?.upper),
  };
}
