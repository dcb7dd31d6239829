import { test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { range } from '../../engine/collections.ts';
import { cell, dense, input, output, project } from '../graphs.ts';
import { runCase, runRandomCase } from '../random-graphs.ts';
import { expectSameCase } from '../support.ts';

const [wasm, tfjs] = await Promise.all([loadBackend('wasm'), loadBackend('tfjs')]);

test('wasm equals tfjs on random graphs, in every signal and gradient', () => {
  for (const seed of range(Number(process.env.RANDOM_GRAPHS ?? 150))) {
    expectSameCase(runRandomCase(seed, wasm), runRandomCase(seed, tfjs), `seed ${seed}`);
  }
});

test.each([
  [64, { steps: 5, batch: 33 }],
  [70, { steps: 35, batch: 1 }],
])('wasm equals tfjs with %i units, where every loop has whole blocks and a remainder', (size, shape) => {
  const graph = project(
    [input(21), cell('rnn', 'gru', size), dense('head', 3), output(3)],
    'x>rnn x>rnn@2 rnn>head head>y',
  );
  expectSameCase(runCase(graph, shape, wasm), runCase(graph, shape, tfjs), 'wide');
});
