import { expect, test } from 'vitest';
import { unroll, write } from '../cli/unroll.ts';

/** Says whether a sequence's mean is above zero. */
const model = write('sign.json', {
  format: 'unroll',
  version: 1,
  nodes: [
    { id: 'x', type: 'input', columns: ['x'] },
    { id: 'mean', type: 'pool', mode: 'mean' },
    { id: 'head', type: 'dense', size: 2 },
    { id: 'y', type: 'output', columns: ['sign'], classes: ['down', 'up'], scored: 'last' },
  ],
  edges: [
    { from: 'x', to: 'mean' },
    { from: 'mean', to: 'head' },
    { from: 'head', to: 'y' },
  ],
  data: { sequenceColumn: 'take' },
  weights: { 'head.W': [[-1], [1]], 'head.b': [0, 0] },
});
const data = write('takes.csv', 'take,x,sign\na,9,up\nb,-1,down\na,9,up\nb,-1,down\nb,-1,down\nc,1,down\n');

test('run starts every sequence afresh, and can print one line for each', () => {
  expect(unroll('run', model, '--data', data).stdout).toBe('sign\nup\ndown\nup\ndown\ndown\nup\n');
  const { stdout, stderr } = unroll('run', model, '--data', data, '--per-sequence');
  expect(stdout).toMatch(
    /^take,sign predicted,sign probability,sign measured\na,up,.*\nb,down,0\.88\d*,down\nc,up,.*\n$/,
  );
  expect(stderr).toContain('"sign" is right for 2 of 3 sequences');

  const unlabelled = write('new.csv', 'take,x\n1,-2\n1,1\n2,3\n');
  expect(JSON.parse(unroll('run', model, '--data', unlabelled, '--per-sequence', '--json').stdout)).toMatchObject({
    take: [1, 2],
    'sign predicted': ['down', 'up'],
  });
});
