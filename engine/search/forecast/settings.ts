// Guesses the season and the horizon.
import { plural, quote, UnrollError } from '../../errors.ts';
import { calendarSeasons, findSeason } from '../../results/season.ts';
import type { Guess, Problem } from '../problem.ts';
import type { Strategy } from '../strategy.ts';
import { historyOf } from './record.ts';

const FEWEST_ROWS = 8;
const HORIZON = { withoutSeason: 10, longest: 365 };

function guessSeason({ times }: Problem, values: Float64Array): [season: number, text: string] {
  const dated = times?.areDates
    ? calendarSeasons(times.values).find(({ period }) => period < values.length)
    : undefined;
  const found = findSeason(values);
  // The calendar wins unless the values plainly repeat in another rhythm.
  if (dated && (!found || found % dated.period === 0 || dated.period % found === 0 || found > 2 * dated.period)) {
    return [dated.period, `The season is ${dated.period} steps, which the dates make one ${dated.name}.`];
  }
  if (found) return [found, `The season is ${found} steps, since the values repeat that often.`];
  return [1, 'There is no season, since neither dates nor the values show one.'];
}

export const completeSettings: Strategy['complete'] = (problem) => {
  const { settings, train } = problem;
  const history = historyOf(problem);
  const targets = settings.targets.map((name) => history.columns.get(name) ?? new Float64Array());
  for (const [index, values] of targets.entries()) {
    const rows = values.filter(Number.isFinite).length;
    if (rows >= FEWEST_ROWS) continue;
    throw new UnrollError(
      `${quote(settings.targets[index])} has only ${plural(rows, 'value')} in a row, which is too few to forecast ` +
        `from. It takes at least ${FEWEST_ROWS}.`,
    );
  }

  const guesses: Guess[] = [];
  if (train.length > 1) {
    const text = `The data is ${train.length} separate series, and the model is fitted to the longest.`;
    guesses.push({ setting: 'sequenceColumn', text });
  }
  const [guessed, reason] = settings.season === undefined ? guessSeason(problem, targets[0]) : [1, ''];
  const season = Math.max(1, settings.season ?? guessed);
  if (reason) guesses.push({ setting: 'season', text: reason });
  if (season >= history.length) {
    throw new UnrollError(
      `A season of ${season} steps needs more than the ${history.length} rows that there are. Give a shorter one, or 1 for none.`,
    );
  }
  const usual = season === 1 ? HORIZON.withoutSeason : season < 12 ? 2 * season : Math.min(season, HORIZON.longest);
  const { horizon = Math.min(usual, Math.ceil(history.length / 2)) } = settings;
  if (settings.horizon === undefined) {
    guesses.push({ setting: 'horizon', text: `Models are judged on forecasts of ${plural(horizon, 'step')}.` });
  }
  return { settings: { season, horizon }, guesses };
};
