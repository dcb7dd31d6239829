// Runs a search's jobs on worker threads.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Executor } from '../engine/search/executor.ts';
import type { Problem } from '../engine/search/problem.ts';

/** No round has many more jobs than this, and each thread holds its own copy of the data. */
const MOST_THREADS = 8;

function startThread(problem: Problem): Worker {
  const options = { workerData: problem };
  if (import.meta.url.endsWith('.js')) return new Worker(new URL('./fit-worker.js', import.meta.url), options);
  // Run from the source, a thread does not inherit the loader that reads TypeScript.
  const entry = JSON.stringify(new URL('./fit-worker.ts', import.meta.url));
  const start = `import('tsx/esm/api').then(({ register }) => { register(); return import(${entry}); })`;
  return new Worker(start, { ...options, eval: true });
}

export function threadPool(size = Math.min(availableParallelism(), MOST_THREADS)): Executor {
  return {
    size,
    open(problem) {
      const thread = startThread(problem);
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
