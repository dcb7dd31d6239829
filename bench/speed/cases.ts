// The models that are timed. Every contender trains the same one: a read-out at each step, mean squared error, Adam.
import type { GraphNode, NodeOf, Project } from '../../engine/project/schema.ts';

export interface Case {
  model: 'lstm' | 'unicornn' | 'stacked-mgu' | 'output-error' | 'min-gru' | 'lru' | 'mamba' | 'matrix-lstm';
  units: number;
  steps: number;
}

export const INPUTS = 3;
export const BATCH = 32;
export const LEARNING_RATE = 0.001;

export const SMALL: Case = { model: 'lstm', units: 16, steps: 50 };
export const LARGE: Case = { model: 'lstm', units: 128, steps: 100 };
export const CLASSROOM: Case[] = (['unicornn', 'stacked-mgu', 'output-error'] as const).map((model) => ({
  ...SMALL,
  model,
}));
export const MODERN: Case[] = (['min-gru', 'lru', 'mamba', 'matrix-lstm'] as const).map((model) => ({
  ...SMALL,
  model,
}));
export const LONG: Case = { model: 'min-gru', units: 16, steps: 1024 };

const CELLS: Partial<Record<Case['model'], Pick<NodeOf<'cell'>, 'cell' | 'options' | 'wrappers'>>> = {
  unicornn: { cell: 'unicornn', options: { dt: 0.1, alpha: 1 } },
  'stacked-mgu': { cell: 'mgu', wrappers: [{ type: 'stacked', layers: 2 }] },
};

export function projectFor({ model, units, steps }: Case, batchSize = BATCH): Project {
  const isFeedback = model === 'output-error';
  const body: GraphNode[] = isFeedback
    ? [
        { id: 'body', type: 'dense', size: units, activation: 'tanh' },
        { id: 'past', type: 'delay', taps: [1, 2, 3] },
      ]
    : [{ id: 'body', type: 'cell', cell: model, size: units, ...CELLS[model] }];
  const wires = [
    ['x', 'body'],
    ['body', 'head'],
    ['head', 'y'],
    ...(isFeedback
      ? [
          ['y', 'past'],
          ['past', 'body'],
        ]
      : []),
  ];
  return {
    format: 'unroll',
    version: 1,
    nodes: [
      { id: 'x', type: 'input', columns: ['x1', 'x2', 'x3'] },
      ...body,
      { id: 'head', type: 'dense', size: 1 },
      { id: 'y', type: 'output', columns: ['y'] },
    ],
    edges: wires.map(([from, to]) => ({ from, to })),
    training: { steps: 10_000_000, batchSize, window: steps, learningRate: LEARNING_RATE, validation: 0 },
  };
}

/** In the products of one LSTM training step: forward, back through the state, and the weight gradients. */
export function multiplyAdds({ units, steps }: Case): number {
  return BATCH * steps * (4 * units * (3 * units + 2 * INPUTS) + 3 * units);
}
