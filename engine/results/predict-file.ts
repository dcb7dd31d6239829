// Uses a trained model on a file that it has not seen. The file needs the model's inputs, but not its targets.
import type { Backend } from '../backends/backend.ts';
import { required } from '../collections.ts';
import { guessColumns, timeAxisOf } from '../data/guess.ts';
import { requireColumn } from '../data/node-columns.ts';
import { sequencesOf } from '../data/pieces.ts';
import type { Run, Series } from '../data/series.ts';
import { type Column, cellText, findColumn, rowsInFileOrder, type Table } from '../data/table.ts';
import { wholeSeries } from '../data/whole-series.ts';
import { writeCsv } from '../data/write-csv.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import { Network } from '../model/network.ts';
import type { Port } from '../model/ports.ts';
import { type Simulation, simulate } from '../model/simulate.ts';
import { nodesOfType, type Project } from '../project/schema.ts';

/** One target. Its arrays have a value for each of the table's rows, and NaN where there is no prediction. */
export interface PredictedColumn {
  name: string;
  /** In the data's units, or the position of the most likely class. */
  values: Float64Array;
  classes?: string[];
  /** How likely the model finds the class that it chose. */
  probability?: Float64Array;
  /** Whether only the last row of each sequence has a prediction. */
  lastOnly: boolean;
}

export interface FilePrediction {
  columns: PredictedColumn[];
  time?: Column;
  sequence?: Column;
  /** The rows that should have a prediction but could not be given one. */
  missed: number;
  /** Whether the model read the very targets that it predicts, so that this is no free run. */
  readsAnswer: boolean;
}

/** The columns that a file must have. A model that reads only its own targets needs those, to start from. */
export function neededColumns(project: Project): string[] {
  const [inputs, targets] = (['input', 'output'] as const).map((type) => [
    ...new Set(nodesOfType(project, type).flatMap(({ columns }) => columns)),
  ]);
  const outside = inputs.filter((name) => !targets.includes(name));
  return outside.length > 0 ? outside : inputs.length > 0 ? inputs : targets;
}

export function hasNeededColumns(project: Project, table: Table): boolean {
  return neededColumns(project).every((name) => findColumn(table, name));
}

/** Runs each of the file's sequences freely from the default state, after the project's warm-up. */
export function predictFile(project: Project, table: Table, backend: Backend): FilePrediction {
  for (const name of neededColumns(project)) requireColumn(table, name, 'The model');
  const { timeColumn, sequenceColumn } = project.data ?? {};
  const time = timeAxisOf(table, timeColumn) ?? timeAxisOf(table);
  // Dates that can be read in two ways must not reach the CSV as a guess.
  if (time?.doubt) requireColumn(table, time.name, 'The time axis');
  const sequence = sequenceColumnOf(table, sequenceColumn, project);
  const sequences = sequencesOf(table, sequence?.name);
  const settled = { ...project, data: { ...project.data, sequenceColumn: sequence?.name } };
  // The whole table comes first in any case, so that a message counts rows from the start of the file.
  const whole = wholeSeries(settled, table);
  const series = sequences.length > 1 ? sequences.map((rows) => wholeSeries(settled, pickRows(table, rows))) : [whole];

  const network = new Network(project, backend);
  try {
    const runs = simulate(network, series, { warmup: trainingSettings(project).warmup });
    const columns = network.ports.outputs.flatMap((port) => columnsOf(port, runs, sequences, table.rowCount));
    const missed = columns.map(
      ({ values, lastOnly }) => (lastOnly ? sequences.length : table.rowCount) - values.filter(Number.isFinite).length,
    );
    return { columns, time, sequence, missed: Math.max(...missed), readsAnswer: network.feedback === 'answer' };
  } finally {
    network.dispose();
  }
}

/** A model that was trained on built-in sequences names no column for them, so the file's own is looked for. */
function sequenceColumnOf(table: Table, named: string | undefined, project: Project): Column | undefined {
  const isBuiltIn = project.data?.source?.type !== 'file';
  const name = named ?? table.sequenceColumn ?? (isBuiltIn ? guessColumns(table).sequenceColumn : undefined);
  return name === undefined ? undefined : findColumn(table, name);
}

/** The whole table as one series, in which every sequence is a run that starts from the default state. */
export function seriesBySequence(project: Project, table: Table, whole: Series): Series {
  const sequences = sequencesOf(table, sequenceColumnOf(table, project.data?.sequenceColumn, project)?.name);
  if (sequences.length < 2) return whole;
  const runs = sequences.flatMap((rows): Run[] => {
    const series = wholeSeries(project, pickRows(table, rows));
    if (!series.runs) return [{ series, rows, steps: rows.map((_, step) => step) }];
    return series.runs.map((run) => ({ ...run, rows: run.rows.map((at) => rows[at]) }));
  });
  return { ...whole, runs };
}

/** One sequence as a table of its own, so that a gap is never filled from another sequence. */
function pickRows(table: Table, rows: Uint32Array): Table {
  const columns = table.columns.map((column): Column => {
    const values = Float64Array.from(rows, (row) => column.values[row]);
    if (!column.unreadable) return { ...column, values };
    const odd = [...rows.keys()].filter((at) => Number.isNaN(values[at]) && cellText(column, rows[at]) !== '');
    const unreadable = { rows: Uint32Array.from(odd), texts: odd.map((at) => cellText(column, rows[at])) };
    return { ...column, values, unreadable };
  });
  const { file } = table;
  return {
    ...table,
    rowCount: rows.length,
    columns,
    file: file && { ...file, lines: rows.map((row) => file.lines[row]) },
  };
}

function columnsOf(port: Port, runs: Simulation[], sequences: Uint32Array[], rowCount: number): PredictedColumn[] {
  const { node, width, scales, classes, scoresLastOnly: lastOnly } = port;
  const byRow = (pick: (outputs: Float64Array) => number): Float64Array => {
    const column = new Float64Array(rowCount).fill(Number.NaN);
    for (const [index, rows] of sequences.entries()) {
      const { values } = required(runs[index].outputs.get(node), `output ${node}`);
      for (let step = lastOnly ? rows.length - 1 : 0; step < rows.length; step++) {
        const outputs = values.subarray(step * width, (step + 1) * width);
        if (outputs.every(Number.isFinite)) column[rows[step]] = pick(outputs);
      }
    }
    return column;
  };
  if (!classes)
    return scales.map(({ column }, unit) => ({ name: column, values: byRow((all) => all[unit]), lastOnly }));
  const values = byRow((all) => all.indexOf(Math.max(...all)));
  return [{ name: scales[0].column, values, classes, probability: byRow((all) => Math.max(...all)), lastOnly }];
}

type Field = [name: string, cells: (string | number)[]];

function fieldOf(column: Column, rows: number[], name = column.name): Field {
  return [name, rows.map((row) => (column.kind === 'number' ? column.values[row] : cellText(column, row)))];
}

/** The sequence of each of these rows, and what is predicted and measured there. */
function fieldsAt(rows: number[], table: Table, { columns, sequence }: FilePrediction): Field[] {
  const fields = sequence ? [fieldOf(sequence, rows)] : [];
  for (const { name, values, classes, probability } of columns) {
    const measured = findColumn(table, name);
    fields.push([`${name} predicted`, rows.map((row) => (classes ? (classes[values[row]] ?? '') : values[row]))]);
    if (probability) fields.push([`${name} probability`, rows.map((row) => probability[row])]);
    if (measured) fields.push(fieldOf(measured, rows, `${name} measured`));
  }
  return fields;
}

function csvOf(fields: Field[]): string {
  return writeCsv(
    fields.map(([name]) => name),
    fields.map(([, cells]) => cells),
  );
}

/** One line for each of the file's data rows, in the file's order. */
export function predictionCsv(table: Table, prediction: FilePrediction): string {
  const order = Array.from(rowsInFileOrder(table));
  const place: Field = prediction.time ? fieldOf(prediction.time, order) : ['row', [...order.keys()]];
  return csvOf([place, ...fieldsAt(order, table, prediction)]);
}

/** The last row of each sequence, which is where a model that labels whole sequences gives its answer. */
export function lastRows(table: Table, { sequence }: FilePrediction): number[] {
  return sequencesOf(table, sequence?.name).map((rows) => rows[rows.length - 1]);
}

/** Named columns, with a cell for each sequence. */
export function sequenceFields(table: Table, prediction: FilePrediction): Field[] {
  return fieldsAt(lastRows(table, prediction), table, prediction);
}

export function sequenceCsv(table: Table, prediction: FilePrediction): string {
  return csvOf(sequenceFields(table, prediction));
}
