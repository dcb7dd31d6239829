// Pure edits of the graph, for use as `edit((project) => connect(project, 'a', 'b'))`. An edit that would change
// nothing returns the same project, so it leaves no step to undo; one that is refused throws an UnrollError.
import { CATALOGUE } from '../cells/catalogue/index.ts';
import { lookUp } from '../collections.ts';
import { quote, UnrollError } from '../errors.ts';
import { Topology } from '../graph/topology.ts';
import { LIMITS } from '../limits.ts';
import type { Edge, Graph, GraphNode, NodeOf, Project, Wrapper } from '../project/schema.ts';
import { leaveGroups, renameMember } from './groups.ts';
import { ownerOf, withoutWeightsOf } from './weights.ts';

export type Position = NonNullable<GraphNode['position']>;

const NEW_CELL_SIZE = 16;

export function findNode({ nodes }: Pick<Graph, 'nodes'>, id: string): GraphNode | undefined {
  return nodes.find((node) => node.id === id);
}

/** `wanted` if it is not taken, else the first free one of `wanted2`, `wanted3` and so on. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  const stem = wanted.replace(/\d+$/, '');
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${stem}${number}`;
  return name;
}

export function freeId(graph: Pick<Graph, 'nodes'>, wanted: string): string {
  return freeName(wanted, (id) => findNode(graph, id) !== undefined);
}

/** A new cell node, with the settings under which its cell trains. */
export function cellNode(cell: string, { cells }: Pick<Graph, 'cells'>): NodeOf<'cell'> {
  const starter = lookUp(cells, cell) === undefined ? CATALOGUE.get(cell)?.starter : undefined;
  return { type: 'cell', size: NEW_CELL_SIZE, ...starter, id: cell || 'cell', cell };
}

/** The node goes last in the list, under `freeId(project, node.id)`. */
export function addNode(project: Project, node: GraphNode): Project {
  if (project.nodes.length >= LIMITS.nodes) {
    throw new UnrollError(`A graph holds at most ${LIMITS.nodes} nodes. Delete one first.`);
  }
  return { ...project, nodes: [...project.nodes, { ...node, id: freeId(project, node.id) }] };
}

/** A field set to undefined is removed. Name the node's type to change its own fields: `updateNode<NodeOf<'dense'>>`. */
export function updateNode<Node extends GraphNode>(
  project: Project,
  id: string,
  changes: Partial<Omit<Node, 'id' | 'type'>>,
): Project {
  const node = findNode(project, id);
  if (!node) return project;
  const fields = Object.entries({ ...node, ...changes }).filter(([, value]) => value !== undefined);
  const updated = Object.fromEntries(fields) as GraphNode;
  if (JSON.stringify(updated) === JSON.stringify(node)) return project;
  return { ...project, nodes: project.nodes.map((other) => (other === node ? updated : other)) };
}

export function moveNodes(project: Project, positions: ReadonlyMap<string, Position>): Project {
  const nodes = project.nodes.map((node) => {
    const position = positions.get(node.id);
    const stays = !position || (position.x === node.position?.x && position.y === node.position.y);
    return stays ? node : { ...node, position };
  });
  return nodes.every((node, index) => node === project.nodes[index]) ? project : { ...project, nodes };
}

/** Why node `id` cannot be called `name`, if it cannot. */
export function nameProblem(graph: Pick<Graph, 'nodes'>, id: string, name: string): string | undefined {
  if (name.trim() === '') return 'Enter a name.';
  return name !== id && findNode(graph, name) ? `Another node is called ${quote(name)}.` : undefined;
}

/** The node with a new name for each id in it: its own, and that of the output that a feedback node stands in for. */
export function withIds(node: GraphNode, renamed: (id: string) => string): GraphNode {
  const output = node.type === 'feedback' && node.output !== undefined && { output: renamed(node.output) };
  return { ...node, id: renamed(node.id), ...output };
}

/** Its edges, its weights and its place in a group follow it. */
export function renameNode(project: Project, id: string, name: string): Project {
  const problem = nameProblem(project, id, name);
  if (problem) throw new UnrollError(problem);
  if (name === id) return project;
  const renamed = (other: string): string => (other === id ? name : other);
  const weights = Object.entries(project.weights ?? {}).map(([key, weight]) => [
    ownerOf(key, project) === id ? name + key.slice(id.length) : key,
    weight,
  ]);
  return {
    ...renameMember(project, id, name),
    nodes: project.nodes.map((node) => withIds(node, renamed)),
    edges: project.edges.map((edge) => ({ ...edge, from: renamed(edge.from), to: renamed(edge.to) })),
    weights: project.weights && Object.fromEntries(weights),
  };
}

export function removeNodes(project: Project, ids: string[]): Project {
  const nodes = project.nodes.filter(({ id }) => !ids.includes(id));
  if (nodes.length === project.nodes.length) return project;
  const edges = project.edges.filter(({ from, to }) => !ids.includes(from) && !ids.includes(to));
  return { ...leaveGroups(withoutWeightsOf(project, ids), ids), nodes, edges };
}

export function removeEdges(project: Project, indices: number[]): Project {
  const edges = project.edges.filter((_, index) => !indices.includes(index));
  return edges.length === project.edges.length ? project : { ...project, edges };
}

/** A wire that closes a loop with no delay in it becomes a feedback edge, with a delay of one step. */
export function connect(project: Project, from: string, to: string): Project {
  const topology = new Topology(project);
  if (topology.node(to).type === 'input') {
    throw new UnrollError(`${quote(to)} is an input: it reads data and takes no wire.`);
  }
  if (project.edges.length >= LIMITS.edges) {
    throw new UnrollError(`A graph holds at most ${LIMITS.edges} wires. Delete one first.`);
  }
  const isInstant = (edge: Edge): boolean => topology.isInstant(edge);
  const needsDelay = isInstant({ from, to }) && topology.upstream([from], isInstant).has(to);
  const edge: Edge = needsDelay ? { from, to, delay: 1 } : { from, to };
  const isRepeat = topology
    .edgesInto(to)
    .some((other) => other.from === from && (other.delay || 0) === (edge.delay ?? 0));
  // Multiplying a wire by itself squares it; anywhere else, a second identical wire is a slip of the hand.
  if (isRepeat && topology.node(to).type !== 'multiply') return project;
  return { ...project, edges: [...project.edges, edge] };
}

/** A delay of 0 makes it an ordinary wire. */
export function setEdgeDelay(project: Project, index: number, delay: number): Project {
  const { from, to, delay: before = 0 } = project.edges[index];
  if (delay === before) return project;
  const edge = delay > 0 ? { from, to, delay } : { from, to };
  return { ...project, edges: project.edges.map((other, at) => (at === index ? edge : other)) };
}

/** Moves an edge one place earlier (-1) or later (1) among those into its target: the order of concatenation. */
export function reorderEdge(project: Project, index: number, by: -1 | 1): Project {
  const siblings = [...project.edges.keys()].filter((at) => project.edges[at].to === project.edges[index].to);
  const other: number | undefined = siblings[siblings.indexOf(index) + by];
  if (other === undefined) return project;
  const edges = [...project.edges];
  [edges[index], edges[other]] = [edges[other], edges[index]];
  return { ...project, edges };
}

/**
 * Leads an edge through node `id`, or through a chain from `id` to `last`. Its target's wires keep their order, and a
 * delay stays at its source.
 */
export function spliceNode(project: Project, index: number, id: string, last = id): Project {
  if (project.edges.length >= LIMITS.edges) return project;
  const edge = project.edges[index];
  const edges = project.edges.flatMap((other, at) =>
    at === index
      ? [
          { ...edge, to: id },
          { from: last, to: edge.to },
        ]
      : [other],
  );
  return { ...project, edges };
}

/** The wrapper goes outermost, except that those which work step by step go inside a bidirectional one. */
export function addWrapper(project: Project, id: string, type: Wrapper['type']): Project {
  const node = findNode(project, id);
  if (node?.type !== 'cell') throw new UnrollError(`Only a cell takes a wrapper, and ${quote(id)} is not one.`);
  const wrappers = [...(node.wrappers ?? [])];
  if (wrappers.length >= LIMITS.wrappers) {
    throw new UnrollError(`A cell takes at most ${LIMITS.wrappers} wrappers. Remove one from ${quote(id)} first.`);
  }
  const reversing = wrappers.findIndex((wrapper) => wrapper.type === 'bidirectional');
  const isStepwise = type === 'multiplicative' || type === 'fast-slow';
  wrappers.splice(isStepwise && reversing >= 0 ? reversing : wrappers.length, 0, { type });
  return updateNode<NodeOf<'cell'>>(project, id, { wrappers });
}

/** Keeps the node's size, wrappers and wires. Its options and weights belonged to the old cell, so they go. */
export function swapCell(project: Project, id: string, cell: string): Project {
  const node = findNode(project, id);
  if (node?.type !== 'cell' || node.cell === cell) return project;
  const { options, inputInit, recurrentInit } = cellNode(cell, project);
  return updateNode<NodeOf<'cell'>>(withoutWeightsOf(project, [id]), id, { cell, options, inputInit, recurrentInit });
}
