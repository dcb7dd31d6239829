import { expect, test } from 'vitest';
import { analyse } from '../../engine/graph/analyse.ts';
import { createModel } from '../../engine/index.ts';
import { dense, input, output, project } from '../graphs.ts';

const member = (id, width = 1) => [dense(id, width, { bias: false }), { id: `${id}_out`, type: 'feedback' }];
const WIRES = 'x>a a>a_out a_out>a@1 x>b b>b_out b_out>b@1 a_out>sum b_out>sum sum>y';
const pair = (b = member('b')) => project([input(), ...member('a'), ...b, { id: 'sum', type: 'add' }, output()], WIRES);

test.each(['wasm', 'tfjs'] as const)('on %s, each member starts from the measured output', async (backend) => {
  const model = await createModel({ ...pair(), weights: { 'a.W': [[0, 0.5]], 'b.W': [[0, 2]] } }, { backend });
  const { outputs, rmse } = model.evaluate({ x1: [0, 0, 0, 0], y1: [8, 0, 0, 0] }, { warmup: 1 });
  expect(outputs.y.flat()).toEqual([0, 4 + 16, 2 + 32, 1 + 64]);
  expect(Object.keys(rmse)).toEqual(['y']);
});

test('a feedback node must match an output node', () => {
  const messages = (nodes) => analyse(pair(nodes)).problems.map(({ message }) => message);
  expect(messages(member('b', 2))).toContainEqual(expect.stringContaining('stands in for "y", which is 1 wide'));
  expect(messages([dense('b', 1), { id: 'b_out', type: 'feedback', output: 'z' }])).toContainEqual(
    expect.stringContaining('no output node "z"'),
  );
});
