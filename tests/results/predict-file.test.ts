import { expect, test } from 'vitest';
import { startBackend } from '../../engine/backends/choose.ts';
import { predictFile, predictionCsv } from '../../engine/results/predict-file.ts';
import { read } from '../data/helpers.ts';
import { dense, project } from '../graphs.ts';

const { backend } = await startBackend('auto');
const U = { id: 'u', type: 'input', columns: ['u'] };
const Y = { id: 'y', type: 'output', columns: ['y'] };

/** y[t] = u[t] + y[t-1] / 2, with the past of y read by an input node, so that only a closed loop can run it. */
const leaky = (data = {}, warmup = 0) =>
  project([U, { id: 'past', type: 'input', columns: ['y'] }, dense('head', 1), Y], 'u>head past>head@1 head>y', {
    weights: { 'head.W': [[1, 0.5]], 'head.b': [0] },
    data,
    training: { warmup },
  });

async function predicted(model, ...lines) {
  const table = await read(lines.join('\n'));
  return predictionCsv(table, predictFile(model, table, backend))
    .trim()
    .split('\n');
}

test('a file of inputs runs free, and keeps its times', async () => {
  expect(await predicted(leaky(), 'day,u', '2026-03-01,4', '2026-03-02,0', '2026-03-03,1')).toEqual([
    'day,y predicted',
    '2026-03-01,4',
    '2026-03-02,2',
    '2026-03-03,2',
  ]);
});

test('measured targets count only in the warm-up', async () => {
  expect(await predicted(leaky({}, 1), 'u,y', '4,16', '0,100', '0,100')).toEqual([
    'row,y predicted,y measured',
    '0,4,16',
    '1,8,100',
    '2,4,100',
  ]);
});

test('each sequence starts afresh', async () => {
  const lines = await predicted(leaky({ sequenceColumn: 'trial' }), 'trial,u', 'a,4', 'a,0', 'b,8', 'b,0');
  expect(lines).toEqual(['row,trial,y predicted', '0,a,4', '1,a,2', '2,b,8', '3,b,4']);
});

test('a blank input is refused, or mended as the project says', async () => {
  const lines = ['t,u', '0,4', '1,0', '2,', '3,8', '4,0'];
  await expect(predicted(leaky(), ...lines)).rejects.toMatchObject({ remedy: 'gaps' });
  expect((await predicted(leaky({ gaps: 'split' }), ...lines)).slice(1)).toEqual(['0,4', '1,2', '2,', '3,8', '4,4']);
  expect((await predicted(leaky({ gaps: 'interpolate' }), ...lines))[3]).toBe('2,5');
});

test('a missing input is named', async () => {
  await expect(predicted(leaky(), 'v', '1', '2')).rejects.toThrow(/"u"/);
});

test('a model of classes gives the likeliest, at the end of each sequence', async () => {
  const sign = project([U, dense('head', 2), { ...Y, classes: ['down', 'up'], scored: 'last' }], 'u>head head>y', {
    weights: { 'head.W': [[-50], [50]], 'head.b': [0, 0] },
    data: { sequenceColumn: 'trial' },
  });
  expect(await predicted(sign, 'trial,u', 'a,-1', 'a,1', 'b,1', 'b,-1')).toEqual([
    'row,trial,y predicted,y probability',
    '0,a,,',
    '1,a,up,1',
    '2,b,,',
    '3,b,down,1',
  ]);
});
