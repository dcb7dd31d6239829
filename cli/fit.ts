import { constants } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { loadBackend } from '../engine/backends/load.ts';
import { splitData } from '../engine/data/split.ts';
import { UnrollError } from '../engine/errors.ts';
import { saveProject } from '../engine/files/save.ts';
import { LIMITS } from '../engine/limits.ts';
import { spellError } from '../engine/search/explain.ts';
import type { Found } from '../engine/search/leaderboard.ts';
import { prepareSearch } from '../engine/search/prepare.ts';
import { EFFORTS, type Problem, type Request, TASKS } from '../engine/search/problem.ts';
import { type Progress, search } from '../engine/search/search.ts';
import { addDataOptions, type DataOptions, loadTables, namingFlags, withDataOptions } from './data.ts';
import { checkWritable, writeAtomically } from './files.ts';
import { threadPool } from './fit-pool.ts';
import { wholeNumber } from './options.ts';
import { printResults } from './results.ts';
import { printable, table } from './summary.ts';

interface FitOptions extends DataOptions, Omit<Request, 'data'> {
  out: string;
  single?: boolean;
  threads?: number;
}

const INTERRUPTIONS = ['SIGINT', 'SIGTERM'] as const;
type Interruption = (typeof INTERRUPTIONS)[number];

function parseNames(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (text !== '' && names.includes('')) throw new InvalidArgumentError('Write it as a,b.');
  return text === '' ? [] : names;
}

export function fitCommand(): Command {
  const command = new Command('fit')
    .description('find a model for a data file and write it, trained, as a project; what is not given is guessed')
    .requiredOption('--out <file>', 'where to write the project')
    .addOption(new Option('--task <name>', 'what the model is for').choices(TASKS))
    .option('--inputs <a,b>', 'the columns that drive the model', parseNames)
    .option('--targets <y,z>', 'the columns to predict', parseNames)
    .option('--warmup <steps>', 'measured outputs that a simulation starts from', wholeNumber(1_000_000))
    .option('--season <steps>', 'the length of the season; 1 for none', wholeNumber(LIMITS.delay))
    .option('--horizon <steps>', 'how far a forecast should reach', wholeNumber(1_000_000))
    .addOption(new Option('--effort <level>', 'how much work to spend').choices(EFFORTS).default('normal'))
    .option('--seed <number>', 'the same seed gives the same model (default: 1)', wholeNumber(2 ** 32 - 1))
    .option('--single', 'write the best single model, even if an average of several is better')
    .option('--threads <number>', 'default: one for each core; the result does not depend on it', wholeNumber(64));
  return addDataOptions(command).action(fit);
}

async function fit(options: FitOptions): Promise<void> {
  if (!options.data) throw new UnrollError('Give the data with --data FILE.');
  await checkWritable(options.out);
  const empty = withDataOptions({ format: 'unroll', version: 1, nodes: [], edges: [] }, options);
  const { table: rows, testTable } = await loadTables(empty, options);
  const problem = namingFlags(() => prepareSearch(rows, { ...options, data: empty.data }));
  for (const { text } of problem.guesses) console.error(`Guessed: ${text}`);

  const { found, interruption } = await searchUntilInterrupted(problem, options.threads || undefined);
  const { name, project } = (options.single && found.bestSingle) || found.winner;
  await writeAtomically(options.out, saveProject(project));
  console.log(`${leaderboardTable(found)}\n\n${found.explanation}`);
  console.error(`Wrote ${options.out}: ${printable(name)}.`);
  if (interruption) {
    process.exitCode = 128 + constants.signals[interruption];
    return;
  }
  const { test, testFile, testColumns, testShare } = problem.settings.data;
  if (!(test ?? testFile ?? testColumns ?? testShare)) return;
  printResults(
    project,
    namingFlags(() => splitData(project, rows, testTable)),
    await loadBackend('wasm'),
    ['test'],
  );
}

async function searchUntilInterrupted(
  problem: Problem,
  threads?: number,
): Promise<{ found: Found; interruption?: Interruption }> {
  const stopper = new AbortController();
  const stop = (signal: Interruption): void => stopper.abort(signal);
  for (const signal of INTERRUPTIONS) process.once(signal, stop);
  try {
    const { signal } = stopper;
    const found = await search(problem, { executor: threadPool(threads), signal, onProgress: progressPrinter() });
    return { found, interruption: signal.reason };
  } finally {
    for (const signal of INTERRUPTIONS) process.off(signal, stop);
  }
}

/** Prints a line whenever the stage or the leader changes. */
function progressPrinter(): (progress: Progress) => void {
  let last = '';
  return ({ stage, share, measure, leaderboard: [leader] }) => {
    const lead = leader ? ` Best so far: ${printable(leader.name)}, ${measure} ${spellError(leader.error)}.` : '';
    const line = `${stage}.${lead}`;
    if (line !== last) console.error(`${String(Math.round(100 * share)).padStart(3)}%  ${line}`);
    last = line;
  };
}

function leaderboardTable({ leaderboard, winner, measure }: Found): string {
  const rows = leaderboard.map(({ id, name, kind, error, parameters }) => [
    printable(name),
    id === winner.id ? 'winner' : kind === 'baseline' ? 'baseline' : '',
    spellError(error),
    parameters,
  ]);
  return table([['model', '', `validation ${measure}`, 'parameters'], ...rows], 2);
}
