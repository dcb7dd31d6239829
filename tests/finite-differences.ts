// A back end's gradient beside the slope of the loss itself. Browser tests use this too.
import { lossAndGradient } from '../engine/model/gradient.ts';
import { Network } from '../engine/model/network.ts';
import { Random } from '../engine/random.ts';
import { cell, dense, input, noise, output, outputError, project, series } from './graphs.ts';

const learned = { learnInitialState: true };

export const FINITE_DIFFERENCE_CASES = {
  'delay taps on the output': outputError(),
  'a loop across several nodes': project(
    [input(), cell('rnn', 'mgu', 2), dense('mid', 3, { activation: 'tanh' }), dense('head', 1), output()],
    'x>rnn rnn>mid mid>head head>y mid>rnn@2 y>mid@1',
  ),
  'learned initial states': project(
    [
      input(),
      cell('rnn', 'lstm', 2, { ...learned, wrappers: [{ type: 'bidirectional' }] }),
      cell('top', 'rnn', 1, learned),
      output(),
    ],
    'x>rnn rnn>top top>y',
  ),
  'a softmax over classes': project(
    [input(), cell('rnn', 'rnn', 3, learned), { ...output(), classes: ['a', 'b', 'c'] }],
    'x>rnn rnn>y',
  ),
};

/** `measuring` evaluates the many nudged losses, so it should be a quick back end. */
export function finiteDifferences(label, backend, measuring) {
  const graph = FINITE_DIFFERENCE_CASES[label];
  const hasClasses = graph.nodes.some((node) => node.classes);
  const data = hasClasses ? series({ x1: [1, -1, 0.5, 0, 1, -0.5], y1: [0, 2, 1, 1, 0, 2] }) : noise(graph, 6);
  const windows = [
    { series: data, from: 0, length: 6, elapsed: 0 },
    { series: data, from: 2, length: 4, elapsed: 0 },
  ];
  const [network, probe] = [new Network(graph, backend), new Network(graph, measuring)];
  const random = new Random(3);
  network.weights.set(network.weights.map(() => random.uniform(-0.8, 0.8)));
  const evaluate = (which) => lossAndGradient(which, windows, { steps: 6, warmup: 1 });

  // Five-point differences, whose error is small enough at a step that float32 can resolve.
  const step = 1 / 64;
  const differences = Array.from(network.weights, (_, index) => {
    const lossAt = (steps) => {
      probe.weights.set(network.weights);
      probe.weights[index] += steps * step;
      return evaluate(probe).loss;
    };
    return (8 * (lossAt(1) - lossAt(-1)) - (lossAt(2) - lossAt(-2))) / (12 * step);
  });
  return { gradient: Array.from(evaluate(network).gradient), differences };
}
