// The graph's contract, on cases small enough to work out by hand.
import { describe, expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { dense, input, output, project, series } from '../graphs.ts';

const delay = (id, taps) => ({ id, type: 'delay', taps });

describe.each(['wasm', 'tfjs'])('on %s', async (name) => {
  const backend = await loadBackend(name);
  const run = (graph, columns, options) => report(new Network(graph, backend), series(columns), options);

  test('taps come in their listed order, edges in theirs, and the past begins as zero', () => {
    const graph = project([input(), delay('past', [2, 0]), output(3)], 'x>y@1 x>past past>y');
    const { outputs, states } = run(graph, { x1: [1, 2, 3] });
    expect(outputs.y).toEqual([
      [0, 0, 1],
      [1, 0, 2],
      [2, 1, 3],
    ]);
    expect(states['past.line']).toEqual([
      [1, 0],
      [2, 1],
      [3, 2],
    ]);
  });

  test('add, multiply, slice and activation; dropout does nothing outside training', () => {
    const nodes = [
      input(2),
      { id: 'sum', type: 'add' },
      { id: 'times', type: 'multiply' },
      { id: 'drop', type: 'dropout', rate: 0.5 },
      { id: 'cut', type: 'slice', start: 1, end: 2 },
      { id: 'size', type: 'activation', activation: 'abs' },
      output(),
    ];
    const graph = project(nodes, 'x>sum x>sum sum>times x>times@1 times>drop drop>cut cut>size size>y');
    expect(run(graph, { x1: [9, 9], x2: [-3, 5] }).outputs.y).toEqual([[0], [30]]);
  });

  const counter = (edges, extra = []) =>
    project([input(), { id: 'sum', type: 'add' }, ...extra, output()], `x>sum sum>y ${edges}`);
  const data = { x1: [1, 1, 1, 1], y1: [10, 20, 30, 40] };

  test.each([
    ['a feedback edge', counter('y>sum@1')],
    ['a delay node', counter('y>past past>sum', [delay('past', [1])])],
  ])('through %s, the warm-up feeds back measured values and is not scored', (_, graph) => {
    expect(run(graph, data).outputs.y.flat()).toEqual([1, 2, 3, 4]);
    expect(run(graph, data, { oneStep: true }).outputs.y.flat()).toEqual([1, 11, 21, 31]);
    const warmed = run(graph, data, { warmup: 2, gradients: true });
    expect(warmed.outputs.y.flat()).toEqual([1, 11, 21, 22]);
    expect(warmed.loss).toBe((9 ** 2 + 18 ** 2) / 2);
    expect(warmed.rmse.y).toBe(Math.sqrt(warmed.loss));
    expect(run(graph, { x1: data.x1 }, { warmup: 2 }).outputs.y.flat()).toEqual([1, 2, 3, 4]);
  });

  test('an undelayed wire never sees a measured value, even if it is delayed further on', () => {
    const graph = project(
      [input(), output(), delay('both', [0, 1]), { id: 'pass', type: 'concat' }, output(3, 'z')],
      'x>y y>both both>z y>pass pass>z@1',
    );
    expect(run(graph, { x1: [1, 2], y1: [10, 20] }, { oneStep: true }).outputs.z).toEqual([
      [1, 0, 0],
      [2, 10, 1],
    ]);
  });

  test("with scaling, outputs, errors and gradients are in the data's units", () => {
    const graph = project([input(), dense('gain', 1), output()], 'x>gain gain>y', {
      weights: { 'gain.W': [[1]], 'gain.b': [0] },
      scaling: [
        { column: 'x1', mean: 1, deviation: 2 },
        { column: 'y1', mean: 100, deviation: 10 },
      ],
    });
    expect(run(graph, { x1: [5], y1: [110] }, { gradients: true })).toMatchObject({
      outputs: { y: [[120]] },
      rmse: { y: 10 },
      loss: 100,
      gradients: { 'gain.W': [[400]], 'gain.b': [200] },
    });
  });
});
