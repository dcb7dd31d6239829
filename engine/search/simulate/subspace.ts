// A first linear state-space model without any iteration. The state is whatever the past tells about the coming
// outputs; once it is known at every step, the model's matrices are ordinary regressions.
import { range, sum } from '../../collections.ts';
import { eigenpairs, type Matrix, matrixOf, times, transpose } from '../../matrices.ts';
import type { Feed } from './feeds.ts';
import { fedTerms, forEachRow, Products, type Term, termsOf } from './lagged.ts';
import type { Recording, Span } from './recording.ts';

/**
 * With `u` the feeds, and `e` the measured output minus the predicted one:
 *   s[t+1] = A s[t] + B u[t] + K e[t] + drift
 *   y[t]   = C s[t] + D u[t] + offset
 */
export interface StateSpace {
  A: Matrix;
  B: Matrix;
  K: Matrix;
  drift: number[];
  C: Matrix;
  D: Matrix;
  offset: number[];
  /** How far each state typically moves in a step. The states themselves have a deviation of about 1. */
  rates: number[];
}

const SLOWEST = 1e-3;
/** A direction with less than this share of the largest variance is not magnified any further. */
const FAINTEST = 1e-4;

export function columnsIn(matrix: Matrix, from: number, count: number): Matrix {
  return matrix.map((row) => row.slice(from, from + count));
}

function run(from: number, count: number): number[] {
  return range(count).map((index) => from + index);
}

export function rateOf(meanSquaredChange: number): number {
  return Math.min(1, Math.max(SLOWEST, Math.sqrt(meanSquaredChange) || 0));
}

/** It looks `depth` steps back and ahead, and `depth` times the outputs must be at least the `order`. */
export function subspaceModel(
  recording: Recording,
  spans: Span[],
  { order, depth, feeds }: { order: number; depth: number; feeds: Feed[] },
): StateSpace {
  const [inputs, outputs] = [feeds.length, recording.signals[0].outputs.length];
  const inputsAt = (lags: number[]): Term[] => fedTerms(feeds, lags);
  const outputsAt = (lags: number[]): Term[] => termsOf('outputs', outputs, () => lags);
  const past = [...inputsAt(run(1, depth)), ...outputsAt(run(1, depth))];
  const coming = run(1 - depth, depth);
  const products = Products.of(recording, spans, [...past, ...inputsAt(coming), ...outputsAt(coming)]);

  const comingInputs = run(past.length, inputs * depth);
  const comingOutputs = run(past.length + inputs * depth, outputs * depth);
  const known = [...range(past.length), ...comingInputs];
  // Smooth inputs would get huge coefficients that cancel, so these are held back in proportion to the noise.
  const noise = sum(products.unexplained(comingOutputs, known).map((row, index) => row[index])) / comingOutputs.length;
  const ridge = (10 * depth * Math.max(noise, 0)) / (products.rows + 1);
  const [without, withPast] = [comingInputs, known].map((given) => products.unexplained(comingOutputs, given, ridge));
  const told = matrixOf(without.length, without.length, (i, j) => without[i][j] - withPast[i][j]);
  const directions = eigenpairs(told).slice(0, order);
  const fromPast = times(
    directions.map(({ vector }) => vector),
    columnsIn(products.regress(comingOutputs, known, ridge), 0, past.length),
  ).map((row) => {
    const variance = row.reduce((all, a, i) => row.reduce((total, b, j) => total + a * b * products.at(i, j), all), 0);
    return row.map((entry) => entry / Math.sqrt(Math.max(variance, 0) + 1e-8));
  });

  // A row holds the state, the inputs, the outputs and the next state.
  const present = [...inputsAt([0]), ...outputsAt([0])];
  const terms = [...past, ...past.map((term) => ({ ...term, lag: term.lag - 1 })), ...present];
  const row = new Float64Array(2 * order + present.length);
  const steps = new Products(row.length, (visit) =>
    forEachRow(recording, spans, terms, (values) => {
      for (let state = 0; state < order; state++) {
        const weights = fromPast[state];
        let now = 0;
        let next = 0;
        for (let at = 0; at < weights.length; at++) {
          now += weights[at] * values[at];
          next += weights[at] * values[at + weights.length];
        }
        row[state] = now;
        row[order + present.length + state] = next;
      }
      for (let at = 0; at < present.length; at++) row[order + at] = values[2 * past.length + at];
      visit(row);
    }),
  );
  const nextStates = run(order + present.length, order);
  const readout = steps.regress(run(order + inputs, outputs), range(order + inputs));
  const update = steps.regress(nextStates, range(order + inputs));
  const corrected = steps.regress(nextStates, range(order + present.length));
  return {
    A: columnsIn(update, 0, order),
    B: columnsIn(update, order, inputs),
    K: columnsIn(corrected, order + inputs, outputs),
    drift: update.map((entries) => entries[order + inputs]),
    C: columnsIn(readout, 0, order),
    D: columnsIn(readout, order, inputs),
    offset: readout.map((entries) => entries[order + inputs]),
    rates: nextStates.map((next, now) => rateOf(steps.at(next, next) - 2 * steps.at(next, now) + steps.at(now, now))),
  };
}

/** The same model in states that are uncorrelated, with mean 0 and deviation 1, over the given runs of `[step][state]`. */
export function whitened(model: Omit<StateSpace, 'rates'>, runs: Float32Array[]): StateSpace {
  const order = model.A.length;
  const products = new Products(2 * order, (visit) => {
    for (const states of runs) {
      for (let at = 0; at + 2 * order <= states.length; at += order) visit(states.subarray(at, at + 2 * order));
    }
  });
  const mean = range(order).map((state) => [products.at(state, products.constant)]);
  const axes = eigenpairs(products.unexplained(range(order), []));
  const deviations = axes.map(({ value }) => Math.sqrt(Math.max(value, FAINTEST * axes[0].value, 1e-12)));
  const shrunk = axes.map(({ vector }, axis) => vector.map((entry) => entry / deviations[axis]));
  const stretched = axes.map(({ vector }, axis) => vector.map((entry) => entry * deviations[axis]));
  const at = products.at.bind(products);
  const changes = matrixOf(
    order,
    order,
    (i, j) => at(i, j) - at(i, order + j) - at(order + i, j) + at(order + i, order + j),
  );
  // Turned so that slow and fast motions have states of their own, each can be held to its own pace.
  const turn = eigenpairs(times(shrunk, changes, transpose(shrunk)))
    .map(({ vector }) => vector)
    .reverse();
  const [into, back] = [times(turn, shrunk), transpose(times(turn, stretched))];
  const [movedMean, readMean] = [times(model.A, mean), times(model.C, mean)];
  return {
    A: times(into, model.A, back),
    B: times(into, model.B),
    K: times(into, model.K),
    drift: times(
      into,
      model.drift.map((drift, state) => [drift + movedMean[state][0] - mean[state][0]]),
    ).flat(),
    C: times(model.C, back),
    D: model.D,
    offset: model.offset.map((offset, output) => offset + readMean[output][0]),
    rates: times(into, changes, transpose(into)).map((entries, state) => rateOf(entries[state])),
  };
}
