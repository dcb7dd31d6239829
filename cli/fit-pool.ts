// Runs a search's jobs on worker threads.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Executor } from '../engine/search/executor.ts';
import { startThread } from './threads.ts';

/** No round has many more jobs than this, and each thread holds its own copy of the data. */
const MOST_THREADS = 8;

export function threadPool(size = Math.min(availableParallelism(), MOST_THREADS)): Executor {
  return {
    size,
    open(problem) {
      const thread = startThread('fit-worker', problem);
      return {
        async run(spec) {
          thread.postMessage(spec);
          const [outcome] = await once(thread, 'message');
          return outcome;
        },
        close: () => void thread.terminate(),
      };
    },
  };
}
