import type { Project } from '../engine/project/schema.ts';

/** An LSTM with a read-out, on a long record of a simulated plant. */
export function lstmOf(size: number): Project {
  const chain = ['u', 'rnn', 'head', 'y'];
  return {
    format: 'unroll',
    version: 1,
    nodes: [
      { id: 'u', type: 'input', columns: ['u'] },
      { id: 'rnn', type: 'cell', cell: 'lstm', size },
      { id: 'head', type: 'dense', size: 1 },
      { id: 'y', type: 'output', columns: ['y'] },
    ],
    edges: chain.slice(1).map((to, index) => ({ from: chain[index], to })),
    data: { source: { type: 'generator', id: 'plant', settings: { length: 100_000 } } },
  };
}
