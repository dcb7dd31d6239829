// A first guess at what a file's columns are for, so that a newcomer can train at once. The user sees it and can change it.
import { type Column, findColumn, looseName, type Table } from './table.ts';

export interface Guess {
  inputs: string[];
  targets: string[];
  timeColumn?: string;
  sequenceColumn?: string;
  testColumns?: Record<string, string>;
}

const TIME = /^(t|time|timestamp|date|datetime|zeit|temps|elapsed|seconds?)($|[^a-z])/;
const COUNTER = /^(index|row|sample|step|k|n|no\.?|#|1)$/;
const SEQUENCE = /^(seq|sequence|series|run|trial|experiment|episode|batch|id)([ _-]?(id|no|number))?$/;
const TARGET = /^(y(est|train)?|out|output|target|label|class)($|[^a-z])/;
const ESTIMATION = /(est|train)$/i;
const MOST_INPUTS = 16;
const ROWS_LOOKED_AT = 5000;

function head({ values }: Column): Float64Array {
  return values.subarray(0, ROWS_LOOKED_AT);
}

function mostlyRises(column: Column): boolean {
  const values = head(column);
  return values.filter((value, row) => value > values[row - 1]).length > 0.6 * values.length;
}

function risesEvenly(column: Column): boolean {
  const values = head(column);
  const step = values[1] - values[0];
  return step > 0 && values.every((value, row) => row === 0 || Math.abs(value - values[row - 1] - step) < step / 10);
}

function isSignal(column: Column): boolean {
  const filled = head(column).filter(Number.isFinite);
  const first = column.values.find(Number.isFinite);
  const varies = column.values.some((value) => value !== first && !Number.isNaN(value));
  return column.kind === 'number' && filled.length > head(column).length / 2 && varies;
}

/** Pairs such as `uEst` and `uVal`, or `y_train` and `y_test`. */
function pairedColumns(columns: Column[]): [string, string][] {
  return columns.flatMap(({ name }): [string, string][] => {
    const stem = looseName(name.replace(ESTIMATION, ''));
    const partner = columns.find((other) => [`${stem}val`, `${stem}test`].includes(looseName(other.name)));
    return partner && partner.name !== name && ESTIMATION.test(name) ? [[name, partner.name]] : [];
  });
}

export function guessColumns({ columns }: Table): Guess {
  const named = (pattern: RegExp): Column[] => columns.filter(({ name }) => pattern.test(looseName(name)));
  const counter = columns.length > 1 ? named(COUNTER).find(risesEvenly) : undefined;
  const clock = named(TIME).find((column) => column.kind === 'number' && mostlyRises(column));
  const dates = columns.filter(({ kind }) => kind === 'date');
  const time = dates.find(mostlyRises) ?? clock ?? dates.at(0) ?? counter;
  const sequence = named(SEQUENCE).find((column) => new Set(head(column)).size <= head(column).length / 2);

  const others = columns.filter((column) => ![time, clock, counter, sequence].includes(column));
  const pairs = pairedColumns(others);
  const paired = pairs.length > 1 ? others.filter(({ name }) => pairs.some(([first]) => first === name)) : undefined;
  const signals = (paired ?? others).filter(isSignal);
  const byName = (paired ?? others).filter((column) => named(TARGET).includes(column));
  const labels = byName.find(({ kind }) => kind === 'text');
  const measured = signals.filter((column) => byName.includes(column));
  const fallback = (signals.length > 0 ? signals : others).slice(-1);
  const targets = measured.length > 0 ? measured : labels ? [labels] : fallback;
  const inputs = signals.filter((column) => !targets.includes(column)).slice(0, MOST_INPUTS);
  return {
    // With nothing else to go by, a series is predicted from its own past.
    inputs: (inputs.length > 0 ? inputs : targets).map(({ name }) => name),
    targets: targets.map(({ name }) => name),
    timeColumn: time?.name,
    sequenceColumn: sequence?.name,
    testColumns: paired && Object.fromEntries(pairs),
  };
}

/** The named or guessed time column. */
export function timeAxisOf(table: Table, named?: string): Column | undefined {
  const name = named ?? guessColumns(table).timeColumn;
  return name === undefined ? undefined : findColumn(table, name);
}
