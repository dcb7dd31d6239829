// Chooses the best single model, and the models whose average is better still.
import { lowest, range, sum } from '../../collections.ts';
import { meanError } from './fitter.ts';
import { parametersOf } from './jobs.ts';
import { findStrays } from './strays.ts';
import type { Tried } from './trial.ts';

const MOST_MEMBERS = 5;
/** A member's own error may be this many times the best model's. */
const WEAKEST_MEMBER = 1.6;
const SHORTEST_FOLD = 150;
const FRAGILE = 1.5;

function isShort({ fits }: Tried): boolean {
  return fits.length > 2;
}

/**
 * In a short record, one fold may hold the only overflow or the only standstill, which no model can foresee. The
 * geometric mean over the folds keeps that one from deciding, if they are long enough to be judged apart.
 */
function typicalError(errors: Float32Array[], folds: number): number {
  if (folds <= 2 || errors.some(({ length }) => length < folds * SHORTEST_FOLD)) return meanError(errors);
  const part = (own: Float32Array, fold: number): Float32Array =>
    own.subarray(Math.round((own.length * fold) / folds), Math.round((own.length * (fold + 1)) / folds));
  return Math.exp(sum(range(folds).map((fold) => Math.log(meanError(errors.map((own) => part(own, fold)))))) / folds);
}

function judged({ errors }: Tried): number {
  return errors.length * errors[0].length;
}

/** So many nonlinear models are tried that one will beat the linear model of a linear plant by about this share. */
function luckOn(rows: number): number {
  return Math.max(0.015, 1 / Math.sqrt(rows));
}

/** The error, raised where there is reason to doubt it: for many weights on few rows, and for a model that runs away. */
function doubted(tried: Tried): number {
  const { errors, fits, project, isFragile, trial } = tried;
  const size = Math.min(0.15, (0.3 * parametersOf(project)) / judged(tried));
  const luck = trial.structure.units > 0 ? luckOn(judged(tried)) : 0;
  return typicalError(errors, fits.length) * (1 + size + luck) * (isFragile ? FRAGILE : 1);
}

/** Best first, without those that diverged. */
export function ranked(tried: Tried[]): Tried[] {
  return tried.filter(({ error }) => Number.isFinite(error)).sort((a, b) => doubted(a) - doubted(b));
}

/** The ranking without those of its contenders that stray from the others. */
export function trusted(ranking: Tried[]): Tried[] {
  const [best] = ranking;
  if (!best || !isShort(best)) return ranking;
  const contenders = ranking.filter((each) => doubted(each) <= WEAKEST_MEMBER * doubted(best));
  const strays = findStrays(contenders.map(({ answer }) => answer));
  // A linear model holds no surprises, however unlike the others it is.
  return contenders.filter(({ trial }, index) => !strays[index] || trial.structure.units === 0);
}

export function errorsOfAverage(members: Tried[]): Float32Array[] {
  return members[0].errors.map((first, output) => {
    const total = new Float32Array(first.length);
    for (const { errors } of members) for (let at = 0; at < total.length; at++) total[at] += errors[output][at];
    return total.map((value) => value / members.length);
  });
}

/** Gives the members, adding one at a time to the best. Undefined unless the average is enough better to be worth its size. */
export function chooseAverage(ranking: Tried[]): Tried[] | undefined {
  const [best] = ranking;
  const errorOfAverage = (members: Tried[]): number => typicalError(errorsOfAverage(members), best.fits.length);
  let others = ranking.slice(1).filter((each) => !each.isFragile && doubted(each) <= WEAKEST_MEMBER * doubted(best));
  const averages: { members: Tried[]; error: number }[] = [];
  for (let members = [best]; members.length < MOST_MEMBERS && others.length > 0; ) {
    const next = lowest(others, (other) => errorOfAverage([...members, other]));
    members = [...members, next];
    others = others.filter((other) => other !== next);
    averages.push({ members, error: errorOfAverage(members) });
  }
  // The fewer the rows, the more of the best model's lead is luck, and the more is gained by not relying on it.
  const leastError = Math.min(...averages.map(({ error }) => error));
  const near = averages.filter(({ error }) => error <= (isShort(best) ? 1.03 : 1.01) * leastError);
  const average = isShort(best) ? near.at(-1) : near.at(0);
  // Members that were picked on the same rows have more luck together than any has alone.
  const luck = best.trial.structure.units === 0 ? 1.5 * luckOn(judged(best)) : 0;
  return average && average.error < ((isShort(best) ? 0.99 : 0.96) - luck) * errorOfAverage([best])
    ? average.members
    : undefined;
}
