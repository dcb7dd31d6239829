// Finds how many steps pass before each input begins to act.
import { range, sum } from '../../collections.ts';
import { Products, termsOf } from './lagged.ts';
import { type Recording, rowsIn, type Span } from './recording.ts';

const LONGEST = 250;
/** Lags that are scanned over all inputs together, which bounds the work. */
const MOST_LAGS = 600;
/** A lag counts once it explains this many times what a column of noise would. */
const SIGNIFICANT = 12;

/**
 * Predicts each output from its own past and a band of an input's lags, and slides the band back in time. The dead time
 * is as far as it can go without the prediction getting clearly worse than at its best.
 */
export function findDeadTimes(recording: Recording, spans: Span[]): number[] {
  const [inputs, outputs] = [recording.signals[0].inputs.length, recording.signals[0].outputs.length];
  const rows = rowsIn(spans);
  const band = Math.max(
    2,
    Math.min(10, Math.floor(rows / 12 / (inputs + outputs)), Math.floor(40 / (inputs + outputs))),
  );
  const longestSpan = spans.reduce((most, { from, to }) => Math.max(most, to - from), 0);
  const reach = Math.floor(Math.min(LONGEST, MOST_LAGS / inputs, longestSpan / 6));
  const perInput = reach + band;
  const terms = [
    ...termsOf('inputs', inputs, () => range(perInput)),
    ...termsOf('outputs', outputs, () => range(band).map((lag) => lag + 1)),
    ...termsOf('outputs', outputs, () => [0]),
  ];
  const products = Products.of(recording, spans, terms);
  const ownPast = range(outputs * band).map((index) => inputs * perInput + index);
  const targets = range(outputs).map((index) => terms.length - outputs + index);
  const bandOf = (input: number, delay: number): number[] => range(band).map((lag) => input * perInput + delay + lag);
  // Twice the negative log-likelihood, up to a constant.
  const cost = (regressors: number[]): number => {
    const left = products.unexplained(targets, [...ownPast, ...regressors]);
    return products.rows * sum(left.map((row, output) => Math.log(Math.max(row[output], 1e-9))));
  };

  const delays = range(inputs).map(() => 0);
  for (const input of range(inputs > 1 ? 2 * inputs : 1).map((turn) => turn % inputs)) {
    const others = delays.flatMap((delay, other) => (other === input ? [] : bandOf(other, delay)));
    const costs = range(reach + 1).map((delay) => cost([...others, ...bandOf(input, delay)]));
    const lowest = Math.min(...costs);
    const gain = cost(others) - lowest;
    let delay = costs.indexOf(lowest);
    while (costs[delay + 1] < lowest + Math.min(SIGNIFICANT, gain / 10)) delay++;
    delays[input] = gain > 2 * band * outputs + SIGNIFICANT ? delay : 0;
  }
  return delays;
}
