import { expect, test } from 'vitest';
import { gridOf, recordingsOf, wireValues } from '../../app/features/inspector/grids.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { range } from '../../engine/collections.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { buffersOf, takeSnapshot } from '../../engine/session/snapshot.ts';
import { dense, fromVector, input, output, plant, project } from '../graphs.ts';
import { expectClose, VECTORS } from '../support.ts';
import { model, splits } from './harness.ts';

const backend = await loadBackend('wasm');
const only = (series) => ({ train: [series], validation: [], test: [] });
const look = (graph, data, view = {}, thorough = false) =>
  takeSnapshot(new Network(graph, backend), data, view, thorough);
const table = (recording, steps) => {
  const { rows, valueAt } = gridOf(recording);
  return range(steps).map((step) => range(rows).map((row) => valueAt(step, row)));
};

test.each(['stacked-lstm', 'unicornn', 'bidirectional-gru'])(
  'shows every state of %s as the reference has it',
  (name) => {
    const vector = VECTORS.find((each) => each.name === name);
    const { project: graph, data } = fromVector(vector);
    const recordings = recordingsOf(look(graph, only(data)), 'rnn');
    expect(recordings.map((each) => each.name.slice(4)).sort()).toEqual(Object.keys(vector.states).sort());
    for (const each of recordings) expectClose(table(each, data.length), vector.states[each.name.slice(4)], each.name);
  },
);

test.each([false, true])('delay lines and delayed wires hold what the model read (one step: %s)', (oneStep) => {
  const snapshot = look(model(), splits, { oneStep });
  const { states } = report(new Network(model(), backend), splits.validation[0], { warmup: 3, oneStep });
  expectClose(table(recordingsOf(snapshot, 'past_y')[0], 100), states['past_y.line']);
  const read = range(100).map((step) => [1, 2, 3].flatMap((delay) => wireValues(snapshot, 'y', delay, step)));
  expectClose(read, snapshot.signals.get('past_y').values);
});

test('of a long record it takes a bounded stretch, in buffers of its own', () => {
  const data = only(plant(50_000));
  const snapshot = look(model(), data, { from: 49_000, length: 1e9 });
  expect(snapshot).toMatchObject({ range: 'train', from: 40_000, series: { length: 10_000 }, scoresWholeRange: false });
  expect(buffersOf(snapshot).includes(data.train[0].columns.get('x1').buffer)).toBe(false);
  expect(look(model(), data, {}, true).scores[0].count).toBe(50_000 - 3);
});

test('a view that the data does not have falls back to one that it has', () => {
  expect(look(model(), splits, { range: 'test', sequence: 9 })).toMatchObject({ range: 'validation', sequence: 0 });
});

test('an unstable loop is reported in free run, and not in one step', () => {
  const weights = { 'gain.W': [[1, 2]], 'gain.b': [0] };
  const loop = project([input(), dense('gain', 1), output()], 'x>gain y>gain@1 gain>y', { weights });
  expect(look(loop, splits).runaway).toEqual({ node: 'y', timestep: expect.any(Number) });
  expect(look(loop, splits, { oneStep: true }).runaway).toBeUndefined();
});
