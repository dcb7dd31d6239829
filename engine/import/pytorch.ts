// A project from a PyTorch `state_dict`: one recurrent module, and the `nn.Linear` that reads it out if there is one.
import { range } from '../collections.ts';
import { plural, quote, UnrollError } from '../errors.ts';
import { loadProject } from '../files/load.ts';
import { compile } from '../graph/compile.ts';
import { flattenWeights, nestWeights } from '../model/weights.ts';
import { FORMAT_VERSION, type GraphNode, type Project, type Weights, type Wrapper } from '../project/schema.ts';
import { type Recurrent, readRecurrent } from './recurrent.ts';
import { matrixAt, recurrentModules, type StateDict, shapeOf, vectorAt } from './state-dict.ts';

export const NONLINEARITIES = ['tanh', 'relu'] as const;

export interface ImportOptions {
  name?: string;
  /** Of the module to take, such as `encoder.`, when there are several. */
  prefix?: string;
  /** An `nn.RNN`'s, which its state_dict does not hold. */
  nonlinearity?: (typeof NONLINEARITIES)[number];
  /** Column names; by default `x1`, `x2`, … and `y1`, `y2`, …. */
  inputs?: string[];
  outputs?: string[];
  /** Where no read-out is found, end in an untrained one, so that the model fits data with any targets. */
  addReadOut?: boolean;
}

export interface Imported {
  project: Project;
  /** Such as `nn.LSTM`. */
  module: string;
  foundReadOut: boolean;
  /** What was found, as a sentence. */
  summary: string;
  /** Says which keys were left out, if any were. */
  warning?: string;
}

export function importStateDict(dict: StateDict, options: ImportOptions = {}): Imported {
  const [prefix, keys] = chooseModule(dict, options.prefix);
  const recurrent = readRecurrent(dict, prefix, keys);
  const width = recurrent.directions * recurrent.size;
  const readOut = findReadOut(dict, keys, width);
  const isAdded = !readOut && options.addReadOut === true;
  const outputs = readOut?.size ?? (isAdded ? (options.outputs?.length ?? 1) : width);
  const head: GraphNode = { id: 'head', type: 'dense', size: outputs, ...(readOut?.bias === false && { bias: false }) };

  const nodes: GraphNode[] = [
    { id: 'x', type: 'input', columns: columnNames('input', 'x', recurrent.inputs, options.inputs) },
    cellNode(recurrent, options),
    ...(readOut || isAdded ? [head] : []),
    { id: 'y', type: 'output', columns: columnNames('output', 'y', outputs, options.outputs) },
  ];
  const edges = nodes.slice(1).map(({ id }, index) => ({ from: nodes[index].id, to: id }));
  // The weights were learned on the data as it is, so not even a new read-out may bring scaling with it.
  const training = { scale: false };
  const project = loadProject({
    format: 'unroll',
    version: FORMAT_VERSION,
    name: options.name,
    nodes,
    edges,
    training,
  });
  const own = Object.entries(recurrent.weights).map(([name, weight]) => [`rnn.${name}`, weight]);
  const { parameters } = compile(project);
  const flat = flattenWeights(parameters, { ...Object.fromEntries(own), ...readOut?.weights }, 0);

  const used = new Set([...keys, ...(readOut?.keys ?? [])]);
  return {
    project: { ...project, weights: nestWeights(parameters, flat) },
    module: recurrent.module,
    foundReadOut: readOut !== undefined,
    summary: `${describe(recurrent)}${readOut ? `, then an nn.Linear to ${plural(outputs, 'output')}` : ''}.`,
    warning: leftOut([...dict.keys()].filter((key) => !used.has(key))),
  };
}

function chooseModule(dict: StateDict, wanted?: string): [string, string[]] {
  const modules = [...recurrentModules(dict)];
  const fitting = modules.filter(([prefix]) => wanted === undefined || prefix === wanted || prefix === `${wanted}.`);
  if (fitting.length === 1) return fitting[0];
  const problem =
    wanted === undefined ? 'It holds several recurrent modules' : `No module has the prefix ${quote(wanted)}`;
  throw new UnrollError(`${problem}. Choose a prefix: ${modules.map(([prefix]) => quote(prefix)).join(', ')}.`);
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

/**
 * A state_dict does not say how its modules are wired, so a layer is taken only when it is the one candidate. A matrix
 * without a bias that comes before the recurrent module is most likely an embedding, and is no candidate.
 */
function findReadOut(
  dict: StateDict,
  recurrentKeys: string[],
  width: number,
): { size: number; bias: boolean; keys: string[]; weights: Weights } | undefined {
  const all = [...dict.keys()];
  const biasOf = (key: string): string => key.replace(/weight$/, 'bias');
  const layers = all.filter((key) => /(^|\.)weight$/.test(key) && shapeOf(dict.get(key)).length === 2);
  const following = layers.filter((key) => all.indexOf(key) > all.indexOf(recurrentKeys[0]));
  // The order says nothing if the keys were sorted on saving, and then a bias marks a layer.
  const isSorted = all.every((key, index) => index === 0 || all[index - 1] < key);
  const candidates = isSorted ? layers.filter((key) => following.includes(key) || dict.has(biasOf(key))) : following;
  if (candidates.length !== 1) return undefined;
  const [key] = candidates;
  const [size, columns] = shapeOf(dict.get(key));
  if (columns !== width) return undefined;
  const bias = dict.has(biasOf(key));
  const weights: Weights = { 'head.W': matrixAt(dict, key, size, width) };
  if (bias) weights['head.b'] = vectorAt(dict, biasOf(key), size);
  return { size, bias, keys: [key, biasOf(key)], weights };
}

function columnNames(side: string, stem: string, count: number, given?: string[]): string[] {
  if (!given) return count === 1 ? [stem] : range(count).map((index) => `${stem}${index + 1}`);
  if (given.length === count && new Set(given).size === count && !given.includes('')) return given;
  throw new UnrollError(`The model has ${plural(count, side)}, so give ${plural(count, `different ${side} name`)}.`);
}

function describe({ module, inputs, size, layers, directions, bias }: Recurrent): string {
  const shape = `${plural(inputs, 'input')} and ${plural(layers, 'layer')} of ${plural(size, 'unit')}`;
  return `${directions > 1 ? 'A bidirectional' : 'An'} ${module} with ${shape}${bias ? '' : ', without biases'}`;
}

function leftOut(keys: string[]): string | undefined {
  if (keys.length === 0) return undefined;
  const named = `${keys.slice(0, 6).map(quote).join(', ')}${keys.length > 6 ? ', …' : ''}`;
  return `${plural(keys.length, 'key')} left out, so the project is only a part of your model: ${named}.`;
}

/** Names as people type them in one field: `speed, load`. */
export function splitNames(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}
