// The classifiers that are trained by gradient descent: once for each fold, and then on all the examples.
import type { Backend } from '../../backends/backend.ts';
import { range, required } from '../../collections.ts';
import { UnrollError } from '../../errors.ts';
import { Network } from '../../model/network.ts';
import { simulate } from '../../model/simulate.ts';
import { Trainer } from '../../training/trainer.ts';
import { answersOf, type Examples } from './examples.ts';
import { chain, type Fitted, HEAD, INPUT, type Part, projectOf } from './parts.ts';

export type Shape =
  /** Two layers that each read a few evenly spaced steps. */
  | { kind: 'convolution'; spacings: [number, number] }
  /** With `readsPatterns`, a layer like the first of those comes before the GRU. */
  | { kind: 'gru'; units: number; readsPatterns: boolean };

const TAPS = 5;
const BATCH = 16;
/** A network learns next to nothing in fewer steps. */
const FEWEST_STEPS = 100;
/** For labels on rows. A sequence with one label is always seen whole. */
const WINDOW = 100;
/** Longer sequences get fewer training steps, so that the work stays the same. */
const USUAL_LENGTH = 150;
/** Keeps the logarithm of a probability finite. */
const LEAST_PROBABILITY = 1e-30;

function layer(id: string, from: string, spacing: number, size: number): Part {
  const past = `${id}_taps`;
  return {
    nodes: [
      { id: past, type: 'delay', taps: range(TAPS).map((tap) => tap * spacing) },
      { id, type: 'dense', size, activation: 'relu' },
    ],
    edges: chain(from, past, id),
  };
}

/** From the input to a node called `features`. */
function layersOf(shape: Shape): Part[] {
  if (shape.kind === 'convolution') {
    return [layer('patterns', INPUT, shape.spacings[0], 24), layer('features', 'patterns', shape.spacings[1], 32)];
  }
  const gru: Part = {
    nodes: [{ id: 'features', type: 'cell', cell: 'gru', size: shape.units }],
    edges: chain(shape.readsPatterns ? 'patterns' : INPUT, 'features'),
  };
  return shape.readsPatterns ? [layer('patterns', INPUT, 1, 24), gru] : [gru];
}

function partOf({ classes, labelsRows }: Examples, shape: Shape): Part {
  const layers = layersOf(shape);
  const modes = labelsRows ? [] : shape.kind === 'gru' ? (['mean'] as const) : (['mean', 'max'] as const);
  const readsLatest = labelsRows || shape.kind === 'gru';
  return {
    nodes: [
      ...layers.flatMap(({ nodes }) => nodes),
      ...modes.map((mode) => ({ id: mode, type: 'pool' as const, mode })),
      { id: 'dropout', type: 'dropout', rate: 0.2 },
      { id: HEAD, type: 'dense', size: classes.length },
    ],
    edges: [
      ...layers.flatMap(({ edges }) => edges),
      ...modes.flatMap((mode) => chain('features', mode, 'dropout')),
      ...(readsLatest ? chain('features', 'dropout') : []),
      ...chain('dropout', HEAD),
    ],
  };
}

/** Fewer than the `usual` steps for long sequences, and more where the examples are so many that only one fold is held out. */
export function affordableSteps({ series, folds, labelsRows }: Examples, usual: number): number {
  const longest = labelsRows ? WINDOW : series.reduce((most, { length }) => Math.max(most, length), 0);
  const steps = Math.round(usual * Math.min(1, USUAL_LENGTH / longest) * (folds.length > 1 ? 1 : 3));
  return steps < FEWEST_STEPS ? 0 : steps;
}

export function fitNetwork(examples: Examples, shape: Shape, steps: number, seed: number, backend: Backend): Fitted {
  const { series, folds, final, classes } = examples;
  const part = partOf(examples, shape);
  const training = { steps, seed, batchSize: BATCH, window: WINDOW, warmup: 0, weightDecay: 0.0001 };

  function trainedOn<Result>(fitted: number[], use: (network: Network) => Result): Result {
    const network = new Network({ ...projectOf(examples, part), training }, backend);
    try {
      const trainer = new Trainer(network, { train: fitted.map((index) => series[index]), validation: [] });
      while (!trainer.done) trainer.step();
      return use(network);
    } finally {
      network.dispose();
    }
  }

  const scores = folds.flatMap(({ fitted, held }) =>
    trainedOn(fitted, (network) => {
      const sequences = held.map((index) => series[index]);
      return simulate(network, sequences).flatMap(({ outputs }, at) => {
        const { values } = required(outputs.get(network.ports.outputs[0].node), 'the output');
        return answersOf(examples, sequences[at]).map(({ step }) =>
          classes.map((_, label) => Math.log(values[step * classes.length + label] + LEAST_PROBABILITY)),
        );
      });
    }),
  );
  if (scores.some((row) => row.some(Number.isNaN))) throw new UnrollError('A network diverged.');
  return { part: { ...part, weights: trainedOn(final, (network) => network.toProject().weights) }, scores };
}
