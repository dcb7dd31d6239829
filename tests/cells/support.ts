import { analyse } from '../../engine/graph/analyse.ts';
import { lossAndGradient } from '../../engine/model/gradient.ts';
import { Network } from '../../engine/model/network.ts';
import { cell, input, noise, output, project } from '../graphs.ts';

/** One cell named `rnn`, whose first unit is the output, so that every parameter is the cell's. */
export function alone(id, settings = {}, inputs = 3, rest = {}) {
  const nodes = [
    input(inputs),
    cell('rnn', id, 5, settings),
    { id: 'first', type: 'slice', start: 0, end: 1 },
    output(),
  ];
  return project(nodes, 'x>rnn rnn>first first>y', rest);
}

export const ownCell = (source, settings = {}) => alone('own', settings, 3, { cells: { own: source } });

export const problemsOf = (graph) =>
  analyse(graph)
    .problems.map(({ message }) => message)
    .join('\n');

/** The loss and gradient of six steps of noise, from the initial weights. */
export function runOn(backend, graph) {
  const network = new Network(graph, backend);
  const windows = [{ series: noise(graph, 6), from: 0, length: 6, elapsed: 0 }];
  const { loss, gradient } = lossAndGradient(network, windows, { steps: 6, warmup: 0 });
  const result = { loss, gradient: gradient.slice(), project: network.toProject() };
  network.dispose();
  return result;
}
