// One worker of a search for a model. It either looks at a table, or does the jobs of one problem.
import { expose } from 'comlink';
import { required } from '../engine/collections.ts';
import { jobRunner, type SearchWorker } from '../engine/search/executor.ts';
import { setUpSearch } from '../engine/search/from-project.ts';
import type { Problem } from '../engine/search/problem.ts';
import type { Outcome } from '../engine/search/strategy.ts';
import { liveness } from './liveness.ts';

let runJob: SearchWorker['run'] | undefined;

const api = {
  ...liveness,
  setUp: setUpSearch,
  load(problem: Problem): void {
    runJob = jobRunner(problem);
  },
  run: (spec: unknown): Promise<Outcome> => required(runJob, 'the problem')(spec),
};

export type SearchWorkerApi = typeof api;

expose(api);
