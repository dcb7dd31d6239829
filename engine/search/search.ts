// Runs a strategy's plan, round by round, on a pool of workers. A round's outcomes are used in the order of its jobs,
// not in the order in which they finish, so the result is the same on any number of cores.
import { type Executor, inProcess, type SearchWorker } from './executor.ts';
import { jobKeys } from './fingerprint.ts';
import { type Found, leaderboardOf, resultOf } from './leaderboard.ts';
import type { Problem } from './problem.ts';
import { strategyFor } from './strategies.ts';
import type { Candidate, Conclusion, Outcome, Round } from './strategy.ts';

/** Store these as they come, and give them to a later search of the same problem to carry on from there. */
export interface FinishedJob {
  key: string;
  outcome: Outcome;
}

export interface Progress {
  stage: string;
  /** From 0 to 1. */
  share: number;
  /** The names of the jobs under way. */
  running: string[];
  measure: string;
  /** Lowest error first, baselines included. */
  leaderboard: Candidate[];
}

export interface SearchOptions {
  /** By default, the calling thread. */
  executor?: Executor;
  /** Aborting it ends the search with the best so far. */
  signal?: AbortSignal;
  /** Jobs that need not run again. Those of another problem are ignored. */
  finished?: FinishedJob[];
  onFinished?(job: FinishedJob): void;
  onProgress?(progress: Progress): void;
}

/** Throws an UnrollError if it ends without any model, as when it is stopped at once. */
export async function search(problem: Problem, options: SearchOptions = {}): Promise<Found> {
  const run = new SearchRun(problem, options);
  try {
    return await run.toEnd();
  } finally {
    run.close();
  }
}

class SearchRun {
  private readonly problem: Problem;
  private readonly options: SearchOptions;
  private readonly measure: string;
  private readonly keyOf: (spec: unknown) => string;
  private readonly stored: Map<string, Outcome>;
  private readonly workers: SearchWorker[] = [];
  /** For each round so far, a place for each job's outcome. */
  private readonly outcomes: (Outcome | undefined)[][] = [];
  private reached = 0;
  private isClosed = false;

  constructor(problem: Problem, options: SearchOptions) {
    this.problem = problem;
    this.options = options;
    this.measure = strategyFor(problem.settings.task).measure(problem);
    this.keyOf = jobKeys(problem);
    this.stored = new Map(options.finished?.map(({ key, outcome }) => [key, outcome]));
  }

  async toEnd(): Promise<Found> {
    const { problem, measure } = this;
    const conclusion = await this.untilStopped(this.followPlan());
    return resultOf(problem, measure, this.finishedOutcomes(), conclusion);
  }

  close(): void {
    this.isClosed = true;
    for (const worker of this.workers) worker.close();
  }

  private get isOver(): boolean {
    return this.isClosed || this.options.signal?.aborted === true;
  }

  private finishedOutcomes(): Outcome[] {
    return this.outcomes.flat().filter((outcome) => outcome !== undefined);
  }

  private untilStopped<Result>(work: Promise<Result>): Promise<Result | undefined> {
    const { signal } = this.options;
    return new Promise((resolve, reject) => {
      const stop = (): void => resolve(undefined);
      signal?.addEventListener('abort', stop);
      work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', stop));
    });
  }

  private async followPlan(): Promise<Conclusion | undefined> {
    const plan = strategyFor(this.problem.settings.task).plan(this.problem);
    let next = plan.next([]);
    while (!next.done) {
      const outcomes = await this.runRound(next.value);
      if (outcomes.length < next.value.jobs.length) return undefined;
      this.reached = next.value.reaches;
      next = plan.next(outcomes);
    }
    return next.value;
  }

  /** Gives fewer outcomes than there are jobs if the search is stopped. */
  private async runRound({ stage, reaches, jobs }: Round): Promise<Outcome[]> {
    const { executor = inProcess, onFinished, onProgress } = this.options;
    const keys = jobs.map(({ spec }) => this.keyOf(spec));
    const outcomes = keys.map((key) => this.stored.get(key));
    this.outcomes.push(outcomes);
    const waiting = [...jobs.keys()].filter((index) => !outcomes[index]);
    const running = new Set<number>();
    const report = (): void =>
      onProgress?.({
        stage,
        share: reaches - ((reaches - this.reached) * (waiting.length + running.size)) / Math.max(jobs.length, 1),
        running: [...running].map((index) => jobs[index].name),
        measure: this.measure,
        leaderboard: leaderboardOf(this.problem, this.finishedOutcomes()),
      });

    const work = async (slot: number): Promise<void> => {
      while (waiting.length > 0 && !this.isOver) {
        const [index] = waiting.splice(0, 1);
        this.workers[slot] ??= executor.open(this.problem);
        running.add(index);
        report();
        const outcome = await this.workers[slot].run(jobs[index].spec);
        if (this.isOver) return;
        running.delete(index);
        outcomes[index] = outcome;
        onFinished?.({ key: keys[index], outcome });
      }
      if (!this.isOver) report();
    };
    await Promise.all(Array.from({ length: Math.max(1, executor.size) }, (_, slot) => work(slot)));
    return outcomes.filter((outcome) => outcome !== undefined);
  }
}
