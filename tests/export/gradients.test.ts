import { resolve } from 'node:path';
import { expect } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { range } from '../../engine/collections.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { Random } from '../../engine/random.ts';
import { write } from '../cli/unroll.ts';
import { dense, fromVector, input, noise, output, project } from '../graphs.ts';
import { expectClose, MODERN_VECTORS } from '../support.ts';
import { exportFolder, runPython, testWithPyTorch } from './python.ts';

const NODES = {
  attention: { type: 'attention', size: 5, steps: 4 },
  norm: { type: 'norm' },
  ...Object.fromEntries(['mean', 'max', 'sum'].map((mode) => [mode, { type: 'pool', mode }])),
  ...Object.fromEntries(
    ['softmax', 'gelu', 'silu', 'elu'].map((activation) => [activation, { type: 'activation', activation }]),
  ),
};

async function expectSameInPyTorch(cases) {
  write(
    'gradients.json',
    cases.map(({ given }) => given),
  );
  const results = JSON.parse((await runPython(resolve('tests/export/torch_gradients.py'))).stdout);
  for (const [index, { name, output: expected, gradients }] of cases.entries()) {
    expectClose(results[index].output, expected, name);
    expect(Object.keys(results[index].gradients).sort()).toEqual(Object.keys(gradients).sort());
    for (const key of Object.keys(gradients))
      expectClose(results[index].gradients[key], gradients[key], `${name} ${key}`);
  }
}

function nodeCases(operation, backend) {
  const graph = project(
    [input(3), dense('front', 5), { id: 'node', ...NODES[operation] }, output(5)],
    'x>front front>node node>y',
  );
  const network = new Network(graph, backend);
  const random = new Random(2, operation);
  network.weights.set(network.weights.map(() => random.uniform(-1, 1)));
  const data = noise(graph, 9);
  for (const [name, values] of data.columns) if (name.startsWith('y')) values.fill(0);
  const x = range(9).map((step) => ['x1', 'x2', 'x3'].map((name) => data.columns.get(name)[step]));
  const { outputs, gradients } = report(network, data, { gradients: true });
  const trained = network.toProject();
  network.dispose();
  return [
    { x, operation, weights: trained.weights },
    { x, folder: exportFolder(operation, trained) },
  ].map((given) => ({ name: operation, given, output: outputs.y, gradients }));
}

function vectorCase(vector) {
  const gradients = Object.fromEntries(Object.entries(vector.gradients).map(([name, value]) => [`rnn.${name}`, value]));
  const given = { x: vector.x, folder: exportFolder(vector.name, fromVector(vector).project) };
  return { name: vector.name, given, output: vector.output, gradients };
}

testWithPyTorch(
  "nodes have the outputs and gradients of PyTorch's own operations, and exports those of the vectors",
  async () => {
    const backend = await loadBackend('wasm');
    await expectSameInPyTorch([
      ...Object.keys(NODES).flatMap((name) => nodeCases(name, backend)),
      ...MODERN_VECTORS.map(vectorCase),
    ]);
  },
);
