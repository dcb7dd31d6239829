// The order of the simulation search. Each round spends more on fewer models, and the last fits the chosen on all rows.
import { groupBy, range } from '../../collections.ts';
import { quote } from '../../errors.ts';
import type { Project } from '../../project/schema.ts';
import type { Effort, Problem } from '../problem.ts';
import type { Conclusion, Job, Outcome, Plan, Round } from '../strategy.ts';
import { chooseAverage, ranked } from './choose.ts';
import { nameOf } from './describe.ts';
import { type Budget, meanError } from './fitter.ts';
import { AVERAGE, type Detail, idOf, MEAN, type Spec } from './jobs.ts';
import { coreOf, kindOf, linearStructures, nonlinearStructures, variationsOf } from './portfolio.ts';
import { foldsOf, rowsIn, spansOf } from './recording.ts';
import type { Structure } from './structures.ts';
import type { Survey } from './survey.ts';
import type { Trial, Tried } from './trial.ts';

type Steps<Result> = Generator<Round<Spec>, Result, Outcome<Detail>[]>;

/** How many structures are screened, how often the best are varied, and by how many new ones each time. */
const EFFORTS: Record<Effort, { screened: number; generations: number; variations: number; work: number }> = {
  quick: { screened: 6, generations: 1, variations: 0, work: 0.4 },
  normal: { screened: 17, generations: 4, variations: 4, work: 1 },
  thorough: { screened: 17, generations: 8, variations: 8, work: 2 },
};
const SHORT = 600;
const SCARCE = 1500;
const LONG = 6000;
/** The multiplications of one screening trial, on a record of middling length. */
const TRIAL_WORK = 4e9;
const CARRIED_ON = 2;
/** A kind of model is given up once its best error is this many times the lowest. */
const HOPELESS = 4;

export function* planSimulation(problem: Problem): Plan<Spec, Detail> {
  const jobs: Job<Spec>[] = [
    { name: 'Dead times', spec: { job: 'survey' } },
    { name: 'Linear baseline', spec: { job: 'baseline' } },
  ];
  const [surveyed, chosen] = yield { stage: 'Looking at the data', reaches: 0.03, jobs };
  const { survey, meanErrors = [] } = surveyed.detail ?? {};
  if (!survey) return {};
  const contest = new Contest(problem, survey);
  yield* contest.fitLinear(chosen.detail?.baseline);
  yield* contest.screen();
  yield* contest.improve();
  return yield* contest.finish(meanErrors);
}

class Contest {
  private readonly problem: Problem;
  private readonly survey: Survey;
  private readonly effort: (typeof EFFORTS)[Effort];
  private readonly rows: number;
  private readonly folds: number;
  private readonly tried = new Map<string, Tried>();
  /** Also those that failed. */
  private readonly begun = new Set<string>();

  constructor(problem: Problem, survey: Survey) {
    this.problem = problem;
    this.survey = survey;
    this.effort = EFFORTS[problem.settings.effort];
    this.rows = rowsIn(spansOf(problem.train, survey.timing.warmup));
    this.folds = foldsOf(problem, survey.timing).length;
  }

  *fitLinear(baseline?: Structure): Steps<void> {
    const structures = linearStructures(this.survey, this.problem.settings.targets.length, this.rows);
    const trials = structures.map((structure) => this.trial(structure, this.budget(6, 0.3)));
    if (baseline) trials.splice(1, 0, this.trial(baseline, this.budget(0, 1)));
    yield* this.round('Fitting linear models', 0.15, trials);
  }

  *screen(): Steps<void> {
    const all = nonlinearStructures(this.ranking, this.survey, this.problem.settings.targets.length, this.rows);
    const budget = this.budget(this.rows > LONG ? 20 : 12, 1);
    const trials = all.slice(0, this.effort.screened).map((structure) => this.trial(structure, budget));
    yield* this.round('Trying nonlinear structures', 0.45, trials);
  }

  *improve(): Steps<void> {
    const { generations } = this.effort;
    const count = this.rows < SHORT ? Math.ceil(generations / 2) : generations;
    for (const generation of range(count)) {
      const budget = { ...this.budget(this.rows > LONG ? 30 : 18, 2), rows: LONG * Math.min(4, 1 + generation) };
      const { leaders } = this;
      const carried = leaders
        .filter(({ hasConverged, trial }) => !hasConverged || trial.budget.rows < Math.min(budget.rows, this.rows))
        .slice(0, CARRIED_ON)
        .map(({ trial, fits }) => ({ ...trial, budget, parent: { structure: trial.structure, fits } }));
      const trials = [...this.variations(leaders, budget), ...carried];
      yield* this.round('Improving the best', 0.45 + (0.45 * (generation + 1)) / count, trials);
    }
  }

  *finish(meanErrors: number[]): Steps<Conclusion> {
    const { problem, ranking } = this;
    const [best] = ranking;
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

    const average = chooseAverage(ranking);
    const members = yield* this.refit(average?.members ?? [best], this.lowestSingle);
    if (average) {
      const spec: Spec = { job: 'average', members, error: average.error };
      yield { stage: 'Averaging', reaches: 1, jobs: [{ name: 'Average', spec }] };
    }
    const remarks = [
      !average &&
        ranking.some(({ error }) => error < best.error) &&
        'A model with a lower error was passed over, as it is larger or less stable.',
      unpredicted.length > 0 && nothing,
      problem.validation.length === 0 && 'After it was chosen, it was fitted again with the validation rows included.',
    ];
    return { winner: average ? AVERAGE : idOf(best.trial), remarks: remarks.filter((remark) => remark !== false) };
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

  /** It is offered beside an average. */
  private get lowestSingle(): Tried | undefined {
    return this.ranking.filter(({ trial }) => trial.budget.rounds > 0).sort((a, b) => a.error - b.error)[0];
  }

  /** Gives the members' projects. A validation range that the user chose is never fitted on. */
  private *refit(members: Tried[], extra?: Tried): Steps<Project[]> {
    const all = [...new Set(extra ? [...members, extra] : members)];
    const jobs = all.map(({ trial, fits, bestFold, error }): Job<Spec> => {
      const rounds = trial.budget.rounds === 0 ? 0 : 20;
      const budget = { ...this.budget(rounds, 3 * this.folds), rows: 8 * LONG };
      return {
        name: nameOf(trial),
        spec: { job: 'refit', trial: { ...trial, budget }, fit: fits[bestFold], error },
      };
    });
    const outcomes =
      this.problem.validation.length > 0 ? [] : yield { stage: 'Fitting on all the rows', reaches: 0.99, jobs };
    return members.map(({ trial, project }, index) => ({
      ...(outcomes.at(index)?.candidates.at(0)?.project ?? project),
      name: nameOf(trial),
    }));
  }

  /** The leader gets half of the new trials, and the next two share the rest. */
  private variations(leaders: Tried[], budget: Budget): Trial[] {
    const trials: Trial[] = [];
    for (const turn of range(this.effort.variations)) {
      const leader = leaders.at([0, 1, 0, 2][turn % 4]) ?? leaders.at(0);
      if (!leader) continue;
      const { trial, fits } = leader;
      const next = variationsOf(trial.structure, this.rows < SCARCE)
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

  /** For each fold. `share` is in screening trials. */
  private budget(rounds: number, share: number): Budget {
    const length = this.rows > LONG ? 2 : this.rows < SHORT ? 0.5 : 1;
    return { rounds, rows: LONG, work: (TRIAL_WORK * share * length * this.effort.work) / this.folds };
  }

  private trial(structure: Structure, budget: Budget, attempt = 1): Trial {
    const { timing } = this.survey;
    const core = coreOf(structure);
    const starts = core && this.tried.get(idOf({ structure: core, attempt: 1, timing, budget }))?.asStarts;
    const tries = structure.family === 'state' && structure.isUnguided ? 3 : undefined;
    return { structure, attempt, timing, budget: { ...budget, tries }, starts };
  }

  private *round(stage: string, reaches: number, trials: Trial[]): Steps<void> {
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
      return { name: nameOf(trial), spec: { job: 'trial', trial, rival } };
    });
    for (const { detail } of yield { stage, reaches, jobs }) {
      if (detail?.tried) this.tried.set(idOf(detail.tried.trial), detail.tried);
    }
  }
}
