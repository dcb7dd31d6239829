// The project file, field by field. docs/file-format.md describes the same thing in prose.
import * as z from 'zod/mini';
import { NODE_ACTIVATIONS } from '../language/syntax.ts';
import { LIMITS } from '../limits.ts';
import { dataSchema } from './data-settings.ts';
import { count, dictionary, fraction } from './fields.ts';
import { FORMAT_VERSION, INITIALISERS, POOL_MODES } from './schema.ts';
import { trainingSchema } from './training-schema.ts';

const initialiser = z.optional(z.enum(INITIALISERS));
const activation = z.enum(NODE_ACTIVATIONS);
const size = count(1, LIMITS.size);
const columns = z.array(z.string()).check(z.maxLength(LIMITS.size));
/** With classes, a node has one column of labels, and is as wide as the list: one-hot going in, scores coming out. */
const dataNode = { columns, classes: z.optional(z.array(z.string()).check(z.minLength(2), z.maxLength(LIMITS.size))) };

export const wrapperSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('stacked'),
    layers: z.optional(count(1, LIMITS.copies)),
    dropout: z.optional(fraction),
  }),
  z.strictObject({ type: z.literal('multiplicative'), inputInit: initialiser, recurrentInit: initialiser }),
  z.strictObject({ type: z.literal('fast-slow'), fast: z.optional(count(2, LIMITS.copies - 1)) }),
  z.strictObject({ type: z.literal('bidirectional') }),
]);

const position = z.strictObject({ x: z.number(), y: z.number() });
const everyNode = { id: z.string().check(z.minLength(1)), position: z.optional(position) };
const learningNode = { size, bias: z.optional(z.boolean()), inputInit: initialiser, frozen: z.optional(z.boolean()) };

export const nodeSchema = z.discriminatedUnion('type', [
  z.strictObject({ ...everyNode, type: z.literal('input'), ...dataNode }),
  z.strictObject({
    ...everyNode,
    type: z.literal('output'),
    ...dataNode,
    scored: z.optional(z.enum(['every', 'last'])),
  }),
  z.strictObject({ ...everyNode, type: z.literal('dense'), ...learningNode, activation: z.optional(activation) }),
  z.strictObject({
    ...everyNode,
    type: z.literal('cell'),
    cell: z.string(),
    ...learningNode,
    recurrentInit: initialiser,
    options: z.optional(dictionary(z.union([z.number(), z.string()]))),
    wrappers: z.optional(z.array(wrapperSchema).check(z.maxLength(LIMITS.wrappers))),
    learnInitialState: z.optional(z.boolean()),
  }),
  z.strictObject({
    ...everyNode,
    type: z.literal('delay'),
    taps: z.array(count(0, LIMITS.delay)).check(z.minLength(1), z.maxLength(LIMITS.taps)),
  }),
  z.strictObject({ ...everyNode, type: z.literal('feedback'), output: z.optional(z.string()) }),
  z.strictObject({
    ...everyNode,
    type: z.literal('attention'),
    ...learningNode,
    /** How many steps it looks over, the present one included. */
    steps: size,
    /** The length of a query and a key. Default: the size. */
    keys: z.optional(size),
  }),
  z.strictObject({ ...everyNode, type: z.literal('pool'), mode: z.enum(POOL_MODES) }),
  z.strictObject({ ...everyNode, type: z.literal('norm'), bias: learningNode.bias, frozen: learningNode.frozen }),
  z.strictObject({ ...everyNode, type: z.literal('add') }),
  z.strictObject({ ...everyNode, type: z.literal('multiply') }),
  z.strictObject({ ...everyNode, type: z.literal('concat') }),
  z.strictObject({
    ...everyNode,
    type: z.literal('slice'),
    start: count(0, LIMITS.width),
    end: count(1, LIMITS.width),
  }),
  z.strictObject({ ...everyNode, type: z.literal('activation'), activation }),
  z.strictObject({ ...everyNode, type: z.literal('dropout'), rate: fraction }),
]);

export const edgeSchema = z.strictObject({
  from: z.string(),
  to: z.string(),
  delay: z.optional(count(0, LIMITS.delay)),
});

/** Groups and notes arrange the canvas. They change nothing that is computed. */
export const groupSchema = z.strictObject({
  name: z.string(),
  /** The ids of its members. A node is in one group at most. */
  nodes: z.array(z.string()).check(z.minLength(1), z.maxLength(LIMITS.nodes)),
  collapsed: z.optional(z.boolean()),
});

export const noteSchema = z.strictObject({ text: z.string(), position });

/** The model sees `(value - mean) / deviation`. */
export const scaleSchema = z.strictObject({
  column: z.string(),
  mean: z.number(),
  deviation: z.number().check(z.positive()),
});

export const weightSchema = z.union([z.number(), z.array(z.number()), z.array(z.array(z.number()))]);

export const projectSchema = z.strictObject({
  format: z.literal('unroll'),
  version: z.literal(FORMAT_VERSION),
  name: z.optional(z.string()),
  description: z.optional(z.string()),
  cells: z.optional(dictionary(z.string())),
  nodes: z.array(nodeSchema).check(z.maxLength(LIMITS.nodes)),
  edges: z.array(edgeSchema).check(z.maxLength(LIMITS.edges)),
  groups: z.optional(z.array(groupSchema).check(z.maxLength(LIMITS.nodes))),
  notes: z.optional(z.array(noteSchema).check(z.maxLength(LIMITS.nodes))),
  data: z.optional(dataSchema),
  training: z.optional(trainingSchema),
  /** Marks a model that is meant for forecasting. Results then judges it by forecasts of `horizon` steps. */
  forecast: z.optional(z.strictObject({ season: count(1, LIMITS.delay), horizon: count(1, 1_000_000) })),
  scaling: z.optional(z.array(scaleSchema)),
  weights: z.optional(dictionary(weightSchema)),
});
