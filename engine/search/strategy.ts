// What each task brings to the search. docs/finding.md describes how the parts work together.
import type { Backend } from '../backends/backend.ts';
import type { Project } from '../project/schema.ts';
import type { Guess, Problem, Settings } from './problem.ts';

/** A row of the leaderboard. */
export interface Candidate {
  /** A later candidate with the same id replaces this one, as when a model has been trained further. */
  id: string;
  /** Short enough for a table, such as `State space, 4 states`. */
  name: string;
  kind: 'baseline' | 'single' | 'average';
  /** A sentence or two on what it is. */
  description: string;
  /** On held-out rows, in the strategy's `measure`. Lower is better. */
  error: number;
  parameters: number;
  /** Trained and ready to use. A baseline that is no graph, such as nearest neighbour, has none. */
  project?: Project;
}

export interface Job<Spec = unknown> {
  /** What is being tried, for people. */
  name: string;
  /** Everything that `run` needs besides the problem, as JSON. Equal specs must give equal outcomes. */
  spec: Spec;
}

/** Plain data, which survives `structuredClone`. */
export interface Outcome<Detail = unknown> {
  candidates: Candidate[];
  /** What the plan needs to know for its later rounds. Absent if the job failed. */
  detail?: Detail;
  /** The message of the UnrollError that ended the job. The search goes on without it. */
  failure?: string;
}

/** Jobs that do not depend on each other. They start in the order given, so put the long ones first. */
export interface Round<Spec = unknown> {
  /** Such as `Trying structures`. */
  stage: string;
  /** The share of the whole search that is done once this round is, from 0 to 1. */
  reaches: number;
  jobs: Job<Spec>[];
}

export interface Conclusion {
  /** A candidate's id. By default, the lowest error among those that have a project. */
  winner?: string;
  /** The id of the single model to offer beside an average. By default, the one with the lowest error. */
  bestSingle?: string;
  /** Sentences to add to the explanation. */
  remarks?: string[];
  /** Replaces the explanation when no model is worth having: `Nothing here predicts "y" better than its mean.` */
  plainAnswer?: string;
}

/** Yields rounds, and gets back each round's outcomes in the order of its jobs. */
export type Plan<Spec = unknown, Detail = unknown> = Generator<Round<Spec>, Conclusion, Outcome<Detail>[]>;

export interface Strategy<Spec = unknown, Detail = unknown> {
  /**
   * Guesses the task's own settings, such as the season, where the problem lacks them. Throws an UnrollError with a
   * plain answer if there is nothing to search for, as with too few rows.
   */
  complete(problem: Problem): { settings: Partial<Settings>; guesses: Guess[] };
  /** What a candidate's `error` is, to follow the word "validation": `RMSE`. */
  measure(problem: Problem): string;
  /** Only decides, and leaves the computing to jobs. It must depend on nothing but the problem and the outcomes. */
  plan(problem: Problem): Plan<Spec, Detail>;
  /** Runs in a worker, which is given the same problem object for every job. It must never read a clock. */
  run(problem: Problem, spec: Spec, backend: Backend): Outcome<Detail>;
}
