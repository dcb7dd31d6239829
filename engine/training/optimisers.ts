// Optimisers work on one flat vector, and know nothing of graphs or back ends.
import type { TrainingSettings } from '../graph/training-settings.ts';

export interface Optimiser {
  /** Its running averages, each as long as the weights. With the step number, this is all that it remembers. */
  readonly moments: Float32Array[];
  /** `step` counts from 1. */
  update(weights: Float32Array, gradient: Float32Array, rate: number, step: number): void;
}

function sgd(): Optimiser {
  return {
    moments: [],
    update(weights, gradient, rate) {
      for (let at = 0; at < weights.length; at++) weights[at] -= rate * gradient[at];
    },
  };
}

function adam(size: number): Optimiser {
  const [beta1, beta2, epsilon] = [0.9, 0.999, 1e-8];
  const [mean, square] = [new Float32Array(size), new Float32Array(size)];
  return {
    moments: [mean, square],
    update(weights, gradient, rate, step) {
      // The averages start at zero, so the early ones are scaled up to make up for it.
      const stepSize = rate / (1 - beta1 ** step);
      const squareScale = 1 / (1 - beta2 ** step);
      for (let at = 0; at < size; at++) {
        const slope = gradient[at];
        mean[at] = beta1 * mean[at] + (1 - beta1) * slope;
        square[at] = beta2 * square[at] + (1 - beta2) * slope * slope;
        weights[at] -= (stepSize * mean[at]) / (Math.sqrt(square[at] * squareScale) + epsilon);
      }
    },
  };
}

function rmsprop(size: number): Optimiser {
  const [keep, epsilon] = [0.99, 1e-8];
  const square = new Float32Array(size);
  return {
    moments: [square],
    update(weights, gradient, rate) {
      for (let at = 0; at < size; at++) {
        square[at] = keep * square[at] + (1 - keep) * gradient[at] * gradient[at];
        weights[at] -= (rate * gradient[at]) / (Math.sqrt(square[at]) + epsilon);
      }
    },
  };
}

/** AdamW is Adam with the weight decay applied outside the averages, which descent.ts sees to. */
export const OPTIMISERS: Record<TrainingSettings['optimizer'], (size: number) => Optimiser> = {
  adam,
  adamw: adam,
  rmsprop,
  sgd,
};

export function norm(vector: Float32Array): number {
  let squares = 0;
  for (let at = 0; at < vector.length; at++) squares += vector[at] * vector[at];
  return Math.sqrt(squares);
}

/** The rate for a step that counts from 0. */
export function learningRateAt(step: number, { learningRate, decay, steps }: TrainingSettings): number {
  return decay === 'none' ? learningRate : (learningRate * (1 + Math.cos((Math.PI * step) / steps))) / 2;
}
