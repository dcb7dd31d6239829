// A first look at the record: its dead times, and how long the windows must be.
import type { Backend } from '../../backends/backend.ts';
import { range } from '../../collections.ts';
import { chooseArx } from '../../results/arx-orders.ts';
import type { Problem } from '../problem.ts';
import { findDeadTimes } from './dead-time.ts';
import { earlier, everyInput, type Feed, longestDelay } from './feeds.ts';
import { Products } from './lagged.ts';
import { recordingOf, rowsIn, spansOf, type Timing } from './recording.ts';
import { ratesOf } from './starts.ts';
import type { Structure } from './structures.ts';
import { runTrial } from './trial.ts';

export interface Survey {
  timing: Timing;
  /** Each input with the first lags at which it acts on the outputs. All 0 unless that helps a linear model. */
  deadTimes: Feed[];
  /** If some outputs move so slowly that they may be integrals, the size of their usual step, and 0 for the others. */
  strides?: number[];
  glitches: number;
}

const HORIZONS = { shortest: 40, usual: 200, longest: 1000 };
/** After the dead time, a model needs about this many measured steps to find its state. */
const SETTLING = 6;
const CORRELATED = 0.4;
/** In deviations a step. */
const FASTEST_INTEGRAL = 0.12;

/** The steps after which the slowest output no longer resembles itself. */
function memoryOf(problem: Problem): number {
  const spans = spansOf(problem.train, 0);
  const longest = spans.reduce((most, { to }) => Math.max(most, to), 0);
  const lags = [0, ...range(16).map((power) => Math.round(2 ** (1 + power / 2)))].filter((lag) => lag < longest / 4);
  const memories = problem.settings.targets.map((_, column) => {
    const products = Products.of(
      recordingOf(problem),
      spans,
      lags.map((lag) => ({ of: 'outputs', column, lag })),
    );
    const [alike] = products.unexplained(range(lags.length), []);
    return lags.find((_, index) => alike[index] < CORRELATED * alike[0]) ?? lags[lags.length - 1];
  });
  return Math.max(...memories);
}

function timingFor({ settings, train }: Problem, memory: number, deadTimes: Feed[]): Timing {
  const { warmup: asked = 0 } = settings;
  const longest = train.reduce((most, { length }) => Math.max(most, length), 0);
  const rows = rowsIn(spansOf(train, asked));
  // Many short windows teach more about starting from a warm-up than a few long ones.
  const wanted = Math.max(HORIZONS.usual, Math.min(HORIZONS.longest, 5 * memory));
  const horizon = Math.round(Math.max(HORIZONS.shortest, asked, Math.min(wanted, rows / 8)));
  // A window cut from mid-record needs time to find its state, but a short experiment is run from its true start.
  const isWhole = train.length > 1 && longest <= asked + horizon;
  const warmup = isWhole
    ? asked
    : Math.max(asked, Math.min(longestDelay(deadTimes) + SETTLING, Math.floor(longest / 3)));
  return { warmup, horizon: Math.min(horizon, longest - warmup) };
}

function stridesOf(problem: Problem): number[] | undefined {
  const rates = ratesOf(recordingOf(problem), spansOf(problem.train, 0));
  const limit = Math.min(FASTEST_INTEGRAL, 3 * Math.min(...rates));
  return rates.some((rate) => rate <= limit)
    ? rates.map((rate) => (rate <= limit ? Number(rate.toPrecision(2)) : 0))
    : undefined;
}

export function survey(problem: Problem, backend: Backend): Survey {
  return {
    ...timingAndDeadTimes(problem, backend),
    strides: stridesOf(problem),
    glitches: recordingOf(problem).glitches,
  };
}

function timingAndDeadTimes(problem: Problem, backend: Backend): Pick<Survey, 'timing' | 'deadTimes'> {
  const memory = memoryOf(problem);
  const found = findDeadTimes(recordingOf(problem), spansOf(problem.train, 0));
  const timing = timingFor(problem, memory, found);
  const none = everyInput(problem.settings.inputs.length);
  if (longestDelay(found) < 2) return { timing, deadTimes: none };
  // A smooth input can make a slow response look like a dead time, so a free run has to confirm it.
  const errorWith = (feeds: Feed[]): number => {
    const structure: Structure = { family: 'taps', feeds, inputTaps: 3, outputTaps: 2, units: 0 };
    return runTrial(problem, { structure, attempt: 1, timing, budget: { rounds: 3, rows: 4000, work: 3e8 } }, backend)
      .error;
  };
  const helps = errorWith(earlier(found, () => 1)) < errorWith(none);
  return helps ? { timing, deadTimes: found } : { timing: timingFor(problem, memory, none), deadTimes: none };
}

/** The orders of the linear model that the Results panel compares every model with. */
export function baselineStructure(problem: Problem): Structure | undefined {
  const { inputs, targets, warmup = 0 } = problem.settings;
  const signals = recordingOf(problem).signals.slice(0, problem.train.length);
  const channels = signals.map((each) => [...each.outputs, ...each.inputs]);
  const { orders } = chooseArx(channels, { outputs: targets.length, inputs: inputs.length }, warmup) ?? {};
  if (!orders) return undefined;
  return {
    family: 'taps',
    feeds: everyInput(inputs.length, orders.nk),
    inputTaps: orders.nb,
    outputTaps: orders.na,
    units: 0,
  };
}
