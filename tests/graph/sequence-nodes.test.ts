import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { loadProject } from '../../engine/files/load.ts';
import { Network } from '../../engine/model/network.ts';
import { simulate } from '../../engine/model/simulate.ts';
import { problemsOf } from '../cells/support.ts';
import { input, output, project, series } from '../graphs.ts';
import { expectClose } from '../support.ts';

const backend = await loadBackend('wasm');
const through = (node, rest = {}) => project([input(), { id: 'n', ...node }, output()], 'x>n n>y', rest);

function recorded(graph, name) {
  const network = new Network(loadProject(graph), backend);
  const [{ signals }] = simulate(network, [series({ x1: [-4, -2, 3, 1] })], { record: [name] });
  network.dispose();
  return signals.get(name).values;
}

test.each([
  ['mean', [-4, -3, -1, -0.5]],
  ['max', [-4, -2, 3, 3]],
  ['sum', [-4, -6, -3, -2]],
])('the running %s counts only the steps so far', (mode, expected) => {
  expectClose(recorded(through({ type: 'pool', mode }), 'n'), expected);
});

test('attention lists its weights by lag, and gives none to steps before the sequence began', () => {
  const weights = { 'n.W_q': [[0]], 'n.lag': [0, Math.log(2), Math.log(5)] };
  const shares = recorded(through({ type: 'attention', size: 1, steps: 3 }, { weights }), 'n.weights');
  expectClose(shares, [1, 0, 0, 1 / 3, 2 / 3, 0, 1 / 8, 2 / 8, 5 / 8, 1 / 8, 2 / 8, 5 / 8]);
  expect([shares[1], shares[2], shares[5]]).toEqual([0, 0, 0]);
});

test('attention that would keep too much is refused', () => {
  const graph = through({ type: 'attention', size: 1, keys: 512, steps: 4096 });
  expect(problemsOf(graph)).toMatch(/4096 × 512 numbers .* limit is 65,536. Reduce its steps or its keys/);
});
