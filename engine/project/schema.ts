// The project file, field by field. docs/file-format.md describes the same thing in prose.
import * as z from 'zod';
import { dataSchema } from '../data/settings.ts';
import { ACTIVATIONS } from '../language/syntax.ts';
import { LIMITS } from '../limits.ts';
import { trainingSchema } from '../training/settings.ts';
import { count, dictionary, fraction } from './fields.ts';

export const FORMAT_VERSION = 1;

export const INITIALISERS = ['glorot-uniform', 'glorot-normal', 'orthogonal', 'uniform', 'zeros'] as const;
export type Initialiser = (typeof INITIALISERS)[number];

const initialiser = z.enum(INITIALISERS).optional();
const activation = z.enum(ACTIVATIONS);
const size = count(1, LIMITS.size);
const columns = z.array(z.string()).max(LIMITS.size);
/** With classes, a node has one column of labels, and is as wide as the list: one-hot going in, scores coming out. */
const dataNode = { columns, classes: z.array(z.string()).min(2).max(LIMITS.size).optional() };

const wrapperSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('stacked'),
    layers: count(1, LIMITS.copies).optional(),
    dropout: fraction.optional(),
  }),
  z.strictObject({ type: z.literal('multiplicative'), inputInit: initialiser, recurrentInit: initialiser }),
  z.strictObject({ type: z.literal('fast-slow'), fast: count(2, LIMITS.copies - 1).optional() }),
  z.strictObject({ type: z.literal('bidirectional') }),
]);

const everyNode = { id: z.string().min(1), position: z.strictObject({ x: z.number(), y: z.number() }).optional() };
const learningNode = { size, bias: z.boolean().optional(), inputInit: initialiser, frozen: z.boolean().optional() };

const nodeSchema = z.discriminatedUnion('type', [
  z.strictObject({ ...everyNode, type: z.literal('input'), ...dataNode }),
  z.strictObject({
    ...everyNode,
    type: z.literal('output'),
    ...dataNode,
    scored: z.enum(['every', 'last']).optional(),
  }),
  z.strictObject({ ...everyNode, type: z.literal('dense'), ...learningNode, activation: activation.optional() }),
  z.strictObject({
    ...everyNode,
    type: z.literal('cell'),
    cell: z.string(),
    ...learningNode,
    recurrentInit: initialiser,
    options: dictionary(z.union([z.number(), z.string()])).optional(),
    wrappers: z.array(wrapperSchema).max(LIMITS.wrappers).optional(),
    learnInitialState: z.boolean().optional(),
  }),
  z.strictObject({
    ...everyNode,
    type: z.literal('delay'),
    taps: z.array(count(0, LIMITS.delay)).min(1).max(LIMITS.taps),
  }),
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

const edgeSchema = z.strictObject({ from: z.string(), to: z.string(), delay: count(0, LIMITS.delay).optional() });

/** The model sees `(value - mean) / deviation`. */
const scaleSchema = z.strictObject({ column: z.string(), mean: z.number(), deviation: z.number().positive() });

const weightSchema = z.union([z.number(), z.array(z.number()), z.array(z.array(z.number()))]);

export const projectSchema = z.strictObject({
  format: z.literal('unroll'),
  version: z.literal(FORMAT_VERSION),
  name: z.string().optional(),
  description: z.string().optional(),
  cells: dictionary(z.string()).optional(),
  nodes: z.array(nodeSchema).max(LIMITS.nodes),
  edges: z.array(edgeSchema).max(LIMITS.edges),
  data: dataSchema.optional(),
  training: trainingSchema.optional(),
  scaling: z.array(scaleSchema).optional(),
  weights: dictionary(weightSchema).optional(),
});

export type Project = z.infer<typeof projectSchema>;
export type GraphNode = z.infer<typeof nodeSchema>;
export type NodeType = GraphNode['type'];
export type NodeOf<Type extends NodeType> = Extract<GraphNode, { type: Type }>;
export type Edge = z.infer<typeof edgeSchema>;
export type Wrapper = z.infer<typeof wrapperSchema>;
export type Scale = z.infer<typeof scaleSchema>;
export type Weight = z.infer<typeof weightSchema>;
export type Weights = Record<string, Weight>;

/** The part of a project that decides what is computed. */
export type Graph = Pick<Project, 'nodes' | 'edges' | 'cells'>;

export function nodesOfType<Type extends NodeType>({ nodes }: Pick<Graph, 'nodes'>, type: Type): NodeOf<Type>[] {
  return nodes.filter((node): node is NodeOf<Type> => node.type === type);
}
