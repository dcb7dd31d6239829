import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { runOn } from '../cells/support.ts';
import { cell, input, output, project } from '../graphs.ts';
import { expectClose } from '../support.ts';

const AWKWARD = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'float', 'gl_FragColor', 'main', 'NaN'];
const backends = [await loadBackend('wasm'), await loadBackend('tfjs')];

/** The same small model, under any names for its node, cell, state, option, vector, value and function. */
function named([id, kind, state, option, vector, value, act]) {
  const source = `state ${state}
    option ${option} = 1
    option ${act} = relu
    learn ${vector} = 0.3
    ${value} = ${act}(W @ x + ${vector} * ${state})
    ${state}' = ${option} * ${value}
    output ${state}'`;
  const options = { [option]: 0.5, [act]: 'tanh' };
  const nodes = [input(), cell(id, kind, 2, { options }), output(2)];
  return project(nodes, `x>${id} ${id}>y`, { cells: { [kind]: source }, weights: { [`${id}.W`]: [[0.7], [-0.4]] } });
}

test.each([...AWKWARD.keys()])('awkward names in turn %i change nothing, and survive saving', (turn) => {
  const plain = runOn(backends[1], named([...'abcdefg']));
  const graph = named([...AWKWARD.slice(turn), ...AWKWARD.slice(0, turn)]);
  for (const backend of backends) {
    const reopened = loadProject(saveProject(runOn(backend, loadProject(JSON.stringify(graph))).project));
    expect(JSON.stringify(reopened.cells)).toBe(JSON.stringify(graph.cells));
    const { loss, gradient } = runOn(backend, reopened);
    expectClose([loss, ...gradient], [plain.loss, ...plain.gradient]);
  }
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test.each(['__proto__', 'constructor'])('%s is not found where it was never defined', (name) => {
  const graph = project([input(), cell('rnn', name, 1), output()], 'x>rnn rnn>y', { cells: {} });
  expect(() => loadProject(graph)).toThrow(`there is no cell "${name}"`);
});
