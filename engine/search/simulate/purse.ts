// What a search may spend. It is counted in multiplications, never in seconds, so that a seed repeats its result.
import type { Effort } from '../problem.ts';
import type { Budget } from './fitter.ts';

interface Extent {
  /** How many structures are screened. */
  screened: number;
  /** The most rounds in which the best are varied, and how many of them in a row may gain nothing. */
  generations: number;
  patience: number;
  /** New structures in each of those rounds. */
  variations: number;
  /** What a trial may spend, and what the whole search may, compared with the normal effort. */
  work: number;
  allowance: number;
}

const EFFORTS: Record<Effort, Extent> = {
  quick: { screened: 6, generations: 1, patience: 1, variations: 0, work: 0.4, allowance: 1 },
  normal: { screened: 17, generations: 12, patience: 3, variations: 4, work: 1, allowance: 1 },
  thorough: { screened: 17, generations: 24, patience: 6, variations: 8, work: 2, allowance: 6 },
};

/** Records of up to `SHORT` rows need less work, and those of over `LONG` are sampled. */
const SHORT = 600;
export const LONG = 6000;
/** The multiplications of one screening trial, on a record of middling length. */
const TRIAL_WORK = 4e9;
/** What a trial costs besides its fits, in screening trials. */
const OVERHEAD = 0.2;
/** What a screening trial may spend on a record of each length, and what all the trials together may. */
const LENGTHS = {
  short: { trial: 0.5, allowance: 20 },
  middling: { trial: 1, allowance: 60 },
  long: { trial: 2, allowance: 170 },
};

export class Purse {
  readonly extent: Extent;
  private readonly length: (typeof LENGTHS)['short'];
  private readonly folds: number;
  /** In screening trials. */
  private spent = 0;

  constructor(effort: Effort, rows: number, folds: number) {
    this.extent = EFFORTS[effort];
    this.length = LENGTHS[rows > LONG ? 'long' : rows < SHORT ? 'short' : 'middling'];
    this.folds = folds;
  }

  /** From 0, and above 1 once the allowance is gone. */
  get shareSpent(): number {
    return this.spent / (this.extent.allowance * this.length.allowance);
  }

  /** For each fold. `share` is in screening trials. */
  budget(rounds: number, share: number): Budget {
    return { rounds, rows: LONG, work: (TRIAL_WORK * share * this.length.trial * this.extent.work) / this.folds };
  }

  payForTrial(work: number): void {
    this.spent += OVERHEAD + work / TRIAL_WORK;
  }
}
