// An assignment whose perfect answer is known: the target repeats the input three steps later.
import { packFile } from '../../engine/assignments/carried.ts';
import { dense, project } from '../graphs.ts';

export const U = { id: 'u', type: 'input', columns: ['u'] };
export const Y = { id: 'y', type: 'output', columns: ['y'] };

export const signal = (step) => (step < 0 ? 0 : ((step * step * 7) % 11) - 5);
export const CSV = [
  'u,y,copy',
  ...Array.from({ length: 60 }, (_, t) => [signal(t), signal(t - 3), signal(t - 3)]),
].join('\n');

/** `gain` times the input of `tap` steps before. */
export function echo(gain, tap = 3, input = U) {
  return project([input, { id: 'past', type: 'delay', taps: [tap] }, dense('head', 1), Y], 'u>past past>head head>y', {
    data: { source: { type: 'file', name: 'echo.csv' }, test: [40, 60] },
    training: { warmup: 4 },
    ...(gain !== undefined && { weights: { 'head.W': [[gain]], 'head.b': [0] } }),
  });
}

export const ASSIGNMENT = {
  format: 'unroll-assignment',
  version: 1,
  title: 'Catch the echo',
  brief: ['Find the tap that holds the answer.'],
  questions: [{ ask: 'Why that tap?' }, { ask: 'Is a cell needed?', choices: ['Yes', 'No'] }],
  scoring: { column: 'y', measure: 'rmse', prediction: 'free' },
  goals: { score: 0.1, parameters: 2 },
  locked: [],
  project: echo(undefined, 1),
  files: [packFile({ name: 'echo.csv', bytes: new TextEncoder().encode(CSV) })],
};
