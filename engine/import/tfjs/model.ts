// A project from a TensorFlow.js Layers model, which is also what Keras converts to.
import { plural, quote, UnrollError } from '../../errors.ts';
import type { NodeActivation } from '../../language/syntax.ts';
import type { Weights } from '../../project/schema.ts';
import { Chain, transposed } from '../chain.ts';
import type { Imported, ImportOptions } from '../options.ts';
import { listed, shapeOf, tensorAt } from '../state-dict.ts';
import type { Tensor } from '../tensor.ts';
import { activationOf, addRecurrent, innerOf, type Take } from './recurrent.ts';
import { checked, type Layer, readTopology } from './topology.ts';
import { manifestSchema, type ReadBeside, readWeights } from './weights.ts';

type Tensors = Map<string, Tensor>;

/** Weights have names such as `lstm/kernel` or `sequential/both/forward_lstm/lstm_cell/kernel`. */
function keyOf(tensors: Tensors, layer: Layer, name: string, direction?: string): string {
  const fitting = [...tensors.keys()].filter((key) => {
    const parts = key.replace(/:0$/, '').split('/');
    return parts.pop() === name && (!direction || parts.some((part) => part.startsWith(`${direction}_`)));
  });
  const within = (scope: string): string | undefined => fitting.find((key) => `/${key}`.includes(`/${scope}/`));
  const key =
    within(layer.name) ?? (direction && within(`${direction}_${innerOf(layer).name.replace(/^forward_/, '')}`));
  if (key) return key;
  throw new UnrollError(`Layer ${quote(layer.name)} has no weight ${quote(name)}. Save the model with its weights.`);
}

function addDense(chain: Chain, layer: Layer, take: Take, isLast: boolean): void {
  const { units: size = 0, use_bias: bias } = layer;
  const weights: Weights = { W: transposed(take('kernel', [chain.width, size])) };
  if (bias !== false) weights.b = take('bias', [size]);
  const own: NodeActivation = layer.activation === 'softmax' ? 'softmax' : activationOf(layer, layer.activation);
  // A last softmax is left to the output node.
  const isPlain = own === 'identity' || (own === 'softmax' && isLast);
  const settings = { ...(!isPlain && { activation: own }), ...(bias === false && { bias }) } as const;
  chain.add({ id: isLast ? 'head' : 'dense', type: 'dense', size, ...settings }, size, weights);
}

function describe(layer: Layer): string {
  const { kind, units, input_dim: tokens = 0 } = innerOf(layer);
  if (kind === 'Embedding') return `Embedding (${plural(tokens, 'token')})`;
  return `${layer.kind === kind ? '' : 'bidirectional '}${kind}${units ? ` (${plural(units, 'unit')})` : ''}`;
}

function notesOn(layers: Layer[], isLastOnly: boolean, isClasses: boolean): string[] {
  const [{ kind, input_dim: tokens = 0, mask_zero: isMasked }] = layers;
  const dropping = layers.filter((layer) => innerOf(layer).dropout || innerOf(layer).recurrent_dropout);
  return [
    kind === 'Embedding' && `The input is a token's number, from 0 to ${tokens - 1}.`,
    isMasked && 'The model skipped token 0 as padding, and the project does not. Give it sequences without padding.',
    isLastOnly && 'The model answers once for a sequence, so only the last step is scored.',
    isClasses && 'The last softmax makes the output a column of classes, numbered from 0.',
    dropping.length > 0 &&
      `Dropout within ${listed(dropping.map(({ name }) => name))} was left out. It acts only in training.`,
  ].filter((note) => typeof note === 'string');
}

function toProject(layers: Layer[], tensors: Tensors, options: ImportOptions): Imported {
  const chain = new Chain(options);
  const unused = new Set(tensors.keys());
  const first = layers.find(({ kind }) => kind !== 'Dropout');
  if (!first) throw new UnrollError('The model has no layer with weights.');
  if (layers[0].kind !== 'Embedding') {
    const kernel = keyOf(tensors, first, 'kernel', first.kind === 'Bidirectional' ? 'forward' : undefined);
    chain.startWithNumbers(shapeOf(tensors.get(kernel))[0] ?? 1);
  }
  for (const [index, layer] of layers.entries()) {
    const take = <List>(name: string, shape: number[], direction?: string): List => {
      const key = keyOf(tensors, layer, name, direction);
      if (!unused.delete(key)) throw new UnrollError(`Two layers use ${quote(key)}. Give each a name of its own.`);
      return tensorAt(tensors, key, shape) as List;
    };
    if (layer.kind === 'Dense') addDense(chain, layer, take, index === layers.length - 1);
    else if (layer.kind === 'Dropout')
      chain.add({ id: 'dropout', type: 'dropout', rate: layer.rate ?? 0 }, chain.width);
    else if (layer.kind !== 'Embedding') addRecurrent(chain, layer, take);
    else if (index === 0) chain.startWithEmbedding(take('embeddings', [layer.input_dim ?? 0, layer.output_dim ?? 0]));
    else
      throw new UnrollError(
        `Layer ${quote(layer.name)} is an Embedding, which Unroll imports only as the first layer.`,
      );
  }
  const last = layers[layers.length - 1];
  const isClasses = last.kind === 'Dense' && last.activation === 'softmax';
  const isLastOnly = layers
    .map(innerOf)
    .some(({ kind, return_sequences }) => /RNN|GRU|LSTM/.test(kind) && !return_sequences);
  return {
    project: chain.finish({ isClasses, scored: isLastOnly ? 'last' : undefined }),
    open: [],
    summary: `A TensorFlow.js model: ${layers.map(describe).join(', then ')}.`,
    notes: notesOn(layers, isLastOnly, isClasses),
    warning:
      unused.size > 0 ? `${plural(unused.size, 'weight')} of no layer left out: ${listed([...unused])}.` : undefined,
  };
}

export async function readLayersModel(
  { modelTopology, weightsManifest }: Record<string, unknown>,
  readBeside: ReadBeside,
): Promise<(options?: ImportOptions) => Imported> {
  const layers = readTopology(modelTopology);
  const tensors = await readWeights(checked(manifestSchema, weightsManifest, 'The "weightsManifest"'), readBeside);
  return (options = {}) => toProject(layers, tensors, options);
}
