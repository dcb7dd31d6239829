// Searches each record's training file. It gives only the warm-up, season and horizon; all else is guessed.
import { threadPool } from '../../cli/fit-pool.ts';
import { createWasmBackend } from '../../engine/backends/wasm/index.ts';
import { groupBy, sum } from '../../engine/collections.ts';
import type { Table } from '../../engine/data/table.ts';
import { UnrollError } from '../../engine/errors.ts';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { Network } from '../../engine/model/network.ts';
import type { Project } from '../../engine/project/schema.ts';
import type { Found } from '../../engine/search/leaderboard.ts';
import { prepareSearch } from '../../engine/search/prepare.ts';
import type { Effort, TaskName } from '../../engine/search/problem.ts';
import { type Progress, search } from '../../engine/search/search.ts';
import { figure, printTable } from '../table.ts';
import { readManifest, readPart, type SuiteRecord, type Task } from './records.ts';
import { type Case, mean, SCORERS, type Score } from './scores.ts';

export interface Options {
  /** Records, or the beginnings of their names. All if empty. */
  names: string[];
  task?: string;
  seed: number;
  effort: Effort;
  threads?: number;
}

interface Measured extends Score {
  record: SuiteRecord;
  winner: string;
  parameters: number;
  /** Until the first model, until the end, and of processor time on all threads. */
  seconds: [first: number, all: number, processor: number];
}

const TITLES: Record<TaskName, string> = {
  simulate: 'Simulation: free-run RMSE on the test file',
  forecast: 'Forecasting: mean absolute error on the test file',
  classify: 'Classification: accuracy on the test file',
};
const PUBLISHED_SHOWN = 3;

export async function timedSearch(
  { kind, warmup, season, horizon }: Task,
  train: Table,
  { seed, effort, threads }: Options,
): Promise<{ found: Found; seconds: Measured['seconds'] }> {
  const [start, used] = [performance.now(), process.cpuUsage()];
  const elapsed = (): number => (performance.now() - start) / 1000;
  let first: number | undefined;
  const onProgress = ({ leaderboard }: Progress): void => {
    if (leaderboard.some((row) => row.project && row.kind !== 'baseline')) first ??= elapsed();
  };
  const problem = prepareSearch(train, { warmup, season, horizon, seed, effort });
  if (problem.settings.task !== kind) throw new UnrollError(`The task was taken to be ${problem.settings.task}.`);
  const found = await search(problem, { executor: threadPool(threads), onProgress });
  const { user, system } = process.cpuUsage(used);
  return { found, seconds: [first ?? elapsed(), elapsed(), (user + system) / 1e6] };
}

export function scoreOf(project: Project, which: Omit<Case, 'network'>): Score {
  const network = new Network(loadProject(saveProject(project)), createWasmBackend());
  const score = SCORERS[which.record.kind]({ network, ...which });
  network.dispose();
  return score;
}

async function measure(folder: string, record: SuiteRecord, options: Options): Promise<Measured> {
  const train = await readPart(folder, record, 'train');
  const {
    found: { winner },
    seconds,
  } = await timedSearch(record, train, options);
  const score = scoreOf(winner.project, { record, train, test: await readPart(folder, record, 'test') });
  return { ...score, record, winner: winner.name, parameters: winner.parameters, seconds };
}

function ratioOf({ value, record }: Measured): number {
  return value / record.baseline.value;
}

function bestPublished({ kind, published }: SuiteRecord): string {
  const ranked = published.toSorted((a, b) => (kind === 'classify' ? b.value - a.value : a.value - b.value));
  return ranked
    .slice(0, PUBLISHED_SHOWN)
    .map(({ method, value }) => `${method} ${figure(value)}`)
    .join('; ');
}

function overall(task: TaskName, results: Measured[]): string {
  if (task === 'classify') return `Mean accuracy: ${mean(results.map(({ value }) => value)).toFixed(3)}.`;
  const ratios = results.map(ratioOf);
  const bands = results.flatMap(({ band }) => band ?? []);
  const inside = (100 * sum(bands.map((band) => band.inside))) / sum(bands.map((band) => band.of));
  return (
    `Error over the baseline's: geometric mean ${Math.exp(mean(ratios.map(Math.log))).toFixed(3)}, ` +
    `worst ${Math.max(...ratios).toFixed(3)}.${bands.length > 0 ? ` Inside the band: ${inside.toFixed(1)}%.` : ''}`
  );
}

function printTask(task: TaskName, results: Measured[]): void {
  const times = ['First model (s)', 'Search (s)', 'CPU (s)'];
  const header = ['Record', 'Found', 'Baseline', 'Ratio', 'Winner', 'Parameters', ...times, 'Best published'];
  const rows = results.map((result) => {
    const { record, value, winner, parameters, seconds } = result;
    const scores = [value, record.baseline.value, ratioOf(result)];
    return [record.id, ...scores, winner, String(parameters), ...seconds, bestPublished(record)];
  });
  printTable(TITLES[task], header, rows);
  console.log(`\n${overall(task, results)}`);
}

export async function benchSuite(folder: string, options: Options): Promise<void> {
  const { names, task } = options;
  const records = (await readManifest(folder)).filter(
    ({ id, kind }) => (task ?? kind) === kind && (names.length === 0 || names.some((name) => id.startsWith(name))),
  );
  if (records.length === 0) throw new UnrollError('The suite has no such record or task.');
  const results: Measured[] = [];
  for (const record of records) {
    try {
      const result = await measure(folder, record, options);
      console.error(`${record.id}: ${figure(result.value)} in ${figure(result.seconds[1])} s`);
      results.push(result);
    } catch (error) {
      if (!(error instanceof UnrollError)) throw error;
      console.log(`${record.id} failed, and is left out of the figures: ${error.message}`);
      process.exitCode = 1;
    }
  }
  for (const [kind, own] of groupBy(results, ({ record }) => record.kind)) printTask(kind, own);
}
