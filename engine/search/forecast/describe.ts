// Says in words what a fitted forecaster does.

import { inWords } from '../../errors.ts';
import type { Member } from './member.ts';
import type { Recipe } from './recipes.ts';

/** What is done before forecasting, by any of these members. */
function preparation(members: Member[]): string {
  const periods = [...new Set(members.flatMap(({ seasons }) => seasons.map(({ period }) => period)))];
  const steps = [
    members.some(({ least }) => least !== undefined) && 'works on logarithms',
    members.some(({ effect }) => effect) && 'allows for the known inputs',
    periods.length > 0 &&
      `learns ${periods.length > 1 ? 'seasons' : 'a season'} of ${inWords(periods.map(String))} steps from the history`,
  ].filter((step) => step !== false);
  return steps.length > 0 ? ` It ${inWords(steps)}.` : '';
}

export function describeSingle({ method }: Recipe, members: Member[]): string {
  return `It forecasts with ${method}.${preparation(members)}`;
}

export function describeAverage(recipes: Recipe[], members: Member[]): string {
  const names = recipes.map(({ name }) => name).join('; ');
  return `It is the mean of ${recipes.length} forecasters (${names}).${preparation(members)}`;
}
