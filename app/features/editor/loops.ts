import { Topology } from '../../../engine/graph/topology.ts';
import type { Edge, Graph } from '../../../engine/project/schema.ts';

export interface Loops {
  /** The edges that lie on a loop. */
  within: Set<number>;
  /** Those of them that a reader would say close it. Without them the graph has no loop. */
  closing: Set<number>;
}

export function findLoops(graph: Graph): Loops {
  const { edges } = graph;
  const topology = new Topology(graph);
  const groupOf = new Map(topology.groups().flatMap((group) => group.nodes.map(({ id }) => [id, group])));
  const within = [...edges.keys()].filter((index) => groupOf.get(edges[index].from) === groupOf.get(edges[index].to));

  // The edges most like feedback are laid last, so it is they that find their loop already complete.
  const likeness = (edge: Edge): number => {
    if (edge.delay) return 3;
    if (topology.node(edge.from).type === 'output') return 2;
    return topology.isInstant(edge) ? 0 : 1;
  };
  const laid = new Set<Edge>();
  const closing = new Set<number>();
  for (const index of within.toSorted((a, b) => likeness(edges[a]) - likeness(edges[b]))) {
    const edge = edges[index];
    if (topology.upstream([edge.from], (other) => laid.has(other)).has(edge.to)) closing.add(index);
    else laid.add(edge);
  }
  return { within: new Set(within), closing };
}
