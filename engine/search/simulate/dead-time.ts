// Finds how many steps pass before each input begins to act.
import { range } from '../../collections.ts';
import type { Feed } from './feeds.ts';
import { Products, termsOf } from './lagged.ts';
import { type Recording, rowsIn, type Span } from './recording.ts';

const LONGEST = 250;
/** Lags that are scanned over all inputs together, which bounds the work. */
const MOST_LAGS = 600;
/** A lag counts once it explains this many times what a column of noise would. */
const SIGNIFICANT = 12;

/** Dead times of one input that are closer than this share a feed, and a few states make up the difference. */
const CLOSE = 3;
const MOST_FEEDS = 32;

/** The products hold `reach + band` lags of each input, and then `band + 1` of each output. */
interface Lags {
  products: Products;
  inputs: number;
  band: number;
  reach: number;
}

function lagsOf(recording: Recording, spans: Span[]): Lags {
  const [inputs, outputs] = [recording.signals[0].inputs.length, recording.signals[0].outputs.length];
  const band = Math.max(2, Math.min(10, Math.floor(Math.min(rowsIn(spans) / 12, 40) / (inputs + 1))));
  const longestSpan = spans.reduce((most, { from, to }) => Math.max(most, to - from), 0);
  const reach = Math.floor(Math.min(LONGEST, MOST_LAGS / inputs, longestSpan / 6));
  const terms = [
    ...termsOf('inputs', inputs, () => range(reach + band)),
    ...termsOf('outputs', outputs, () => range(band + 1)),
  ];
  return { products: Products.of(recording, spans, terms), inputs, band, reach };
}

/** An input may reach each output after a time of its own. One that shows no effect is fed in at once. */
export function findDeadTimes(recording: Recording, spans: Span[]): Feed[] {
  const { inputs, outputs } = recording.signals[0];
  const lags = lagsOf(recording, spans);
  const byOutput = outputs.map((_, output) => deadTimesOf(output, lags));
  const byInput = inputs.map((_, input) => {
    const distinct: number[] = [];
    for (const delay of byOutput.flatMap((delays) => delays[input] ?? []).sort((a, b) => a - b)) {
      if (distinct.every((shorter) => delay - shorter >= CLOSE)) distinct.push(delay);
    }
    return (distinct.length > 0 ? distinct : [0]).map((delay) => ({ input, delay }));
  });
  return byInput.flat().length <= MOST_FEEDS ? byInput.flat() : byInput.map(([shortest]) => shortest);
}

/**
 * Predicts an output from its own past and a band of an input's lags, and slides the band back in time. The dead time
 * is as far as it can go without the prediction getting clearly worse than at its best.
 */
function deadTimesOf(output: number, { products, inputs, band, reach }: Lags): (number | undefined)[] {
  const perInput = reach + band;
  const [target, ...ownPast] = range(band + 1).map((lag) => inputs * perInput + output * (band + 1) + lag);
  const bandOf = (input: number, delay: number): number[] => range(band).map((lag) => input * perInput + delay + lag);
  // Twice the negative log-likelihood, up to a constant.
  const cost = (regressors: number[]): number => {
    const [[left]] = products.unexplained([target], [...ownPast, ...regressors]);
    return products.rows * Math.log(Math.max(left, 1e-9));
  };

  const delays = range(inputs).map((): number | undefined => undefined);
  for (const input of range(inputs > 1 ? 2 * inputs : 1).map((turn) => turn % inputs)) {
    const others = delays.flatMap((delay = 0, other) => (other === input ? [] : bandOf(other, delay)));
    const costs = range(reach + 1).map((delay) => cost([...others, ...bandOf(input, delay)]));
    const lowest = Math.min(...costs);
    const gain = cost(others) - lowest;
    let delay = costs.indexOf(lowest);
    while (costs[delay + 1] < lowest + Math.min(SIGNIFICANT, gain / 10)) delay++;
    // Among so many lags, one is likely to look good by chance.
    delays[input] = gain > 2 * (band + Math.log(reach + 1)) + SIGNIFICANT ? delay : undefined;
  }
  return delays;
}
