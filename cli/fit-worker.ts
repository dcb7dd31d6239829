// One thread of `unroll fit`. An error that escapes here ends the thread, and reaches the pool as an event.
import { parentPort, workerData } from 'node:worker_threads';
import { jobRunner } from '../engine/search/executor.ts';

const run = jobRunner(workerData);
parentPort?.on('message', async (spec) => parentPort?.postMessage(await run(spec)));
