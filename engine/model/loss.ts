// The loss and its derivative at the outputs: squared error for numbers, cross-entropy for classes.
import type { Port } from './ports.ts';

/**
 * The mean over everything that is scored, where a number and a label each count once. It writes the derivative into
 * `seeds`. Training works in the model's units, so that every column weighs the same; reports use the data's.
 * For part of a batch, `scored` is the count of the whole.
 */
export function lossOf(
  ports: Port[],
  outputs: Float32Array[],
  targets: Float32Array[],
  seeds: Float32Array[],
  units: 'model' | 'data' = 'model',
  scored?: number,
): number {
  const total = { sum: 0, count: 0 };
  for (const [index, port] of ports.entries()) {
    if (port.classes) addCrossEntropy(total, port.width, outputs[index], targets[index], seeds[index]);
    else addSquaredError(total, port, outputs[index], targets[index], seeds[index], units);
  }
  const share = 1 / Math.max(scored ?? total.count, 1);
  for (const seed of seeds) for (let at = 0; at < seed.length; at++) seed[at] *= share;
  return total.sum * share;
}

export function countScored(ports: Port[], targets: Float32Array[]): number {
  let count = 0;
  for (const [index, { classes, width }] of ports.entries()) {
    const target = targets[index];
    for (let at = 0; at < target.length; at += classes ? width : 1) if (!Number.isNaN(target[at])) count++;
  }
  return count;
}

interface Total {
  sum: number;
  count: number;
}

function addSquaredError(
  total: Total,
  { width, scales }: Port,
  output: Float32Array,
  target: Float32Array,
  seed: Float32Array,
  units: 'model' | 'data',
): void {
  let [sum, count] = [0, 0];
  for (let unit = 0; unit < width; unit++) {
    const weight = units === 'data' ? scales[unit].deviation ** 2 : 1;
    for (let at = unit; at < output.length; at += width) {
      const isScored = !Number.isNaN(target[at]);
      const error = isScored ? output[at] - target[at] : 0;
      seed[at] = 2 * weight * error;
      sum += weight * error * error;
      if (isScored) count++;
    }
  }
  total.sum += sum;
  total.count += count;
}

function addCrossEntropy(
  total: Total,
  width: number,
  scores: Float32Array,
  target: Float32Array,
  seed: Float32Array,
): void {
  for (let row = 0; row < scores.length; row += width) {
    if (Number.isNaN(target[row])) {
      seed.fill(0, row, row + width);
      continue;
    }
    const normaliser = softmax(scores, row, width, seed);
    for (let at = row; at < row + width; at++) {
      if (target[at] === 0) continue;
      total.sum += normaliser - scores[at];
      seed[at] -= 1;
    }
    total.count++;
  }
}

/** Writes the probabilities of one row of scores to the same place in `into`, and returns log(sum(exp(score))). */
export function softmax(
  scores: ArrayLike<number>,
  row: number,
  width: number,
  into: Float32Array | Float64Array,
): number {
  let largest = Number.NEGATIVE_INFINITY;
  for (let at = row; at < row + width; at++) largest = Math.max(largest, scores[at]);
  let sum = 0;
  for (let at = row; at < row + width; at++) {
    into[at] = Math.exp(scores[at] - largest);
    sum += into[at];
  }
  for (let at = row; at < row + width; at++) into[at] /= sum;
  return largest + Math.log(sum);
}
