// Chooses an ARX model from training data alone: each candidate is fitted on the first 70%, and the stable one with
// the lowest free-run error on the rest wins.
import { range, sum } from '../collections.ts';
import {
  type Arx,
  type Channels,
  fitArx,
  isStable,
  type Orders,
  Regression,
  reachOf,
  runArx,
  type Shape,
  termsOf,
} from './arx.ts';
import type { Moments } from './least-squares.ts';

const FITTED_SHARE = 0.7;
const HIGHEST_ORDER = 10;
const LONGEST_DEAD_TIME = 5;
/** With many channels the orders stay lower, so that no candidate has more terms than this. */
export const MOST_TERMS = 120;
/** Multiplications for trying all the candidates, which keeps the search to about a second however long the data. */
const SEARCH_WORK = 1.5e8;
const FEWEST_ROWS = 2000;
/** Multiplications for the final fit. One input and one output stay within it for a million rows. */
const FITTING_WORK = 3e8;
/** The best candidates are fitted again one after another, until one is stable. */
const MOST_REFITS = 40;
/** Held-out rows on which no candidate leaves less than this share of the mean's squared error cannot rank them. */
const INFORMATIVE = 0.9;

function rowsIn(data: Channels[]): number {
  return sum(data.map(([first]) => first.length));
}

/** Steps `from` up to `to`, counting through the sequences one after another. */
function rowsBetween(data: Channels[], from: number, to: number): Channels[] {
  let passed = 0;
  return data.flatMap((channels) => {
    const [first, end] = [Math.max(from - passed, 0), Math.min(to - passed, channels[0].length)];
    passed += channels[0].length;
    return first < end ? [channels.map((values) => values.subarray(first, end))] : [];
  });
}

/** Undefined when there is too little data to judge any. */
export function chooseArx(data: Channels[], shape: Shape, warmup: number): Arx | undefined {
  if (rowsIn(data) < HIGHEST_ORDER) return undefined;
  const highest = Math.min(HIGHEST_ORDER, Math.floor(MOST_TERMS / (shape.outputs + shape.inputs)));
  // A target with many gaps has few rows with a whole past, so less and less of its past is asked for.
  for (const na of new Set([highest, Math.min(highest, 2), 0])) {
    const ranked = rankOrders(data, shape, warmup, { na, nb: highest });
    for (const orders of ranked.slice(0, MOST_REFITS)) {
      const variables = termsOf(shape, orders).length + 1 + shape.outputs;
      const model = fitArx(rowsBetween(data, 0, Math.floor((2 * FITTING_WORK) / variables ** 2)), shape, orders);
      if (isStable(model, shape, rowsIn(data))) return model;
    }
  }
  return undefined;
}

function rankOrders(data: Channels[], shape: Shape, warmup: number, highest: Omit<Orders, 'nk'>): Orders[] {
  const candidates = candidatesUpTo(highest, shape);
  const workPerRow = (1 - FITTED_SHARE) * shape.outputs * sum(candidates.map((each) => termsOf(shape, each).length));
  const rows = Math.min(rowsIn(data), Math.max(FEWEST_ROWS, Math.floor(SEARCH_WORK / workPerRow)));
  const cut = Math.floor(FITTED_SHARE * rows);
  const rank = (fitted: Channels[], judged: Channels[]): { orders: Orders; share: number }[] => {
    const fit = fitter(fitted, shape, { na: highest.na, nb: highest.nb + LONGEST_DEAD_TIME, nk: 0 });
    const longest = judged.reduce((most, [first]) => Math.max(most, first.length), 0);
    const skipped = Math.min(warmup, Math.floor(longest / 2));
    const mean: Arx = {
      orders: candidates[0],
      terms: [],
      coefficients: range(shape.outputs).map(() => Float64Array.of(0)),
    };
    const errorOfMean = freeRunError(mean, judged, skipped) || 1;
    return candidates
      .map((orders) => {
        const model = fit(orders);
        return { orders, share: model ? freeRunError(model, judged, skipped) / errorOfMean : Number.NaN };
      })
      .filter(({ share }) => Number.isFinite(share))
      .sort((a, b) => a.share - b.share);
  };
  const heldOut = rank(rowsBetween(data, 0, cut), rowsBetween(data, cut, rows));
  if (heldOut.length === 0 || heldOut[0].share < INFORMATIVE) return heldOut.map(({ orders }) => orders);
  const all = rowsBetween(data, 0, rows);
  return rank(all, all).map(({ orders }) => orders);
}

function candidatesUpTo(highest: Omit<Orders, 'nk'>, { inputs }: Shape): Orders[] {
  const upTo = (order: number): number[] => range(order).map((index) => index + 1);
  if (inputs === 0) return upTo(highest.na).map((na) => ({ na, nb: 0, nk: 0 }));
  return (highest.na > 0 ? upTo(highest.na) : [0]).flatMap((na) =>
    upTo(highest.nb).flatMap((nb) => range(LONGEST_DEAD_TIME + 1).map((nk) => ({ na, nb, nk }))),
  );
}

/** Goes over the data once, for every term up to `widest`. A candidate's fit then only picks its own sums. */
function fitter(data: Channels[], shape: Shape, widest: Orders): (orders: Orders) => Arx | undefined {
  const all = termsOf(shape, widest);
  const regression = new Regression(all, shape.outputs);
  // A candidate of shorter reach can start earlier in each sequence, so it has a few more rows.
  const fromStep: Moments[] = [];
  for (let step = reachOf(widest); step >= 0; step--) {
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
      for (let step = warmup; step < predicted.length; step++) {
        if (!Number.isNaN(measured[step])) total += (predicted[step] - measured[step]) ** 2;
      }
    }
  }
  return total;
}
