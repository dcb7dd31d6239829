// Guesses which task a table poses, and which columns take part. Whatever the request gives is kept.
import { median } from '../collections.ts';
import { guessColumns, labelsSequences } from '../data/guess.ts';
import { type Column, findColumn, type Table } from '../data/table.ts';
import { inWords, plural, quote, suggest, UnrollError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { DataSettings } from '../project/data-settings.ts';
import type { Guess, Request, Settings, TaskName } from './problem.ts';

/** Rows this far apart come from a calendar rather than from a rig. */
const SECONDS_IN_A_WEEK = 7 * 86_400;
/** Closer rows with blanks at the end are more likely a log that was cut off than a plan for the future. */
const SECONDS_IN_AN_HOUR = 3600;
const ROWS_LOOKED_AT = 5000;

export function listed(names: string[]): string {
  return inWords(names.map(quote));
}

function columnNamed(table: Table, name: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  const names = table.columns.map((other) => other.name);
  const hint = suggest(name, names) || ` Its columns are ${listed(names.slice(0, 20))}.`;
  throw new UnrollError(`${quote(table.name)} has no column ${quote(name)}.${hint}`);
}

function followsCalendar(time: Column | undefined, seconds: number): boolean {
  if (time?.kind !== 'date') return false;
  const dates = Array.from(time.values.subarray(0, ROWS_LOOKED_AT)).filter(Number.isFinite);
  return median(dates.slice(1).map((date, row) => date - dates[row])) >= seconds;
}

/** Whether the file ends in rows that give the inputs' future, and has no other blanks. */
function endsInFuture(table: Table, inputs: string[], targets: string[]): boolean {
  const columnsOf = (names: string[]): Float64Array[] => names.map((name) => columnNamed(table, name).values);
  const end = Math.max(...columnsOf(targets).map((values) => values.findLastIndex(Number.isFinite) + 1));
  const isFilled = columnsOf([...inputs, ...targets]).every((values) => values.subarray(0, end).every(Number.isFinite));
  return isFilled && end > 0 && end < table.rowCount;
}

function guessTask(table: Table, request: Request, inputs: string[], target: Column): [TaskName, string] {
  const { sequenceColumn = table.sequenceColumn, timeColumn } = request.data ?? {};
  const ids = sequenceColumn === undefined ? undefined : findColumn(table, sequenceColumn);
  if (target.kind === 'text' || (ids && labelsSequences(target, ids))) {
    return ['classify', `${quote(target.name)} holds labels`];
  }
  if (request.season !== undefined || request.horizon !== undefined) {
    return ['forecast', 'a season or a horizon is given'];
  }
  if (inputs.length === 0) return ['forecast', 'no other column could drive the target'];
  const time = timeColumn === undefined || request.warmup !== undefined ? undefined : findColumn(table, timeColumn);
  if (followsCalendar(time, SECONDS_IN_A_WEEK)) return ['forecast', 'the rows are a week or more apart'];
  if (followsCalendar(time, SECONDS_IN_AN_HOUR) && endsInFuture(table, inputs, [target.name])) {
    return ['forecast', 'the dates go on after the target ends'];
  }
  return ['simulate', 'there are inputs that may drive the target'];
}

function classesOf(column: Column): string[] {
  const numbers = (): Float64Array => Float64Array.from(new Set(column.values)).filter(Number.isFinite).sort();
  const classes = column.labels?.toSorted() ?? Array.from(numbers(), String);
  if (classes.length >= 2 && classes.length <= LIMITS.size) return classes;
  const found = plural(classes.length, 'different value');
  throw new UnrollError(`Column ${quote(column.name)} has ${found}. Labels need between 2 and ${LIMITS.size}.`);
}

/** The `data` section with the time, sequence and test columns filled in. */
function guessData(table: Table, given: DataSettings, used: string[], guesses: Guess[]): DataSettings {
  const { timeColumn, sequenceColumn, testColumns } = guessColumns(table);
  const data = { ...given };
  if (data.timeColumn === undefined && timeColumn !== undefined && !used.includes(timeColumn)) {
    data.timeColumn = timeColumn;
    guesses.push({ setting: 'timeColumn', text: `Time is in ${quote(timeColumn)}.` });
  }
  if (data.sequenceColumn === undefined && sequenceColumn !== undefined && !used.includes(sequenceColumn)) {
    data.sequenceColumn = sequenceColumn;
    guesses.push({ setting: 'sequenceColumn', text: `Sequences are told apart by ${quote(sequenceColumn)}.` });
  }
  const hasTestSet = data.test ?? data.testFile ?? data.testShare ?? data.testColumns;
  if (!hasTestSet && testColumns && used.every((name) => Object.hasOwn(testColumns, name))) {
    data.testColumns = testColumns;
    guesses.push({ setting: 'testColumns', text: `The test set is in ${listed(Object.values(testColumns))}.` });
  }
  return data;
}

export function guessSettings(table: Table, request: Request): { settings: Settings; guesses: Guess[] } {
  const spelled = (names?: string[]): string[] | undefined =>
    names && [...new Set(names.map((name) => columnNamed(table, name).name))];
  const [givenInputs, givenTargets] = [spelled(request.inputs), spelled(request.targets)];
  const { timeColumn, sequenceColumn = table.sequenceColumn, testColumns = {} } = request.data ?? {};
  const reserved = [timeColumn, sequenceColumn, ...Object.values(testColumns)].map(
    (name) => name && findColumn(table, name)?.name,
  );
  const ids = sequenceColumn === undefined ? undefined : findColumn(table, sequenceColumn);
  const guessWithout = (names: string[] = []): ReturnType<typeof guessColumns> =>
    guessColumns(
      { ...table, columns: table.columns.filter(({ name }) => ![...reserved, ...names].includes(name)) },
      ids,
    );

  const targets = givenTargets ?? guessWithout(givenInputs).targets;
  if (targets.length === 0) throw new UnrollError('No column is left to predict. Name at least one target.');
  const others = guessWithout();
  // A column that is named like an output is a result of the plant, so it is not taken to drive another output.
  const offered = others.targets.some((name) => targets.includes(name)) ? [] : others.targets;
  const possible = (givenInputs ?? [...others.inputs, ...offered]).filter((name) => !targets.includes(name));
  const candidates = [...new Set(possible)].filter((name) => givenInputs ?? columnNamed(table, name).kind === 'number');

  const guesses: Guess[] = [];
  const data = guessData(table, request.data ?? {}, [...candidates, ...targets], guesses);
  const target = columnNamed(table, targets[0]);
  const [guessedTask, reason] = guessTask(table, { ...request, data }, candidates, target);
  const { task = guessedTask, effort = 'normal', seed = 1, warmup, season, horizon } = request;
  // Only the user can say that a column's future is known: by naming it, or by giving it in the file's last rows.
  const isPlanned = (name: string): boolean =>
    Number.isFinite(columnNamed(table, name).values.at(-1)) && endsInFuture(table, [name], targets);
  const inputs = task === 'forecast' && !givenInputs ? candidates.filter(isPlanned) : candidates;
  const unused = candidates.filter((name) => !inputs.includes(name));
  if (unused.length > 0) {
    const text = `The forecast leaves out ${listed(unused)}. Name a column as an input if its future is known.`;
    guesses.push({ setting: 'inputs', text });
  }
  if (task === 'forecast' && data.gaps === undefined && endsInFuture(table, inputs, targets)) {
    data.gaps = 'split';
    guesses.push({ setting: 'targets', text: 'The last rows have no target, so they are taken as the future.' });
  }

  const say = (setting: 'inputs' | 'targets', names: string[]): Guess => ({
    setting,
    text: `The ${names.length === 1 ? `${setting.slice(0, -1)} is` : `${setting} are`} ${listed(names)}.`,
  });
  if (!givenInputs && inputs.length > 0) guesses.unshift(say('inputs', inputs));
  if (!givenTargets) guesses.unshift(say('targets', targets));
  if (!request.task) guesses.unshift({ setting: 'task', text: `The task is to ${task}, since ${reason}.` });
  if (task === 'classify' && targets.length > 1) {
    throw new UnrollError(`Classifying takes one column of labels, but the targets are ${listed(targets)}. Keep one.`);
  }
  const classes = task === 'classify' ? classesOf(target) : undefined;
  return { settings: { task, inputs, targets, classes, warmup, season, horizon, effort, seed, data }, guesses };
}
