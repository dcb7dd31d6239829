// A member of the crew of `unroll train`. An error that escapes here ends the thread, and the crew replaces it.
import { parentPort } from 'node:worker_threads';
import { buffersOfShares, errandRunner } from '../engine/session/member.ts';

const run = errandRunner();

parentPort?.on('message', (errand) => {
  const shares = run(errand);
  parentPort?.postMessage(shares, buffersOfShares(shares));
});
