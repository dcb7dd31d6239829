// Chooses the orders of an ARX model from training data alone: each candidate is fitted on the first 70%, and the one
// with the lowest free-run error on the rest wins.
import { range, sum } from '../collections.ts';
import { type Arx, type Channels, type Orders, Regression, reachOf, runArx, type Shape, termsOf } from './arx.ts';
import type { Moments } from './least-squares.ts';

const FITTED_SHARE = 0.7;
const HIGHEST_ORDER = 10;
const LONGEST_DEAD_TIME = 5;
/** With many channels the orders stay lower, so that no candidate has more terms than this. */
export const MOST_TERMS = 120;
/** Multiplications for trying all the candidates, which keeps the search to about a second however long the data. */
const SEARCH_WORK = 1.5e8;
const FEWEST_ROWS = 2000;

function rowsIn(data: Channels[]): number {
  return sum(data.map(([first]) => first.length));
}

/** Steps `from` up to `to`, counting through the sequences one after another. */
export function rowsBetween(data: Channels[], from: number, to: number): Channels[] {
  let passed = 0;
  return data.flatMap((channels) => {
    const [first, end] = [Math.max(from - passed, 0), Math.min(to - passed, channels[0].length)];
    passed += channels[0].length;
    return first < end ? [channels.map((values) => values.subarray(first, end))] : [];
  });
}

/** Undefined when there is too little data to judge any. */
export function selectOrders(data: Channels[], shape: Shape, warmup: number): Orders | undefined {
  const highest = Math.min(HIGHEST_ORDER, Math.floor(MOST_TERMS / (shape.outputs + shape.inputs)));
  const candidates = candidatesUpTo(highest, shape);
  const workPerRow = (1 - FITTED_SHARE) * shape.outputs * sum(candidates.map((each) => termsOf(shape, each).length));
  const rows = Math.min(rowsIn(data), Math.max(FEWEST_ROWS, Math.floor(SEARCH_WORK / workPerRow)));
  const cut = Math.floor(FITTED_SHARE * rows);
  const fit = fitter(rowsBetween(data, 0, cut), shape, { na: highest, nb: highest + LONGEST_DEAD_TIME, nk: 0 });
  const judged = rowsBetween(data, cut, rows);
  const longest = judged.reduce((most, [first]) => Math.max(most, first.length), 0);
  const skipped = Math.min(warmup, Math.floor(longest / 2));

  let best: { orders?: Orders; error: number } = { error: Number.POSITIVE_INFINITY };
  for (const orders of candidates) {
    const model = fit(orders);
    const error = model ? freeRunError(model, judged, skipped) : Number.NaN;
    if (error < best.error) best = { orders, error };
  }
  return best.orders;
}

function candidatesUpTo(highest: number, { inputs }: Shape): Orders[] {
  const orders = range(highest).map((index) => index + 1);
  if (inputs === 0) return orders.map((na) => ({ na, nb: 0, nk: 0 }));
  return orders.flatMap((na) => orders.flatMap((nb) => range(LONGEST_DEAD_TIME + 1).map((nk) => ({ na, nb, nk }))));
}

/** Goes over the data once, for every term up to `widest`. A candidate's fit then only picks its own sums. */
function fitter(data: Channels[], shape: Shape, widest: Orders): (orders: Orders) => Arx | undefined {
  const all = termsOf(shape, widest);
  const regression = new Regression(all, shape.outputs);
  // A candidate of shorter reach can start earlier in each sequence, so it has a few more rows.
  const fromStep: Moments[] = [];
  for (let step = reachOf(widest); step > 0; step--) {
    regression.add(data, step, step < reachOf(widest) ? step + 1 : undefined);
    fromStep[step] = regression.moments.copy();
  }
  return (orders) => {
    const terms = termsOf(shape, orders);
    const moments = fromStep[reachOf(orders)];
    if (moments.rows < 2 * (terms.length + 1)) return undefined;
    const picked = terms.map(({ channel, lag }) =>
      all.findIndex((term) => term.channel === channel && term.lag === lag),
    );
    return { orders, terms, coefficients: moments.regress(regression.targets, [...picked, regression.constant]) };
  };
}

function freeRunError(model: Arx, data: Channels[], warmup: number): number {
  let total = 0;
  for (const channels of data) {
    for (const [output, predicted] of runArx(model, channels, warmup).entries()) {
      const measured = channels[output];
      for (let step = warmup; step < predicted.length; step++) total += (predicted[step] - measured[step]) ** 2;
    }
  }
  return total;
}
