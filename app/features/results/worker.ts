// The page's side of a results worker.
import { type Remote, wrap } from 'comlink';
import type { Splits } from '../../../engine/data/series.ts';
import { UnrollError } from '../../../engine/errors.ts';
import type { ResultsWorker } from '../../../workers/results.ts';

export type Question<Answer> = (remote: Remote<ResultsWorker>) => Promise<Answer>;

/** A worker that holds one set of data, or none. Once it is stopped, or has crashed, its calls fail instead of hanging. */
export class Judge {
  readonly splits?: Splits;
  isStopped = false;
  private readonly worker = new Worker(new URL('../../../workers/results.ts', import.meta.url), { type: 'module' });
  private readonly remote = wrap<ResultsWorker>(this.worker);
  private readonly loading: Promise<void>;
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(splits?: Splits) {
    this.splits = splits;
    this.loading = splits ? this.remote.load(splits) : Promise.resolve();
    this.worker.onerror = () => this.stop('The worker that computes results stopped. Try again, or reload the page.');
  }

  ask<Answer>(question: Question<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.isStopped) return reject(new UnrollError('The worker that computes results has stopped.'));
      this.waiting.add(reject);
      this.loading
        .then(() => question(this.remote))
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  stop(reason: string): void {
    this.isStopped = true;
    this.worker.terminate();
    for (const reject of this.waiting) reject(new UnrollError(reason));
  }
}

let shared: Judge | undefined;

/** Asks the Results panel's worker, which is replaced along with the data. */
export function askAbout<Answer>(splits: Splits, question: Question<Answer>): Promise<Answer> {
  if (shared?.splits !== splits || shared.isStopped) {
    shared?.stop('The data has changed. Try again.');
    shared = new Judge(splits);
  }
  return shared.ask(question);
}
