// Where jobs run. The command has threads, the app has Web Workers, and the library uses the calling thread.
import type { Backend } from '../backends/backend.ts';
import { startBackend } from '../backends/choose.ts';
import { UnrollError } from '../errors.ts';
import type { Problem } from './problem.ts';
import { strategyFor } from './strategies.ts';
import type { Outcome } from './strategy.ts';

export interface SearchWorker {
  /** It is given one job at a time. */
  run(spec: unknown): Promise<Outcome>;
  /** Ends it at once. The promise of a job that is under way need never settle. */
  close(): void;
}

export interface Executor {
  /** The most workers that it should have at once. */
  size: number;
  open(problem: Problem): SearchWorker;
}

/** What a worker does, whichever thread it is on. */
export function jobRunner(problem: Problem): SearchWorker['run'] {
  let backend: Backend | undefined;
  return async (spec) => {
    backend ??= (await startBackend('auto')).backend;
    try {
      return strategyFor(problem.settings.task).run(problem, spec, backend);
    } catch (error) {
      if (error instanceof UnrollError) return { candidates: [], failure: error.message };
      throw error;
    }
  };
}

export const inProcess: Executor = {
  size: 1,
  open(problem) {
    const run = jobRunner(problem);
    let isClosed = false;
    return {
      async run(spec) {
        // Timers and signals, and so a request to stop, are only heard while the event loop runs.
        await new Promise((resolve) => setTimeout(resolve));
        return isClosed ? { candidates: [] } : run(spec);
      },
      close() {
        isClosed = true;
      },
    };
  },
};
