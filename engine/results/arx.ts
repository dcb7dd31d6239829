// The linear baseline, ARX(na, nb, nk):
//   y[t] = a1·y[t-1] + … + a_na·y[t-na] + b1·u[t-nk] + … + b_nb·u[t-nk-nb+1] + c
// With several outputs and inputs, each output has such terms for all of them.
import { range } from '../collections.ts';
import { Moments } from './least-squares.ts';

/** From the first half of a long response to the second. A triple integrator grows eightfold. */
const ALLOWED_GROWTH = 10;

/** One sequence as equally long, standardised channels: the outputs, then the inputs. */
export type Channels = Float64Array[];

export interface Shape {
  outputs: number;
  inputs: number;
}

export interface Orders {
  na: number;
  nb: number;
  nk: number;
}

export interface Term {
  channel: number;
  lag: number;
}

export interface Arx {
  orders: Orders;
  terms: Term[];
  /** For each output: one for each term, then the constant. */
  coefficients: Float64Array[];
}

export function termsOf({ outputs, inputs }: Shape, { na, nb, nk }: Orders): Term[] {
  return range(outputs + inputs).flatMap((channel) => {
    const [first, count] = channel < outputs ? [1, na] : [nk, nb];
    return range(count).map((index) => ({ channel, lag: first + index }));
  });
}

/** The first step at which every term has a value. */
export function reachOf({ na, nb, nk }: Orders): number {
  return Math.max(na, nk + nb - 1);
}

/** The variables of a regression are the terms, the constant, and then the outputs. */
export class Regression {
  readonly moments: Moments;
  readonly constant: number;
  readonly targets: number[];
  private readonly terms: Term[];

  constructor(terms: Term[], outputs: number) {
    this.terms = terms;
    this.constant = terms.length;
    this.targets = range(outputs).map((output) => terms.length + 1 + output);
    this.moments = new Moments(terms.length + 1 + outputs);
  }

  /** Takes in steps `from` up to `to` of each sequence, except those that need an unmeasured value. */
  add(data: Channels[], from: number, to = Number.POSITIVE_INFINITY): void {
    const { terms, targets, constant, moments } = this;
    const row = new Float64Array(constant + 1 + targets.length);
    row[constant] = 1;
    for (const channels of data) {
      for (let step = from, end = Math.min(to, channels[0].length); step < end; step++) {
        for (let index = 0; index < constant; index++) {
          const { channel, lag } = terms[index];
          row[index] = step >= lag ? channels[channel][step - lag] : 0;
        }
        for (let output = 0; output < targets.length; output++) row[targets[output]] = channels[output][step];
        if (!row.includes(Number.NaN)) moments.add(row);
      }
    }
  }
}

export function fitArx(data: Channels[], shape: Shape, orders: Orders): Arx {
  const terms = termsOf(shape, orders);
  const regression = new Regression(terms, shape.outputs);
  regression.add(data, reachOf(orders));
  return { orders, terms, coefficients: regression.moments.regress(regression.targets, range(terms.length + 1)) };
}

/** Feeds back the measured outputs for `forced` steps, and its own from then on. Before step 0 all is at its mean. */
export function runArx({ terms, coefficients }: Arx, channels: Channels, forced: number): Float64Array[] {
  const { length } = channels[0];
  const predicted = coefficients.map(() => new Float64Array(length));
  const fedBack = channels.map((values, channel) => (channel < predicted.length ? values.slice() : values));
  const sources = terms.map(({ channel }) => fedBack[channel]);
  const lags = Int32Array.from(terms, ({ lag }) => lag);
  for (let step = 0; step < length; step++) {
    for (let output = 0; output < predicted.length; output++) {
      const weights = coefficients[output];
      let value = weights[lags.length];
      for (let term = 0; term < lags.length; term++) {
        if (step >= lags[term]) value += weights[term] * sources[term][step - lags[term]];
      }
      predicted[output][step] = value;
      if (step >= forced || Number.isNaN(fedBack[output][step])) fedBack[output][step] = value;
    }
  }
  return predicted;
}

/** Whether a disturbance dies away, or at least grows no faster than an integrator's, over a few times `rows` steps. */
export function isStable(model: Arx, { outputs }: Shape, rows: number): boolean {
  const own = range(model.terms.length).filter((index) => model.terms[index].channel < outputs);
  const undriven: Arx = {
    ...model,
    terms: own.map((index) => model.terms[index]),
    coefficients: model.coefficients.map((all) => Float64Array.from([...own.map((index) => all[index]), 0])),
  };
  const half = Math.min(Math.max(2 * rows, 2000), 10_000);
  const kicked = range(outputs).map((output) => new Float64Array(2 * half).fill(Math.sqrt(output + 1), 0, 1));
  const responses = runArx(undriven, kicked, 1);
  const peak = (from: number): number =>
    Math.max(
      ...responses.map((values) => values.subarray(from, from + half).reduce((a, b) => Math.max(a, Math.abs(b)), 0)),
    );
  return Number.isFinite(peak(half)) && peak(half) <= ALLOWED_GROWTH * peak(0);
}
