// From a table and a request to a problem. This is the last place that has the test rows at hand.
import { constantOf, constantTargetWarning } from '../data/constants.ts';
import type { Series } from '../data/series.ts';
import { splitData } from '../data/split.ts';
import { findColumn, type Table } from '../data/table.ts';
import { quote, UnrollError } from '../errors.ts';
import type { DataSettings } from '../project/data-settings.ts';
import { guessSettings, listed } from './guess-task.ts';
import { dataNodesFor, EFFORTS, type Problem, type Request, TASKS } from './problem.ts';
import { strategyFor } from './strategies.ts';

const LEAST = { warmup: 0, season: 0, horizon: 1, seed: 0 } as const;

function checkRequest(request: Request): void {
  for (const [name, choices] of [
    ['task', TASKS],
    ['effort', EFFORTS],
  ] as const) {
    const value = request[name];
    if (value === undefined || choices.some((choice) => choice === value)) continue;
    throw new UnrollError(`There is no ${name} ${quote(String(value))}. Use one of ${choices.join(', ')}.`);
  }
  for (const name of ['warmup', 'season', 'horizon', 'seed'] as const) {
    const value = request[name];
    if (value === undefined || (Number.isInteger(value) && value >= LEAST[name] && value < 2 ** 32)) continue;
    throw new UnrollError(`The ${name} must be a whole number of ${LEAST[name]} or more, not ${String(value)}.`);
  }
}

/** Without a test set that lies in another file or in other columns, since nothing here needs it. */
function withinTable({ testFile, testColumns, ...data }: DataSettings): DataSettings {
  return testFile || Object.keys(testColumns ?? {}).length > 0
    ? { ...data, test: undefined, testShare: undefined }
    : data;
}

/** Refuses a target that never changes, and leaves out such inputs. */
function withoutConstants(problem: Problem): Problem {
  const { settings, guesses, train } = problem;
  const refusal = constantTargetWarning(train, settings.targets, settings.classes);
  if (refusal) throw new UnrollError(refusal);
  const constant = settings.inputs.filter((name) => constantOf(train, name) !== undefined);
  if (constant.length === 0) return problem;
  const inputs = settings.inputs.filter((name) => !constant.includes(name));
  const text = `${listed(constant)} never ${constant.length === 1 ? 'changes, and is' : 'change, and are'} left out.`;
  return { ...problem, settings: { ...settings, inputs }, guesses: [...guesses, { setting: 'inputs', text }] };
}

/** A series may be a view of a whole column, which would take the test rows along to every worker. */
function detached(series: Series): Series {
  return { ...series, columns: new Map([...series.columns].map(([name, values]) => [name, values.slice()])) };
}

function timesOf(table: Table, name: string | undefined, train: Series[]): Problem['times'] {
  const column = name === undefined ? undefined : findColumn(table, name);
  const { start, length } = train.reduce((longest, series) => (series.length > longest.length ? series : longest));
  return column && { areDates: column.kind === 'date', values: column.values.slice(start, start + length) };
}

/** Throws an UnrollError with a plain answer if the table gives nothing to search for. */
export function prepareSearch(table: Table, request: Request = {}): Problem {
  checkRequest(request);
  const { settings, guesses } = guessSettings(table, request);
  const nodes = dataNodesFor(settings).map((node) => ({ ...node, id: '' }));
  const splits = splitData({ nodes, data: withinTable(settings.data), training: { validation: 0 } }, table);
  const [train, validation] = [splits.train.map(detached), splits.validation.map(detached)];
  const times = timesOf(table, settings.data.timeColumn, train);
  const problem = withoutConstants({ settings, guesses, train, validation, times });
  const own = strategyFor(settings.task).complete(problem);
  return {
    ...problem,
    settings: { ...problem.settings, ...own.settings },
    guesses: [...problem.guesses, ...own.guesses],
  };
}
