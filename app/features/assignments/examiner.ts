// The page's side of the marking worker. It does one job at a time, and replaces a worker that hangs or crashes.
import { type Remote, wrap } from 'comlink';
import type { Judgement } from '../../../engine/assignments/judge.ts';
import type { Paper } from '../../../engine/assignments/marks.ts';
import { ASSIGNMENT_LIMITS, type Terms } from '../../../engine/assignments/schema.ts';
import { tableFor } from '../../../engine/data/node-columns.ts';
import type { Splits } from '../../../engine/data/series.ts';
import { splitData } from '../../../engine/data/split.ts';
import type { Table } from '../../../engine/data/table.ts';
import { messageOf, quote, UnrollError } from '../../../engine/errors.ts';
import type { Source } from '../../../engine/project/data-settings.ts';
import type { Project } from '../../../engine/project/schema.ts';
import type { MarkingWorker } from '../../../workers/marking.ts';
import { type DataFile, makeBuiltInTable, readFileTable } from '../../state/data/reader.ts';

/** Terms together with their data. */
export interface Exam {
  terms: Terms;
  splits: Splits;
}

const LONGEST_JOB_S = 60;
/** An idle worker gives its memory back after this long. */
const IDLE_MS = 30_000;

let running: { worker: Worker; remote: Remote<MarkingWorker>; exam?: Exam } | undefined;
let queue: Promise<unknown> = Promise.resolve();
let timer: ReturnType<typeof setTimeout> | undefined;

function stop(): void {
  running?.worker.terminate();
  running = undefined;
}

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('../../../workers/marking.ts', import.meta.url), { type: 'module' });
  return { worker, remote: wrap<MarkingWorker>(worker) };
}

function inTurn<Answer>(job: (now: NonNullable<typeof running>) => Promise<Answer>): Promise<Answer> {
  const attempt = (): Promise<Answer> =>
    new Promise<Answer>((resolve, reject) => {
      const fail = (reason: string): void => {
        stop();
        reject(new UnrollError(reason));
      };
      running ??= start();
      running.worker.onerror = () => fail('The worker that scores models stopped. Reload the page and try again.');
      clearTimeout(timer);
      timer = setTimeout(fail, 1000 * LONGEST_JOB_S, `Scoring was stopped after ${LONGEST_JOB_S} seconds.`);
      job(running).then(resolve, reject);
    }).finally(() => {
      clearTimeout(timer);
      timer = setTimeout(stop, IDLE_MS);
    });
  const answer = queue.then(attempt);
  queue = answer.catch(() => undefined);
  return answer;
}

/** Never rejects: whatever goes wrong is the paper's `problem`. */
export async function readHandIn(file: File): Promise<Paper> {
  const { handInFile } = ASSIGNMENT_LIMITS;
  if (file.size > handInFile) return { file: file.name, problem: `A hand-in takes at most ${handInFile / 1e6} MB.` };
  return inTurn(({ remote }) => remote.read(file)).catch((error) => ({ file: file.name, problem: messageOf(error) }));
}

export function unscored(error: unknown): Judgement {
  return { goals: [], faults: [messageOf(error)], remarks: [] };
}

/** Never rejects: whatever goes wrong is a fault. */
export function examine(project: Project, exam: Exam): Promise<Judgement> {
  return inTurn(async (now) => {
    if (now.exam !== exam) await now.remote.load(exam.terms, exam.splits);
    now.exam = exam;
    return now.remote.judge(project);
  }).catch(unscored);
}

/** Reads the data of the terms by itself, so the open project plays no part. */
export async function prepareExam(terms: Terms, files: DataFile[]): Promise<Exam> {
  const { project } = terms;
  const read = async (source: Source): Promise<Table> => {
    if (source.type !== 'file') return tableFor(project, await makeBuiltInTable(source));
    const file = files.find(({ name }) => name === source.name);
    if (!file)
      throw new UnrollError(`Scoring needs ${quote(source.name)}. Open a project that uses it, and try again.`);
    return tableFor(project, await readFileTable(file, source.reading));
  };
  const { source, testFile } = project.data ?? {};
  if (!source) throw new UnrollError('There is no data to score the model on.');
  const [table, testTable] = await Promise.all([read(source), testFile && read({ type: 'file', ...testFile })]);
  return { terms, splits: splitData(project, table, testTable) };
}
