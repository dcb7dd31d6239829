// The order of the simulation search. Each round spends more on fewer models, and the last fits the chosen on all rows.
import { groupBy, range } from '../../collections.ts';
import { plural, quote } from '../../errors.ts';
import type { Problem } from '../problem.ts';
import type { Conclusion, Job, Outcome, Plan, Round } from '../strategy.ts';
import { chooseAverage, errorsOfAverage, ranked, trusted } from './choose.ts';
import { nameOf } from './describe.ts';
import type { Feed } from './feeds.ts';
import { type Budget, meanError } from './fitter.ts';
import { AVERAGE, type Detail, idOf, MEAN, type Spec } from './jobs.ts';
import { coreOf, kindOf, linearStructures, nonlinearStructures, variationsOf } from './portfolio.ts';
import { LONG, Purse } from './purse.ts';
import { foldsOf, rowsIn, spansOf } from './recording.ts';
import { usefulFeeds } from './relevance.ts';
import { findStrays } from './strays.ts';
import type { Structure } from './structures.ts';
import type { Survey } from './survey.ts';
import type { Trial, Tried } from './trial.ts';

type Steps<Result> = Generator<Round<Spec>, Result, Outcome<Detail>[]>;

const SURVEYED = 0.03;
const SCARCE = 1500;
/** A generation gains nothing unless it takes the lowest error below this share of what it was. */
const PROGRESS = 0.97;
/** Feeds times outputs. */
const WIDE = 20;
const WIDE_ROUND = 4;
const CARRIED_ON = 2;
/** A kind of model is given up once its best error is this many times the lowest. */
const HOPELESS = 4;

export function* planSimulation(problem: Problem): Plan<Spec, Detail> {
  const jobs: Job<Spec>[] = [
    { name: 'Dead times', spec: { job: 'survey' } },
    { name: 'Linear baseline', spec: { job: 'baseline' } },
  ];
  const [surveyed, chosen] = yield { stage: 'Looking at the data', reaches: SURVEYED, jobs };
  const { survey, meanErrors = [] } = surveyed.detail ?? {};
  if (!survey) return {};
  const contest = new Contest(problem, survey);
  yield* contest.fitLinear(chosen.detail?.baseline);
  yield* contest.screen();
  yield* contest.dropIdleInputs();
  yield* contest.improve();
  return yield* contest.finish(meanErrors);
}

class Contest {
  private readonly problem: Problem;
  private survey: Survey;
  private readonly purse: Purse;
  private readonly rows: number;
  private readonly folds: number;
  private readonly tried = new Map<string, Tried>();
  /** Also those that failed. */
  private readonly begun = new Set<string>();
  private dropped: Feed[] = [];
  /** For the progress bar. The number of rounds is not known beforehand, so each takes a part of what is left. */
  private share = SURVEYED;

  constructor(problem: Problem, survey: Survey) {
    this.problem = problem;
    this.survey = survey;
    this.rows = rowsIn(spansOf(problem.train, survey.timing.warmup));
    this.folds = foldsOf(problem, survey.timing).length;
    this.purse = new Purse(problem.settings.effort, this.rows, this.folds);
  }

  *fitLinear(baseline?: Structure): Steps<void> {
    const structures = linearStructures(this.survey, this.problem.settings.targets.length, this.rows);
    const trials = structures.map((structure) => this.trial(structure, this.purse.budget(6, 0.3)));
    if (baseline) trials.splice(1, 0, this.trial(baseline, this.purse.budget(0, 1)));
    yield* this.round('Fitting linear models', 0.1, trials);
  }

  *screen(): Steps<void> {
    const linear = this.ranking.filter(({ trial }) => trial.structure.feeds.every((feed) => this.isKept(feed)));
    const all = nonlinearStructures(linear, this.survey, this.problem.settings.targets.length, this.rows);
    const budget = this.purse.budget(this.rows > LONG ? 20 : 12, 1);
    const trials = all.slice(0, this.purse.extent.screened).map((structure) => this.trial(structure, budget));
    // With many columns, even the shortest fit overruns its budget, so they are tried a few at a time.
    const isWide = this.survey.deadTimes.length * this.problem.settings.targets.length > WIDE;
    const size = isWide ? WIDE_ROUND : trials.length;
    for (let from = 0; from < trials.length && (from === 0 || this.purse.shareSpent < 0.5); from += size) {
      yield* this.round('Trying nonlinear structures', (0.3 * size) / trials.length, trials.slice(from, from + size));
    }
  }

  *dropIdleInputs(): Steps<void> {
    if (this.problem.settings.inputs.length === 1) return;
    const leaders = [...new Set([...this.ranking.slice(0, 1), ...this.leaders])];
    const jobs = leaders.map(
      ({ trial, fits }): Job<Spec> => ({
        name: this.nameOf(trial),
        spec: { job: 'relevance', trial, fits },
      }),
    );
    const outcomes = yield { stage: 'Weighing the inputs', reaches: this.share, jobs };
    const relevances = outcomes.flatMap(({ detail }) => (detail?.relevance ? [detail.relevance] : []));
    const all = this.survey.deadTimes;
    const deadTimes = usefulFeeds(all, relevances);
    if (deadTimes.length === 0 || deadTimes.length === all.length) return;
    this.dropped = all.filter((feed) => !deadTimes.includes(feed));
    this.survey = { ...this.survey, deadTimes };
    // If many inputs were idle, their noise has also spoilt the ranking of the structures.
    if (2 * deadTimes.length <= all.length) {
      yield* this.fitLinear();
      yield* this.screen();
      return;
    }
    const trials = leaders.map(({ trial, fits }) => {
      const { structure } = trial;
      const feeds = structure.feeds.filter((feed) => this.isKept(feed));
      return { ...trial, structure: { ...structure, feeds }, parent: { structure, fits } };
    });
    yield* this.round('Leaving out idle inputs', 0.1, trials);
  }

  /** Goes on until the best error stands still or the allowance is spent. */
  *improve(): Steps<void> {
    const { generations, patience } = this.purse.extent;
    const errors: number[] = [];
    for (const generation of range(generations)) {
      const { leaders, ranking } = this;
      errors.push(Math.min(...ranking.map(({ error }) => error)));
      const isStalled = errors[generation] > PROGRESS * errors[generation - patience];
      if (isStalled || (generation > 0 && this.purse.shareSpent > 1)) return;
      const budget = { ...this.purse.budget(this.rows > LONG ? 30 : 18, 2), rows: LONG * Math.min(4, 1 + generation) };
      const carried = [...ranking.slice(0, 1).filter((best) => !leaders.includes(best)), ...leaders]
        .filter(({ trial }) => trial.budget.rounds > 0)
        .filter(({ hasConverged, trial }) => !hasConverged || trial.budget.rows < Math.min(budget.rows, this.rows))
        .slice(0, CARRIED_ON)
        .map(({ trial, fits }) => ({ ...trial, budget, parent: { structure: trial.structure, fits } }));
      yield* this.round('Improving the best', 0.25, [...this.variations(leaders, budget), ...carried]);
    }
  }

  *finish(meanErrors: number[]): Steps<Conclusion> {
    const { problem, ranking } = this;
    const contenders = trusted(ranking);
    const [best] = contenders;
    if (!best) return {};
    const { targets } = problem.settings;
    // Among dozens of models, one will beat the mean of pure noise by a little.
    const unpredicted = targets.filter((_, output) => {
      const errors = best.errors[output];
      return !(meanError([errors]) < (1 - Math.max(0.02, 6 / errors.length)) * meanErrors[output]);
    });
    const nothing = `Nothing here predicts ${unpredicted.map(quote).join(' or ')} better than its mean.`;
    if (unpredicted.length === targets.length) {
      return {
        winner: MEAN,
        plainAnswer: `${nothing} Check that the inputs are the right columns, or record more rows.`,
      };
    }

    const average = chooseAverage(contenders);
    const single = average && contenders.find(({ trial }) => trial.budget.rounds > 0);
    const refitted = yield* this.refit(average ?? [best], single);
    let { error } = best;
    if (average) {
      // Fitting on all the rows has changed the members, so they are compared again.
      const strays = findStrays(refitted.map(({ answer }) => answer));
      const kept = refitted.filter((_, index) => !strays[index]);
      const members = kept.map(({ trial, project }) => ({ ...project, name: this.nameOf(trial) }));
      error = meanError(errorsOfAverage(kept));
      const spec: Spec = { job: 'average', members, error };
      yield { stage: 'Averaging', reaches: 1, jobs: [{ name: 'Average', spec }] };
    }
    const { glitches } = this.survey;
    const remarks = [
      ranking.some((other) => other.error < error) &&
        'A model with a lower error was passed over, as its lead may be luck or it is less dependable.',
      unpredicted.length > 0 && nothing,
      glitches > 0 && `${plural(glitches, 'reading')} that leapt away and straight back counted as blank.`,
      problem.validation.length === 0 && 'The winner was then fitted again with the validation rows included.',
    ];
    return {
      winner: average ? AVERAGE : idOf(best.trial),
      bestSingle: single && idOf(single.trial),
      remarks: remarks.filter((remark) => remark !== false),
    };
  }

  private isKept({ input }: Feed): boolean {
    return this.dropped.every((feed) => feed.input !== input);
  }

  private nameOf(trial: Trial): string {
    return nameOf(trial, this.problem.settings.inputs);
  }

  private get ranking(): Tried[] {
    return ranked([...this.tried.values()]);
  }

  /** The best nonlinear model of each of the three best kinds. */
  private get leaders(): Tried[] {
    const nonlinear = this.ranking.filter(({ trial }) => trial.structure.units > 0);
    const kinds = groupBy(nonlinear, ({ trial }) => kindOf(trial.structure));
    const bests = [...kinds.values()].map(([best]) => best);
    return bests.filter(({ error }) => error <= HOPELESS * bests[0].error).slice(0, 3);
  }

  /** Gives the members as they are afterwards. A validation range that the user chose is never fitted on. */
  private *refit(members: Tried[], extra?: Tried): Steps<Tried[]> {
    const all = [...new Set(extra ? [...members, extra] : members)];
    const jobs = all.map(({ trial, fits, bestFold, error }): Job<Spec> => {
      const rounds = trial.budget.rounds === 0 ? 0 : 20;
      const budget = { ...this.purse.budget(rounds, 3 * this.folds), rows: 8 * LONG };
      return {
        name: this.nameOf(trial),
        spec: { job: 'refit', trial: { ...trial, budget }, fit: fits[bestFold], error },
      };
    });
    const outcomes =
      this.problem.validation.length > 0 ? [] : yield { stage: 'Fitting on all the rows', reaches: 0.99, jobs };
    return members.map((member, index) => ({
      ...member,
      project: outcomes.at(index)?.candidates.at(0)?.project ?? member.project,
      answer: outcomes.at(index)?.detail?.answer ?? member.answer,
    }));
  }

  /** The leader gets half of the new trials, and the next two share the rest. */
  private variations(leaders: Tried[], budget: Budget): Trial[] {
    const trials: Trial[] = [];
    for (const turn of range(this.purse.extent.variations)) {
      const leader = leaders.at([0, 1, 0, 2][turn % 4]) ?? leaders.at(0);
      if (!leader) continue;
      const { trial, fits } = leader;
      const next = variationsOf(trial.structure, this.rows < SCARCE, this.dropped)
        .map(({ structure, inherits }): Trial => {
          if (inherits) return { ...trial, structure, budget, parent: { structure: trial.structure, fits } };
          return this.trial(structure, { ...budget, rows: LONG }, trial.attempt + 1);
        })
        .find((each) => !this.begun.has(idOf(each)));
      if (!next) continue;
      this.begun.add(idOf(next));
      trials.push(next);
    }
    return trials;
  }

  private trial(structure: Structure, budget: Budget, attempt = 1): Trial {
    const { timing } = this.survey;
    const core = coreOf(structure);
    const starts = core && this.tried.get(idOf({ structure: core, attempt: 1, timing, budget }))?.asStarts;
    const tries = structure.family === 'state' && structure.isUnguided ? 3 : undefined;
    return { structure, attempt, timing, budget: { ...budget, tries }, starts };
  }

  private *round(stage: string, part: number, trials: Trial[]): Steps<void> {
    const distinct = [...new Map(trials.map((trial) => [idOf(trial), trial])).values()];
    for (const trial of distinct) this.begun.add(idOf(trial));
    const jobs = distinct.map((trial): Job<Spec> => {
      const earlier = this.tried.get(idOf(trial));
      // If carrying a model on spoils it, it stays as it was and is not carried on again.
      if (earlier)
        this.tried.set(idOf(trial), {
          ...earlier,
          hasConverged: true,
          trial: { ...earlier.trial, budget: trial.budget },
        });
      const rival = earlier && { error: earlier.error, isFragile: earlier.isFragile };
      return { name: this.nameOf(trial), spec: { job: 'trial', trial, rival } };
    });
    this.share += part * (0.95 - this.share);
    for (const { detail } of yield { stage, reaches: this.share, jobs }) {
      this.purse.payForTrial(detail?.work ?? 0);
      if (detail?.tried) this.tried.set(idOf(detail.tried.trial), detail.tried);
    }
  }
}
