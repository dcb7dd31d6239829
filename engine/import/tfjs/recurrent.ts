// From a SimpleRNN, GRU, LSTM or Bidirectional layer to nodes that compute the same.
import { cellSource } from '../../cells/resolve.ts';
import { lookUp } from '../../collections.ts';
import { quote, UnrollError } from '../../errors.ts';
import { ACTIVATIONS, type Activation } from '../../language/syntax.ts';
import type { NodeOf, Weights } from '../../project/schema.ts';
import { type Chain, transposed } from '../chain.ts';
import { type Layer, readLayer } from './topology.ts';

/** Takes one of the layer's weights, such as `kernel`, which must have this shape. */
export type Take = <List>(name: string, shape: number[], direction?: string) => List;

/** The gates' columns lie side by side in this order. */
const GATES: Record<string, string[]> = { SimpleRNN: [''], GRU: ['_z', '_r', '_n'], LSTM: ['_i', '_f', '_g', '_o'] };
const RENAMED: Record<string, string> = { linear: 'identity', swish: 'silu', gelu_new: 'gelu' };

const HOLD_FIRST = `\
state held, begun
held' = begun * held + (1 - begun) * x
begun' = 1
output held'
`;

export function activationOf(layer: Layer, given?: string | null): Activation {
  const name = given ?? 'linear';
  // Their gelu is the exact one, and ours is the approximation that they call gelu_new.
  const known = name !== 'gelu' && ACTIVATIONS.find((own) => own === (lookUp(RENAMED, name) ?? name));
  if (known) return known;
  throw new UnrollError(`Layer ${quote(layer.name)} has the activation ${quote(name)}, which Unroll cannot import.`);
}

/** The catalogue's cell, or a copy of its equations with other activations. */
function cellFor(chain: Chain, layer: Layer): Pick<NodeOf<'cell'>, 'cell' | 'options'> {
  const act = activationOf(layer, layer.activation);
  if (layer.kind === 'SimpleRNN') return { cell: 'rnn', options: { act } };
  const base = layer.kind === 'LSTM' ? 'lstm' : layer.reset_after ? 'gru-pytorch' : 'gruv3';
  const isHard = /^hard_?sigmoid$/i.test(layer.recurrent_activation ?? '');
  const gate = isHard ? 'hard-sigmoid' : activationOf(layer, layer.recurrent_activation);
  if (gate === 'sigmoid' && act === 'tanh') return { cell: base };
  const cell = [base, gate, ...(act === 'tanh' ? [] : [act])].join('-');
  chain.cells[cell] = cellSource(base, {}).replace(/(sigmoid|tanh)\((.*)\)$/gm, (_, usual, argument) => {
    if (usual === 'tanh') return `${act}(${argument})`;
    return isHard ? `min(max(0.2 * (${argument}) + 0.5, 0), 1)` : `${gate}(${argument})`;
  });
  return { cell };
}

function cellWeights(layer: Layer, inputs: number, size: number, take: Take, direction?: string): Weights {
  const gates = GATES[layer.kind];
  const columns = gates.length * size;
  const fromInput = transposed(take('kernel', [inputs, columns], direction));
  const fromState = transposed(take('recurrent_kernel', [size, columns], direction));
  const biases: number[][] = [];
  if (layer.use_bias !== false) {
    if (layer.kind === 'GRU' && layer.reset_after) biases.push(...take<number[][]>('bias', [2, columns], direction));
    else biases.push(take('bias', [columns], direction));
  }
  const scope = direction ? `${direction}.` : '';
  const weights: Weights = {};
  for (const [index, gate] of gates.entries()) {
    const own = <Row>(all: Row[]): Row[] => all.slice(index * size, (index + 1) * size);
    weights[`${scope}W${gate}`] = own(fromInput);
    weights[`${scope}U${gate}`] = own(fromState);
    const [first, second] = biases.map(own);
    // As in PyTorch, two biases add up, except in the candidate, where the reset gate scales the second.
    if (second && gate === '_n') weights[`${scope}b_hn`] = second;
    if (first) weights[`${scope}b${gate}`] = second && gate !== '_n' ? first.map((b, unit) => b + second[unit]) : first;
  }
  return weights;
}

/** Joins the two directions as `merge_mode` says. */
function merge(chain: Chain, { name, merge_mode: mode = 'concat' }: Layer, size: number, isLastOnly: boolean): void {
  if (mode === 'concat' && !isLastOnly) return;
  const both = [chain.last];
  const forward = chain.add({ id: 'forward', type: 'slice', start: 0, end: size }, size, {}, both);
  chain.add({ id: 'backward', type: 'slice', start: size, end: 2 * size }, size, {}, both);
  // The backward half ends at the first step, so its value there must be kept until the last.
  if (isLastOnly) {
    chain.cells['hold-first'] = HOLD_FIRST;
    chain.add({ id: 'first', type: 'cell', cell: 'hold-first', size }, size);
  }
  const type = lookUp({ concat: 'concat', sum: 'add', ave: 'add', mul: 'multiply' } as const, String(mode));
  if (!type) throw new UnrollError(`Layer ${quote(name)} must have the merge_mode concat, sum, mul or ave.`);
  chain.add({ id: 'merged', type }, type === 'concat' ? 2 * size : size, {}, [forward, chain.last]);
  if (mode !== 'ave') return;
  chain.cells.halve = 'output 0.5 * x\n';
  chain.add({ id: 'mean', type: 'cell', cell: 'halve', size }, size);
}

/** The layer that holds the settings: itself, or the one that a Bidirectional wraps. */
export function innerOf(layer: Layer): Layer {
  return layer.kind === 'Bidirectional' ? readLayer(layer.layer) : layer;
}

export function addRecurrent(chain: Chain, outer: Layer, take: Take): void {
  const layer = innerOf(outer);
  const { units: size } = layer;
  const refuse = (reason: string): UnrollError =>
    new UnrollError(`Layer ${quote(outer.name)} ${reason}, which Unroll cannot import.`);
  if (!lookUp(GATES, layer.kind) || !size) throw refuse('has no recurrent units');
  if (layer.go_backwards) throw refuse('has go_backwards set');
  if (layer.return_state) throw refuse('has return_state set');
  const backward = outer.backward_layer ? readLayer(outer.backward_layer) : layer;
  const settings = ['kind', 'units', 'activation', 'recurrent_activation', 'use_bias', 'reset_after'] as const;
  if (settings.some((key) => backward[key] !== layer[key])) throw refuse('has a different layer for each direction');

  const isBoth = layer !== outer;
  const directions = isBoth ? ['forward', 'backward'] : [undefined];
  const weights = directions.map((direction) => cellWeights(layer, chain.width, size, take, direction));
  const node: NodeOf<'cell'> = {
    id: 'rnn',
    type: 'cell',
    ...cellFor(chain, layer),
    size,
    ...(isBoth && { wrappers: [{ type: 'bidirectional' }] }),
    ...(layer.use_bias === false && { bias: false }),
  };
  chain.add(node, directions.length * size, Object.assign({}, ...weights));
  if (isBoth) merge(chain, outer, size, !layer.return_sequences);
}
