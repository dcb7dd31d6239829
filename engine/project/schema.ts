// The types of a project. They follow from validator.ts, which stays apart so that using a project needs no zod.
import type * as z from 'zod/mini';
import type {
  edgeSchema,
  groupSchema,
  nodeSchema,
  noteSchema,
  projectSchema,
  scaleSchema,
  weightSchema,
  wrapperSchema,
} from './validator.ts';

export const FORMAT_VERSION = 1;

export const INITIALISERS = ['glorot-uniform', 'glorot-normal', 'orthogonal', 'uniform', 'zeros'] as const;
export type Initialiser = (typeof INITIALISERS)[number];

export const POOL_MODES = ['mean', 'max', 'sum'] as const;

export const OPTIMIZERS = ['adam', 'adamw', 'rmsprop', 'sgd'] as const;

export type Project = z.infer<typeof projectSchema>;
export type GraphNode = z.infer<typeof nodeSchema>;
export type NodeType = GraphNode['type'];
export type NodeOf<Type extends NodeType> = Extract<GraphNode, { type: Type }>;
export type Edge = z.infer<typeof edgeSchema>;
export type Group = z.infer<typeof groupSchema>;
export type Note = z.infer<typeof noteSchema>;
export type Wrapper = z.infer<typeof wrapperSchema>;
export type Scale = z.infer<typeof scaleSchema>;
export type Weight = z.infer<typeof weightSchema>;
export type Weights = Record<string, Weight>;

/** The part of a project that decides what is computed. */
export type Graph = Pick<Project, 'nodes' | 'edges' | 'cells'>;

export function nodesOfType<Type extends NodeType>({ nodes }: Pick<Graph, 'nodes'>, type: Type): NodeOf<Type>[] {
  return nodes.filter((node): node is NodeOf<Type> => node.type === type);
}
