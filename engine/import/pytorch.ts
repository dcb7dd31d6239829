// A project from a PyTorch `state_dict`, with an account of what had to be assumed.
import { sum } from '../collections.ts';
import { countOf } from '../data/read/binary.ts';
import { plural, quote, UnrollError } from '../errors.ts';
import type { GraphNode, Weights, Wrapper } from '../project/schema.ts';
import { Chain } from './chain.ts';
import type { Checkpoint } from './checkpoint.ts';
import { checkWeightCount } from './limits.ts';
import type { Imported, ImportOptions } from './options.ts';
import type { Recurrent } from './recurrent.ts';
import { listed, matrixAt, type StateDict, shapeOf, vectorAt } from './state-dict.ts';
import { type Layer, nameOf, wire } from './wiring.ts';

export function importStateDict(checkpoint: Checkpoint, options: ImportOptions = {}): Imported {
  const { dict, others, skip } = checkpoint;
  const row = wire(dict, options);
  const used = row.flatMap(({ keys }) => keys);
  checkWeightCount(sum(used.map((key) => countOf(shapeOf(dict.get(key))))));

  const chain = new Chain(options);
  const hidden = row.filter((layer, index) => hasActivation(layer, row[index + 1]));
  const activation = options.activation ?? 'relu';
  if (row[0].kind !== 'embedding') chain.startWithNumbers(row[0].inputs);
  for (const [index, layer] of row.entries()) {
    const { prefix, inputs, outputs } = layer;
    if (layer.kind === 'recurrent') chain.add(cellNode(layer.recurrent, options), outputs, layer.recurrent.weights());
    else if (layer.kind === 'embedding') chain.startWithEmbedding(matrixAt(dict, `${prefix}weight`, inputs, outputs));
    else {
      const weights = linearWeights(dict, layer);
      const id = index === row.length - 1 ? 'head' : 'dense';
      const settings = { ...(!weights.b && { bias: false }), ...(hidden.includes(layer) && { activation }) };
      chain.add({ id, type: 'dense', size: outputs, ...settings }, outputs, weights);
    }
  }
  const hasReadOut = row[row.length - 1].kind === 'linear';
  if (!hasReadOut && options.addReadOut) {
    const size = options.outputs?.length ?? 1;
    chain.add({ id: 'head', type: 'dense', size }, size);
  }
  if (skip) addSkip(chain, typeof skip === 'object' ? Number.NaN : Number(skip), row[0].inputs);

  const open: Imported['open'] = [];
  if (row.some((layer) => layer.kind === 'recurrent' && layer.recurrent.module === 'nn.RNN')) open.push('nonlinearity');
  if (hidden.length > 0) open.push('activation');
  if (!hasReadOut) open.push('addReadOut');
  const summary = row.map(describe).join(', then ') + (skip ? ', with the input added to the output' : '');
  const taken = new Set(used);
  return {
    project: chain.finish(),
    open,
    summary: `A${summary.slice(1)}.`,
    notes: [...assumptions(row, hidden, options), ...checkpoint.notes],
    warning: leftOut([...[...dict.keys()].filter((key) => !taken.has(key)), ...others]),
  };
}

/** Two linear layers in a row have something between them, unless they are neighbours in an `nn.Sequential`. */
function hasActivation(layer: Layer, next?: Layer): boolean {
  if (layer.kind !== 'linear' || next?.kind !== 'linear') return false;
  const [, parent, place] = /^(.*\.|)(\d+)\.$/s.exec(layer.prefix) ?? [];
  // An nn.ModuleList is numbered likewise, but leaves its activations to `forward`.
  return place === undefined || /s\.$|list/i.test(parent) || next.prefix !== `${parent}${Number(place) + 1}.`;
}

function linearWeights(dict: StateDict, { prefix, inputs, outputs }: Layer): Weights {
  const W = matrixAt(dict, `${prefix}weight`, outputs, inputs);
  return dict.has(`${prefix}bias`) ? { W, b: vectorAt(dict, `${prefix}bias`, outputs) } : { W };
}

function cellNode({ module, cell, size, layers, directions, bias }: Recurrent, options: ImportOptions): GraphNode {
  const wrappers: Wrapper[] = [];
  if (directions > 1) wrappers.push({ type: 'bidirectional' });
  if (layers > 1) wrappers.push({ type: 'stacked', layers });
  return {
    id: 'rnn',
    type: 'cell',
    cell,
    size,
    ...(module === 'nn.RNN' && { options: { act: options.nonlinearity ?? 'tanh' } }),
    ...(wrappers.length > 0 && { wrappers }),
    ...(!bias && { bias: false }),
  };
}

/** Adds the first `count` inputs to the outputs. */
function addSkip(chain: Chain, count: number, inputs: number): void {
  const { last, width } = chain;
  if (count !== width || count > inputs) {
    throw new UnrollError(`Its "skip" must be 0 or the number of outputs, ${width}, and at most the number of inputs.`);
  }
  const source =
    count < inputs ? chain.add({ id: 'signal', type: 'slice', start: 0, end: count }, count, {}, ['x']) : 'x';
  chain.add({ id: 'skip', type: 'add' }, width, {}, [last, source]);
}

function describe(layer: Layer): string {
  if (layer.kind === 'embedding') return `an nn.Embedding of ${plural(layer.inputs, 'token')}`;
  if (layer.kind !== 'recurrent') return `an nn.Linear to ${plural(layer.outputs, 'output')}`;
  const { module, inputs, size, layers, directions, bias } = layer.recurrent;
  const shape = `${plural(inputs, 'input')} and ${plural(layers, 'layer')} of ${plural(size, 'unit')}`;
  return `${directions > 1 ? 'a bidirectional' : 'an'} ${module} with ${shape}${bias ? '' : ', without biases'}`;
}

function assumptions(row: Layer[], hidden: Layer[], { order, activation }: ImportOptions): string[] {
  const notes: string[] = [];
  if (row.length > 1 && !order) {
    const names = row.map((layer) => quote(nameOf(layer))).join(' → ');
    notes.push(`A state_dict holds no wiring, so the modules are assumed to run in a row at every step: ${names}.`);
  }
  if (hidden.length > 0 && !activation) {
    notes.push(`It holds no activations, so relu is assumed after ${listed(hidden.map(nameOf))}, and none elsewhere.`);
  } else if (row.length > 1 && hidden.length === 0)
    notes.push('No activation is assumed between or after the modules.');
  if (row[0].kind === 'embedding') notes.push(`The input is a token's number, from 0 to ${row[0].inputs - 1}.`);
  return notes;
}

function leftOut(keys: string[]): string | undefined {
  if (keys.length === 0) return undefined;
  return `${plural(keys.length, 'key')} left out, so the project is only a part of your model: ${listed(keys)}.`;
}
