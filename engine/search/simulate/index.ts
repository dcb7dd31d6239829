// The search for a simulator: a model that is shown a few measured outputs and then runs free on its inputs alone.
import { median } from '../../collections.ts';
import { plural, quote, UnrollError } from '../../errors.ts';
import type { Strategy } from '../strategy.ts';
import { type Detail, runJob, type Spec } from './jobs.ts';
import { planSimulation } from './plan.ts';

const FEWEST_ROWS = 40;
const WARMUPS = { shortest: 10, longest: 50 };
/** The largest models grow with the square of the columns, and their fits with the square of that. */
const MOST = { inputs: 32, targets: 12 };

export const simulation: Strategy<Spec, Detail> = {
  complete({ settings, train }) {
    const { inputs, targets } = settings;
    if (inputs.length === 0) {
      throw new UnrollError(
        `No input that changes is there to drive ${quote(targets[0])}. Name one, or make the task a forecast.`,
      );
    }
    for (const side of ['inputs', 'targets'] as const) {
      if (settings[side].length <= MOST[side]) continue;
      throw new UnrollError(
        `The search takes at most ${MOST[side]} ${side}, not ${settings[side].length}. Name fewer.`,
      );
    }
    const usual = median(train.map(({ length }) => length));
    const suited = Math.min(Math.max(WARMUPS.shortest, Math.round(usual / 20)), WARMUPS.longest, Math.floor(usual / 4));
    const { warmup = suited } = settings;
    for (const target of targets) {
      const measured = train.flatMap(({ columns }) => columns.get(target)?.subarray(warmup) ?? []);
      const rows = measured.reduce((count, values) => count + values.filter(Number.isFinite).length, 0);
      if (rows >= FEWEST_ROWS) continue;
      throw new UnrollError(
        `There are too few rows to find a model: ${quote(target)} has ${plural(rows, 'value')} after a warm-up of ` +
          `${warmup}, and the search needs ${FEWEST_ROWS}. Record more, or shorten the warm-up.`,
      );
    }
    const text = `The warm-up is ${plural(warmup, 'step')}, or longer if there is a long dead time.`;
    return { settings: { warmup }, guesses: settings.warmup === undefined ? [{ setting: 'warmup', text }] : [] };
  },
  measure: ({ settings }) => (settings.targets.length === 1 ? 'RMSE' : 'relative RMSE'),
  plan: planSimulation,
  run: runJob,
};
