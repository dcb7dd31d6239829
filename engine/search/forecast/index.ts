// The search for a forecaster. It tries a few kinds, and averages the best. docs/forecasting.md gives the reasons.
import type { Backend } from '../../backends/backend.ts';
import { range, sum } from '../../collections.ts';
import { plural } from '../../errors.ts';
import type { Project } from '../../project/schema.ts';
import { findSeason, withoutGaps } from '../../results/season.ts';
import { listed } from '../guess-task.ts';
import type { Effort, Problem } from '../problem.ts';
import { parametersOf } from '../size.ts';
import type { Outcome, Plan, Strategy } from '../strategy.ts';
import { describeAverage, describeSingle } from './describe.ts';
import { fitMember, type Member } from './member.ts';
import { baselinesFor, RECIPES, type Recipe } from './recipes.ts';
import { ForecastRecord } from './record.ts';
import { completeSettings } from './settings.ts';
import { firstHeldOut, heldOutErrors } from './trial.ts';

/** A recipe with a member for each target, fitted to all the rows. */
interface Fitted {
  recipe: Recipe;
  members: Member[];
}

interface Detail extends Fitted {
  errors: number[];
}

type Spec = { recipe: Recipe } | { averaged: Fitted[]; error: number };

const MOST_MEMBERS = 4;
/** Fewer members must lower the error by this share, over the root of how many horizons were held out. */
const MARGIN = 0.3;
/** A model with this many times the best one's error stays out of the mean, if enough rows were held out to tell. */
const CLEARLY_BEHIND = { factor: 1.5, rows: 6 };
const ROWS_FOR_A_NETWORK = 200;
const NETWORK_STEPS: Record<Effort, number> = { quick: 0, normal: 600, thorough: 3000 };
const NO_BETTER_THAN_THE_MEAN = 0.95;

/** The mean absolute error of the members' mean. */
function errorOf(members: Pick<Detail, 'errors'>[]): number {
  const { length } = members[0].errors;
  return (
    sum(range(length).map((at) => Math.abs(sum(members.map(({ errors }) => errors[at]))))) / length / members.length
  );
}

function projectOf(record: ForecastRecord, averaged: Fitted[]): Project {
  return record.project(
    averaged[0].members.map((_, target) =>
      averaged.map(({ recipe: { id, name }, members }) => ({ id, name, member: members[target] })),
    ),
  );
}

function tryRecipe(problem: Problem, recipe: Recipe, backend: Backend): Outcome<Detail> {
  const { targets, seed, effort } = problem.settings;
  const record = new ForecastRecord(problem);
  const budget = { backend, seed, steps: NETWORK_STEPS[effort], horizon: record.horizon };
  const fitTo = (rows: number): Fitted => ({
    recipe,
    members: targets.map((column) => fitMember(record.subject(column, rows), recipe, budget)),
  });
  const errors = heldOutErrors(record, problem, backend, (rows) => projectOf(record, [fitTo(rows)]));
  const fitted = fitTo(record.history.length);
  const project = projectOf(record, [fitted]);
  const candidate = {
    id: recipe.id,
    name: recipe.name,
    kind: RECIPES.some(({ id }) => id === recipe.id) ? ('single' as const) : ('baseline' as const),
    description: describeSingle(recipe, fitted.members),
    error: errorOf([{ errors }]),
    parameters: parametersOf(project),
    project,
  };
  return { candidates: [candidate], detail: { ...fitted, errors } };
}

function average(problem: Problem, averaged: Fitted[], error: number): Outcome<Detail> {
  const project = projectOf(new ForecastRecord(problem), averaged);
  const description = describeAverage(
    averaged.map(({ recipe }) => recipe),
    averaged.flatMap(({ members }) => members),
  );
  const [id, name] = [`average-${averaged.length}`, `Mean of the best ${averaged.length}`];
  return {
    candidates: [{ id, name, kind: 'average', description, error, parameters: parametersOf(project), project }],
  };
}

/** Whether a series has no season, and no value is like the one before beyond what chance gives. */
function looksLikeNoise(measured: Float64Array): boolean {
  const values = withoutGaps(measured);
  const mean = sum(values) / values.length;
  const alike = sum(values.subarray(1).map((value, step) => (value - mean) * (values[step] - mean)));
  const correlation = alike / sum(values.map((value) => (value - mean) ** 2));
  return Math.abs(correlation) < 2.5 / Math.sqrt(values.length) && findSeason(values) === undefined;
}

function* plan(problem: Problem): Plan<Spec, Detail> {
  const record = new ForecastRecord(problem);
  const { history, season, horizon } = record;
  const { targets, effort } = problem.settings;
  const hasNetwork = history.length >= ROWS_FOR_A_NETWORK && NETWORK_STEPS[effort] > 0;
  const recipes = RECIPES.filter(
    ({ id, core }) => (core !== 'network' || hasNetwork) && (id !== 'cycles' || season > 1),
  );
  const jobs = [...recipes, ...baselinesFor(season)].map((recipe) => ({ name: recipe.name, spec: { recipe } }));
  const outcomes = yield { stage: 'Trying forecasters', reaches: 0.95, jobs };

  const tried = outcomes.flatMap(({ detail }) => (detail && Number.isFinite(errorOf([detail])) ? detail : []));
  // Without a season to repeat, the naive forecast is smoothing with a gain of 1, which was tried already.
  const ranked = tried
    .filter(({ recipe: { core } }) => core !== 'mean' && (core !== 'repeat' || season > 1))
    .sort((a, b) => errorOf([a]) - errorOf([b]));
  if (ranked.length === 0) return {};
  const heldOut = history.length - firstHeldOut(record, problem);
  const contenders = ranked.filter(
    (each) => heldOut < CLEARLY_BEHIND.rows || errorOf([each]) <= CLEARLY_BEHIND.factor * errorOf([ranked[0]]),
  );
  const teams = range(Math.min(MOST_MEMBERS, contenders.length)).map((index) => contenders.slice(0, index + 1));
  const handicap = Math.exp(MARGIN / Math.sqrt(heldOut / Math.min(horizon, heldOut)));
  const costOf = (team: Detail[]): number => errorOf(team) * (team === teams.at(-1) ? 1 : handicap);
  const chosen = teams.reduce((best, team) => (costOf(team) < costOf(best) ? team : best));
  const offered = teams.filter((team) => team.length > 1 && (team === chosen || team === teams.at(-1)));
  yield {
    stage: 'Averaging',
    reaches: 1,
    jobs: offered.map((team) => ({
      name: `Mean of the best ${team.length}`,
      spec: { averaged: team.map(({ recipe, members }) => ({ recipe, members })), error: errorOf(team) },
    })),
  };

  const mean = tried.find(({ recipe }) => recipe.core === 'mean');
  const isLevel = mean && errorOf(chosen) > NO_BETTER_THAN_THE_MEAN * errorOf([mean]);
  if (isLevel && targets.every((column) => looksLikeNoise(record.measured(column)))) {
    return { winner: 'mean', plainAnswer: `Nothing here predicts ${listed(targets)} better than its mean.` };
  }
  return {
    winner: chosen.length > 1 ? `average-${chosen.length}` : chosen[0].recipe.id,
    remarks: [
      errorOf(chosen) > errorOf(teams[0])
        ? 'The mean was chosen all the same, since so small a lead is often luck and a mean is safer.'
        : '',
      `The errors are those of forecasts within the last ${plural(heldOut, 'row')}, with later ones counting more. It was then fitted to all ${history.length.toLocaleString('en')}.`,
    ],
  };
}

export const forecasting: Strategy<Spec, Detail> = {
  complete: completeSettings,
  measure: ({ settings }) => (settings.targets.length > 1 ? 'scaled MAE' : 'MAE'),
  plan,
  run: (problem, spec, backend) =>
    'recipe' in spec ? tryRecipe(problem, spec.recipe, backend) : average(problem, spec.averaged, spec.error),
};
