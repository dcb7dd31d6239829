// The part of model.json that describes the layers. TensorFlow.js and Keras write it in nearly the same way.
import * as z from 'zod/mini';
import { isRecord } from '../../collections.ts';
import { quote, UnrollError } from '../../errors.ts';
import { describeIssue } from '../../files/json.ts';
import { LIMITS } from '../../limits.ts';

const KINDS = ['Embedding', 'SimpleRNN', 'GRU', 'LSTM', 'Bidirectional', 'Dense', 'Dropout'];

const flag = z.nullish(z.boolean());
const share = z.nullish(z.number());
const size = z.optional(z.int().check(z.minimum(1)));
const configSchema = z.object({
  name: z.string(),
  units: size,
  input_dim: size,
  output_dim: size,
  activation: z.nullish(z.string()),
  recurrent_activation: z.nullish(z.string()),
  use_bias: flag,
  reset_after: flag,
  return_sequences: flag,
  return_state: flag,
  go_backwards: flag,
  mask_zero: flag,
  rate: share,
  dropout: share,
  recurrent_dropout: share,
  merge_mode: z.nullish(z.string()),
  layer: z.optional(z.unknown()),
  backward_layer: z.optional(z.unknown()),
});
const layerSchema = z.object({
  class_name: z.string(),
  config: z.record(z.string(), z.unknown()),
  inbound_nodes: z.optional(z.unknown()),
});

export type Layer = z.infer<typeof configSchema> & { kind: string };

export function checked<Schema extends z.ZodMiniType>(schema: Schema, value: unknown, place: string): z.infer<Schema> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = issue.path.length > 0 ? `, field ${quote(issue.path.join('.'))}` : '';
  throw new UnrollError(`${place}${field}: ${describeIssue(issue)}`);
}

export function readLayer(raw: unknown): Layer {
  const { class_name: kind, config } = checked(layerSchema, raw, 'A layer');
  const place = `Layer ${quote(typeof config.name === 'string' ? config.name : kind)}`;
  if (KINDS.includes(kind)) return { ...checked(configSchema, config, place), kind };
  throw new UnrollError(`${place} is a ${quote(kind)}, which Unroll cannot import. It takes only ${KINDS.join(', ')}.`);
}

/** Every text within a value. The names of a layer's sources are among them, in each version of Keras. */
function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null || depth > 10) return [];
  return Object.values(value).flatMap((item) => textsIn(item, depth + 1));
}

/** A functional model can be any graph. In a chain, each layer is fed once, by the one before it. */
function requireChain(layers: z.infer<typeof layerSchema>[], outputs: unknown): void {
  const names = layers.map(({ config }) => config.name);
  const sourcesIn = (value: unknown): string[] => textsIn(value).filter((text) => names.includes(text));
  const feeds = [...layers.map(({ inbound_nodes }) => inbound_nodes), outputs].map(sourcesIn);
  const at = feeds.findIndex(
    (sources, index) => index > 0 && (sources.length !== 1 || sources[0] !== names[index - 1]),
  );
  if (at < 0) return;
  const place = at < names.length ? `layer ${quote(String(names[at]))}` : 'the output';
  throw new UnrollError(`The model branches at ${place}. Unroll imports only layers that follow one another.`);
}

export function readTopology(topology: unknown): Layer[] {
  const model = isRecord(topology) ? (topology.model_config ?? topology) : undefined;
  if (!isRecord(model) || typeof model.class_name !== 'string') {
    throw new UnrollError('This is not a Layers model. Convert it with --output_format tfjs_layers_model.');
  }
  if (!['Sequential', 'Model', 'Functional'].includes(model.class_name)) {
    throw new UnrollError(
      `The model is a ${quote(model.class_name)}. Unroll imports Sequential and Functional models.`,
    );
  }
  const config = isRecord(model.config) ? model.config : { layers: model.config };
  const raw = checked(z.array(layerSchema).check(z.maxLength(LIMITS.nodes)), config.layers, 'The list of layers');
  const layers = raw.filter(({ class_name }) => class_name !== 'InputLayer').map(readLayer);
  if (model.class_name !== 'Sequential') requireChain(raw, config.output_layers);
  return layers;
}
