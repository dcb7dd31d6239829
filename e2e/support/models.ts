// Projects on generated data, for tests of training and the inspector.
import { cell, dense, project } from '../../tests/graphs.ts';

export const U = { id: 'u', type: 'input', columns: ['u'] };
export const Y = { id: 'y', type: 'output', columns: ['y'] };

export function generated(id: string, settings = {}) {
  return { source: { type: 'generator', id, settings } };
}

/** One cell and a read-out, learning a simulated plant. */
export function plantModel(training = {}, rnn = cell('rnn', 'gru', 6), length = 600) {
  return project([U, rnn, dense('head', 1), Y], 'u>rnn rnn>head head>y', {
    data: generated('plant', { length }),
    training: { batchSize: 8, window: 16, warmup: 4, ...training },
  });
}
