// From the weights of an `nn.RNN`, `nn.LSTM` or `nn.GRU` to those of the catalogue's cell that computes the same.
import { range } from '../collections.ts';
import { quote, UnrollError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Weights } from '../project/schema.ts';
import { layerOf, matrixAt, matrixShape, type StateDict, vectorAt } from './state-dict.ts';

/** PyTorch stacks the gates' rows in this order, so their number tells the modules apart. */
const KINDS = [
  { module: 'nn.RNN', cell: 'rnn', gates: [''] },
  { module: 'nn.GRU', cell: 'gru-pytorch', gates: ['_r', '_z', '_n'] },
  { module: 'nn.LSTM', cell: 'lstm', gates: ['_i', '_f', '_g', '_o'] },
];

export interface Recurrent {
  module: string;
  cell: string;
  inputs: number;
  size: number;
  layers: number;
  directions: number;
  bias: boolean;
  /** Reads them, named within the node, such as `layer2.backward.W_i`. */
  weights(): Weights;
}

export function readRecurrent(dict: StateDict, prefix: string, keys: string[]): Recurrent {
  const has = (pattern: RegExp): string | undefined => keys.find((key) => pattern.test(key.slice(prefix.length)));
  const projection = has(/_hr/);
  if (projection) {
    throw new UnrollError(`${quote(projection)} comes from an nn.LSTM with proj_size, which Unroll cannot import.`);
  }
  const layers = keys.reduce((most, key) => Math.max(most, layerOf(key) ?? 0), 0) + 1;
  const directions = has(/_reverse$/) ? 2 : 1;
  if (layers * directions > LIMITS.copies) {
    throw new UnrollError(`It has ${layers * directions} layers and directions, and the limit is ${LIMITS.copies}.`);
  }
  const isNumbered = has(/_l\d/) !== undefined;
  const keyOf = (name: string, layer: number, direction: number): string =>
    `${prefix}${name}${isNumbered ? `_l${layer}` : ''}${direction ? '_reverse' : ''}`;

  const [rows, size] = matrixShape(dict, keyOf('weight_hh', 0, 0));
  const [, inputs] = matrixShape(dict, keyOf('weight_ih', 0, 0));
  const kind = KINDS.find(({ gates }) => gates.length * size === rows);
  if (!kind) {
    throw new UnrollError(
      `${quote(keyOf('weight_hh', 0, 0))} has shape [${rows}, ${size}], but an nn.RNN has 1, an nn.GRU 3 and an ` +
        'nn.LSTM 4 times as many rows as columns.',
    );
  }

  const bias = has(/^bias/) !== undefined;
  const readWeights = (): Weights => {
    const weights: Weights = {};
    for (const layer of range(layers)) {
      for (const direction of range(directions)) {
        const scope =
          (layers > 1 ? `layer${layer + 1}.` : '') + (directions > 1 ? ['forward.', 'backward.'][direction] : '');
        const key = (name: string): string => keyOf(name, layer, direction);
        const fromInput = matrixAt(dict, key('weight_ih'), rows, layer ? directions * size : inputs);
        const fromState = matrixAt(dict, key('weight_hh'), rows, size);
        const biases = bias ? ['bias_ih', 'bias_hh'].map((name) => vectorAt(dict, key(name), rows)) : [];
        for (const [index, gate] of kind.gates.entries()) {
          const own = <Row>(all: Row[]): Row[] => all.slice(index * size, (index + 1) * size);
          weights[`${scope}W${gate}`] = own(fromInput);
          weights[`${scope}U${gate}`] = own(fromState);
          if (!bias) continue;
          const [first, second] = biases.map(own);
          // The two biases only ever add up, except in the GRU's candidate, where the reset gate scales the second.
          weights[`${scope}b${gate}`] = gate === '_n' ? first : first.map((value, unit) => value + second[unit]);
          if (gate === '_n') weights[`${scope}b_hn`] = second;
        }
      }
    }
    return weights;
  };
  return { module: kind.module, cell: kind.cell, inputs, size, layers, directions, bias, weights: readWeights };
}
