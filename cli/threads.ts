import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Threads } from '../engine/session/crew.ts';

/** `name` is that of a module in this folder. */
export function startThread(name: string, workerData?: unknown): Worker {
  if (import.meta.url.endsWith('.js')) return new Worker(new URL(`./${name}.js`, import.meta.url), { workerData });
  // Run from the source, a thread does not inherit the loader that reads TypeScript.
  const entry = JSON.stringify(new URL(`./${name}.ts`, import.meta.url));
  const start = `import('tsx/esm/api').then(({ register }) => { register(); return import(${entry}); })`;
  return new Worker(start, { workerData, eval: true });
}

export function trainingThreads(cores = availableParallelism()): Threads {
  return {
    cores,
    start(onShares, onDeath) {
      const thread = startThread('train-worker').on('message', onShares).on('error', onDeath).on('exit', onDeath);
      return { send: (errand) => thread.postMessage(errand), close: () => void thread.terminate() };
    },
  };
}
