// A first guess at what a file's columns are for, so that a newcomer can train at once. The user sees it and can change it.
import { type Column, findColumn, looseName, type Table } from './table.ts';
import { axisFrom, isCompactDate } from './time-axis.ts';

export interface Guess {
  inputs: string[];
  targets: string[];
  timeColumn?: string;
  sequenceColumn?: string;
  testColumns?: Record<string, string>;
}

const TIME = /^(t|time|timestamp|date|datetime|zeit|temps|elapsed|seconds?)($|[^a-z])/;
/** Names that can mean nothing but the time of the row, unlike "time to failure". */
const ONLY_TIME =
  /^(t|(unix|epoch|utc|open)?[ _]?(time|time[ _]?stamp)|ts|unix|epoch|date|datum|date[ _]?time|zeit|temps|year)([ _]?([[(].*|s|ms|utc|unix))?$/;
const COUNTER = /^(index|row|record|sample|step|k|n|no\.?|#|1|unnamed: 0|(minute|hour|day|week|month)s?)$/;
const SECONDS = /^([mµun]?s|sec(ond)?s?)$/i;
const SEQUENCE = /^(seq|sequence|series|run|trial|experiment|episode|batch|id)([ _-]?(id|no|number))?$/;
const TARGET = /^(y(est|train)?|out|output|target|label|class)($|[^a-z])/;
const ESTIMATION = /(est|train)$/i;
/** What tells classes apart may lie in any channel of a recording, so few are left out there. */
export const MOST_INPUTS = { usual: 16, classifying: 200 };
/** With fewer, words in the last column are more likely a remark on each run than what is to be predicted. */
const SEQUENCES_FOR_A_CLASS = 3;
/** Ids that no name gives away are looked for in the first few columns, and each must last for some rows. */
const COLUMNS_FOR_IDS = 3;
const FEWEST_STEPS = 4;
const ROWS_LOOKED_AT = 5000;

function head({ values }: Column): Float64Array {
  return values.subarray(0, ROWS_LOOKED_AT);
}

/** Of the steps in which the column changes, the share that go up. */
function risingShare(values: Float64Array): number {
  let [ups, downs] = [0, 0];
  for (let row = 1; row < values.length; row++) {
    if (values[row] > values[row - 1]) ups++;
    else if (values[row] < values[row - 1]) downs++;
  }
  return ups / (ups + downs);
}

function mostlyRises(column: Column): boolean {
  const values = head(column);
  return values.filter((value, row) => value > values[row - 1]).length > 0.6 * values.length;
}

function holdsDates(column: Column): boolean {
  // An id such as 201001 spells a date too, but keeps no order.
  return column.kind === 'date' || (isCompactDate(column) && Math.abs(risingShare(column.values) - 0.5) > 0.3);
}

/** The time column of a file that runs newest first. There is none if any time in it runs forwards. */
export function fallingTime(table: Table): Column | undefined {
  // A falling T is more likely a temperature.
  const isTime = (column: Column): boolean =>
    holdsDates(column) || (ONLY_TIME.test(looseName(column.name)) && !/^T(s|emps)?\b/.test(column.name));
  const shareOf = (column: Column): number =>
    column.kind === 'text' ? Number.NaN : risingShare(axisFrom(table, column).values);
  const possible = table.columns.filter((column) => isTime(column) || TIME.test(looseName(column.name)));
  const shares = possible.map(shareOf);
  if (table.rowCount < 3 || shares.some((share) => share > 0.9)) return undefined;
  return possible.find((column, index) => shares[index] < 0.1 && isTime(column));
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

/** Whether a column keeps one value throughout each sequence, and has fewer values than there are sequences. */
export function labelsSequences(target: Column, ids: Column, sequencesForALabel = 1): boolean {
  const labels = new Map<number, number>();
  for (const [row, label] of target.values.entries()) {
    if (Number.isNaN(label)) continue;
    if (!Number.isInteger(label) || (labels.get(ids.values[row]) ?? label) !== label) return false;
    labels.set(ids.values[row], label);
  }
  return sequencesForALabel * new Set(labels.values()).size < labels.size;
}

/** A column of any name that numbers or names stretches of rows, where another column gives each stretch a class. */
function idsByLayout(columns: Column[]): Column | undefined {
  const label = columns.find(({ name }) => TARGET.test(looseName(name))) ?? columns.findLast(({ labels }) => labels);
  if (!label) return undefined;
  return columns.slice(0, COLUMNS_FOR_IDS).find((column) => {
    const { kind, values } = column;
    if (column === label || kind === 'date' || !values.every(Number.isInteger)) return false;
    const ids = values.filter((id, row) => id !== values[row - 1]);
    const isLaidOut = FEWEST_STEPS * ids.length <= values.length && new Set(ids).size === ids.length;
    // Ids count up by one, unlike the levels of a stepped input.
    const counts = ids.every((id, at) => id === ids[0] + at);
    const hasClasses = (): boolean => new Set(label.values.filter(Number.isFinite)).size > 1;
    return (
      isLaidOut && (kind === 'text' || counts) && labelsSequences(label, column, SEQUENCES_FOR_A_CLASS) && hasClasses()
    );
  });
}

/** `ids` is the sequence column, if that is already known and has been left out of the table. */
export function guessColumns(table: Table, ids?: Column): Guess {
  const { columns } = table;
  const named = (pattern: RegExp): Column[] => columns.filter(({ name }) => pattern.test(looseName(name)));
  // An oscilloscope calls its time base X. Beside a single other column, an x is more likely the input.
  const counters = [...named(COUNTER), ...(columns.length > 2 ? named(/^x([ _-](axis|value))?$/) : [])];
  const counter = columns.length > 1 ? counters.find(risesEvenly) : undefined;
  const clocks = [...named(TIME), ...named(ONLY_TIME), ...columns.filter(({ unit = '' }) => SECONDS.test(unit))];
  const clock = clocks.find((column) => column.kind === 'number' && mostlyRises(column));
  const dates = columns.filter(holdsDates);
  const time = dates.find((column) => mostlyRises(axisFrom(table, column))) ?? clock ?? dates.at(0) ?? counter;
  const sequence =
    named(SEQUENCE).find((column) => new Set(head(column)).size <= head(column).length / 2) ??
    (ids ? undefined : idsByLayout(columns));

  const others = columns.filter((column) => ![time, clock, counter, sequence, ...dates].includes(column));
  const pairs = pairedColumns(others);
  const paired = pairs.length > 1 ? others.filter(({ name }) => pairs.some(([first]) => first === name)) : undefined;
  const signals = (paired ?? others).filter(isSignal);
  const byName = (paired ?? others).filter((column) => named(TARGET).includes(column));
  const [last, sequences] = [others.at(-1), ids ?? sequence];
  const isClass = (column: Column): boolean =>
    (column.labels?.length ?? 0) > 1 &&
    sequences !== undefined &&
    labelsSequences(column, sequences, SEQUENCES_FOR_A_CLASS);
  const labels = byName.find((column) => column.labels) ?? (last && !paired && isClass(last) ? last : undefined);
  const measured = signals.filter((column) => byName.includes(column));
  // A column "y" that never changes is still the one that was meant, and the user should hear what is wrong with it.
  const fallback = byName.length > 0 ? [byName[0]] : (signals.length > 0 ? signals : others).slice(-1);
  const targets = measured.length > 0 ? measured : labels ? [labels] : fallback;
  const isLabelling = sequences !== undefined && targets.some((column) => labelsSequences(column, sequences));
  const most = isLabelling ? MOST_INPUTS.classifying : MOST_INPUTS.usual;
  const inputs = signals.filter((column) => !targets.includes(column)).slice(0, most);
  return {
    // With nothing else to go by, a series is predicted from its own past.
    inputs: (inputs.length > 0 ? inputs : targets).map(({ name }) => name),
    targets: targets.map(({ name }) => name),
    timeColumn: time?.name,
    sequenceColumn: sequence?.name,
    testColumns: paired && Object.fromEntries(pairs),
  };
}

/** The times of the named or guessed time column, which are dates wherever it spells them or is half of them. */
export function timeAxisOf(table: Table, named?: string): Column | undefined {
  const name = named ?? guessColumns(table).timeColumn;
  const column = name === undefined ? undefined : findColumn(table, name);
  return column && axisFrom(table, column);
}
