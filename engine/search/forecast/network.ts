// A small network that learns what a linear model of the past leaves. It is trained on its own forecasts.
import type { Backend } from '../../backends/backend.ts';
import { range } from '../../collections.ts';
import { Network } from '../../model/network.ts';
import type { Project, Weights } from '../../project/schema.ts';
import { Trainer } from '../../training/trainer.ts';
import { fitAutoregression } from './autoregression.ts';

export const HIDDEN_UNITS = 16;
const LAGS = { fewest: 4, most: 24 };
/** Longer forecasts in training cost more, and the gradient of a chaotic series drowns in them. */
const LONGEST_LEAD = 8;

export interface SmallNetwork {
  lags: number;
  /** Of the nodes `hidden`, `head` and `linear`. */
  weights: Weights;
}

export interface Budget {
  backend: Backend;
  seed: number;
  steps: number;
  horizon: number;
}

export function fitNetwork(values: Float64Array, { backend, seed, steps, horizon }: Budget): SmallNetwork {
  const linear = fitAutoregression(values, LAGS.most);
  const lags = Math.max(LAGS.fewest, linear.weights.length);
  const wires = ['y past', 'past hidden', 'hidden head', 'past linear', 'head sum', 'linear sum', 'sum y'];
  const project: Project = {
    format: 'unroll',
    version: 1,
    nodes: [
      { id: 'past', type: 'delay', taps: range(lags).map((lag) => lag + 1) },
      { id: 'hidden', type: 'dense', size: HIDDEN_UNITS, activation: 'tanh' },
      { id: 'head', type: 'dense', size: 1, bias: false, inputInit: 'zeros' },
      { id: 'linear', type: 'dense', size: 1 },
      { id: 'sum', type: 'add' },
      { id: 'y', type: 'output', columns: ['y'] },
    ],
    edges: wires.map((wire) => wire.split(' ')).map(([from, to]) => ({ from, to })),
    training: { steps, seed, warmup: lags, window: lags + Math.min(horizon, LONGEST_LEAD), scale: false },
    weights: { 'linear.W': [range(lags).map((lag) => linear.weights[lag] ?? 0)], 'linear.b': [linear.bias] },
  };
  const part = (from: number, to: number) => [
    { start: from, length: to - from, columns: new Map([['y', values.subarray(from, to)]]) },
  ];
  // Short stretches at the end stop the training before it overfits. One long free run would say little.
  const window = lags + Math.min(horizon, LONGEST_LEAD);
  const cut = Math.max(Math.floor(0.85 * values.length), values.length - 1000);
  const stride = Math.ceil((values.length - cut) / 32);
  const ends = range(Math.ceil((values.length - cut) / stride)).map((index) => values.length - index * stride);
  const network = new Network(project, backend);
  try {
    const trainer = new Trainer(network, {
      train: part(0, cut),
      validation: ends.flatMap((end) => part(end - window, end)),
    });
    while (!trainer.done) trainer.step();
    return { lags, weights: trainer.toProject().weights ?? {} };
  } finally {
    network.dispose();
  }
}
