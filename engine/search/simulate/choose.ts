// Chooses the best single model, and the models whose average is better still.
import { lowest } from '../../collections.ts';
import { meanError } from './fitter.ts';
import { parametersOf } from './jobs.ts';
import type { Tried } from './trial.ts';

const MOST_MEMBERS = 5;
/** A member's own error may be this many times the best model's. */
const WEAKEST_MEMBER = 1.6;
const FRAGILE = 1.5;

function judged({ errors }: Tried): number {
  return errors.length * errors[0].length;
}

/** So many nonlinear models are tried that one will beat the linear model of a linear plant by about this share. */
function luckOn(rows: number): number {
  return Math.max(0.015, 1 / Math.sqrt(rows));
}

/** The error, raised where there is reason to doubt it: for many weights on few rows, and for a model that runs away. */
function doubted(tried: Tried): number {
  const { error, project, isFragile, trial } = tried;
  const size = Math.min(0.15, (0.3 * parametersOf(project)) / judged(tried));
  const luck = trial.structure.units > 0 ? luckOn(judged(tried)) : 0;
  return error * (1 + size + luck) * (isFragile ? FRAGILE : 1);
}

/** Best first, without those that diverged. */
export function ranked(tried: Tried[]): Tried[] {
  return tried.filter(({ error }) => Number.isFinite(error)).sort((a, b) => doubted(a) - doubted(b));
}

function errorOfAverage(members: Tried[]): number {
  const pooled = members[0].errors.map((first, output) => {
    const total = new Float32Array(first.length);
    for (const { errors } of members) for (let at = 0; at < total.length; at++) total[at] += errors[output][at];
    return total;
  });
  return meanError(pooled) / members.length;
}

/** Adds one model at a time to the best. Undefined unless the average is enough better to be worth its size. */
export function chooseAverage(ranking: Tried[]): { members: Tried[]; error: number } | undefined {
  const [best] = ranking;
  let others = ranking.slice(1).filter((each) => !each.isFragile && doubted(each) <= WEAKEST_MEMBER * doubted(best));
  const averages: { members: Tried[]; error: number }[] = [];
  for (let members = [best]; members.length < MOST_MEMBERS && others.length > 0; ) {
    const next = lowest(others, (other) => errorOfAverage([...members, other]));
    members = [...members, next];
    others = others.filter((other) => other !== next);
    averages.push({ members, error: errorOfAverage(members) });
  }
  // The fewer the rows, the more of the best model's lead is luck, and the more is gained by not relying on it.
  const isShort = best.fits.length > 2;
  const leastError = Math.min(...averages.map(({ error }) => error));
  const near = averages.filter(({ error }) => error <= (isShort ? 1.03 : 1.01) * leastError);
  const average = isShort ? near.at(-1) : near.at(0);
  // Members that were picked on the same rows have more luck together than any has alone.
  const luck = best.trial.structure.units === 0 ? 1.5 * luckOn(judged(best)) : 0;
  return average && average.error < ((isShort ? 0.99 : 0.96) - luck) * best.error ? average : undefined;
}
