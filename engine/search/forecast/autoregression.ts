// A linear model of a series' own past, by Burg's method, which always gives a stable one.
import { sum } from '../../collections.ts';

export interface Autoregression {
  /** For the latest value first. There is at least one. */
  weights: number[];
  bias: number;
}

/** The order is that with the lowest AICc, an estimate of the error on new rows. */
export function fitAutoregression(values: Float64Array, highestOrder: number): Autoregression {
  const { length } = values;
  const mean = sum(values) / length;
  // What the model so far fails to predict, from the values before each step and from those after it.
  const forward = values.map((value) => value - mean);
  const backward = forward.slice();
  let weights: number[] = [];
  let variance = 1;
  let best = { weights: [0], cost: 0 };
  for (let order = 1; order <= Math.min(highestOrder, length / 4) && variance > 1e-8; order++) {
    let [products, squares] = [0, Number.MIN_VALUE];
    for (let step = order; step < length; step++) {
      products += forward[step] * backward[step - 1];
      squares += forward[step] ** 2 + backward[step - 1] ** 2;
    }
    const reflection = (2 * products) / squares;
    for (let step = length - 1; step >= order; step--) {
      backward[step] = backward[step - 1] - reflection * forward[step];
      forward[step] -= reflection * backward[step - 1];
    }
    weights = [...weights.map((weight, lag, all) => weight - reflection * all[order - 2 - lag]), reflection];
    variance *= Math.max(1 - reflection ** 2, 1e-12);
    const cost = length * Math.log(variance) + (2 * order * length) / (length - order - 2);
    if (cost < best.cost) best = { weights, cost };
  }
  return { weights: best.weights, bias: mean * (1 - sum(best.weights)) };
}
