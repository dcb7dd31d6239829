// Runs a search's jobs in Web Workers.
import { type Remote, wrap } from 'comlink';
import { messageOf, UnrollError } from '../../../engine/errors.ts';
import type { Executor, SearchWorker } from '../../../engine/search/executor.ts';
import type { Problem } from '../../../engine/search/problem.ts';
import type { Outcome } from '../../../engine/search/strategy.ts';
import type { SearchWorkerApi } from '../../../workers/search.ts';
import { deathOf } from '../../state/training/death.ts';
import { spareCores } from '../../state/training/store.ts';

/** No round has many more jobs than this, and each worker holds its own copy of the data. */
const MOST_WORKERS = 8;
/** A worker answers only between jobs, and a thorough one can take minutes. */
const LONGEST_SILENCE_MS = 600_000;
const ATTEMPTS = 2;

/** One life of a worker. Once that has ended, its calls fail instead of hanging. */
export class Searcher {
  private readonly worker = new Worker(new URL('../../../workers/search.ts', import.meta.url), { type: 'module' });
  private readonly remote = wrap<SearchWorkerApi>(this.worker);
  private readonly ending: Promise<never>;
  private end?: (error: Error) => void;

  constructor() {
    this.ending = new Promise((_, reject) => {
      this.end = reject;
    });
    this.ending.catch(() => undefined);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.close(event.message ?? 'its code could not be loaded');
    };
    void deathOf(this.remote, LONGEST_SILENCE_MS).then(() => this.close('the browser ended it'));
  }

  ask<Answer>(question: (remote: Remote<SearchWorkerApi>) => Promise<Answer>): Promise<Answer> {
    return Promise.race([question(this.remote), this.ending]);
  }

  close(cause = 'it was no longer needed'): void {
    this.worker.terminate();
    this.end?.(new UnrollError(`A worker of the search stopped: ${cause}.`));
  }
}

/** A job whose worker dies gets a new one. If that dies too, the job is lost, and the search goes on without it. */
function persistentWorker(problem: Problem, onLost: (outcome: Outcome) => void): SearchWorker {
  let searcher: Searcher | undefined;
  let isClosed = false;
  const attempt = async (spec: unknown): Promise<Outcome> => {
    if (!searcher) {
      searcher = new Searcher();
      await searcher.ask((remote) => remote.load(problem));
    }
    return searcher.ask((remote) => remote.run(spec));
  };
  return {
    async run(spec) {
      const lost: Outcome = { candidates: [] };
      for (let attempts = 0; attempts < ATTEMPTS && !isClosed; attempts++) {
        try {
          return await attempt(spec);
        } catch (error) {
          lost.failure = messageOf(error);
          searcher?.close();
          searcher = undefined;
        }
      }
      if (!isClosed) onLost(lost);
      return lost;
    },
    close() {
      isClosed = true;
      searcher?.close();
    },
  };
}

export function workerPool(onLost: (outcome: Outcome) => void): Executor {
  return { size: Math.min(MOST_WORKERS, spareCores()), open: (problem) => persistentWorker(problem, onLost) };
}
