// A linear classifier that reads a whole sequence at once. Filters find a pattern wherever it lies, and so are poor at
// telling classes apart by where it lies, as in a spectrum or a heartbeat. This is good at just that.
import { lowest, range, required } from '../../collections.ts';
import type { Series } from '../../data/series.ts';
import { LIMITS } from '../../limits.ts';
import { answersOf, type Examples, heldOutLabels, readoutSample } from './examples.ts';
import { chain, type Fitted, HEAD, INPUT } from './parts.ts';
import { fitReadout } from './ridge.ts';
import { brierScore, calibration } from './scores.ts';

/** How many steps on either side are blended in, as shares of the length. */
const BLURS = [0, 0.015, 0.05, 0.15];
const MOST = { numbers: 4000, weights: 60_000 };

/** It counts steps back from the end, which means little if the lengths differ by much. */
export function suitsTemplate({ series, steps, inputs, classes, labelsRows }: Examples): boolean {
  const alike = series.filter(({ length }) => Math.abs(length - steps) <= 0.1 * steps);
  const numbers = steps * inputs.length;
  const isSmall = steps <= LIMITS.delay && numbers <= MOST.numbers && numbers * classes.length <= MOST.weights;
  return !labelsRows && isSmall && alike.length >= 0.8 * series.length;
}

/** What a delay node with a tap for every step emits at the end of a sequence. */
function windowOf({ steps, scaling }: Examples, { columns, length }: Series): Float64Array {
  const window = new Float64Array(steps * scaling.length);
  for (const [index, { column, mean, deviation }] of scaling.entries()) {
    const values = required(columns.get(column), column);
    for (let tap = 0; tap < Math.min(steps, length); tap++) {
      window[tap * scaling.length + index] = (values[length - 1 - tap] - mean) / deviation;
    }
  }
  return window;
}

/** Two steps weigh the same in each other, so to blur the weights is the same as to blur what they are applied to. */
function blurred(window: Float64Array, columns: number, reach: number): Float64Array {
  return window.map((_, at) => {
    let total = 0;
    for (let offset = -reach; offset <= reach; offset++) {
      total += (reach + 1 - Math.abs(offset)) * (window[at + offset * columns] ?? 0);
    }
    return total / (reach + 1) ** 2;
  });
}

export function fitTemplate(examples: Examples): Fitted {
  const { series, steps, inputs, classes } = examples;
  const { folds, final, used } = readoutSample(examples);
  const labels = series.map((each) => answersOf(examples, each)[0].label);
  const truth = heldOutLabels(examples).flat();
  const fits = [...new Set(BLURS.map((share) => Math.round(share * steps)))].map((reach) => {
    const features: Float64Array[] = [];
    for (const index of used) features[index] = blurred(windowOf(examples, series[index]), inputs.length, reach);
    return { reach, ...fitReadout(features, labels, classes.length, folds, final) };
  });
  const { reach, weights, bias, scores } = lowest(fits, (fit) =>
    brierScore(fit.scores, truth, calibration(fit.scores, truth)),
  );
  const lines = range(Math.ceil(steps / LIMITS.taps)).map((line) => ({
    id: line === 0 ? 'sequence' : `sequence${line + 1}`,
    type: 'delay' as const,
    taps: range(steps).slice(line * LIMITS.taps, (line + 1) * LIMITS.taps),
  }));
  const part = {
    nodes: [...lines, { id: HEAD, type: 'dense' as const, size: classes.length }],
    edges: lines.flatMap(({ id }) => chain(INPUT, id, HEAD)),
    weights: {
      [`${HEAD}.W`]: weights.map((row) => Array.from(blurred(Float64Array.from(row), inputs.length, reach))),
      [`${HEAD}.b`]: bias,
    },
  };
  return { part, scores };
}
