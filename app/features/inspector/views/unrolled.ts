// The graph with time laid out: a copy for each step, in which every loop has become an arrow to a later copy.
import { groupBy } from '../../../../engine/collections.ts';
import { Topology } from '../../../../engine/graph/topology.ts';
import type { Graph, GraphNode } from '../../../../engine/project/schema.ts';

/** A node's place within one step's copy. */
export interface Seat {
  node: GraphNode;
  /** 0 at the bottom, where the inputs are. */
  level: number;
  /** Its position among the `peers` nodes on that level. */
  place: number;
  peers: number;
}

export interface Arrow {
  from: string;
  to: string;
  /** How many steps later it arrives: negative in the backward half of a bidirectional cell. */
  lag: number;
  /** From 0 to 1. Arrows from different nodes run side by side on different tracks. */
  track: number;
}

export function arrowsOf(graph: Graph): Arrow[] {
  const topology = new Topology(graph);
  const wires = graph.edges.flatMap(({ from, to, delay = 0 }) => {
    const target = topology.node(to);
    return (target.type === 'delay' ? target.taps : [0]).map((tap) => ({ from, to, lag: delay + tap }));
  });
  const states = graph.nodes.flatMap((node) => {
    if (node.type !== 'cell') return [];
    const lags = node.wrappers?.some(({ type }) => type === 'bidirectional') ? [1, -1] : [1];
    return lags.map((lag) => ({ from: node.id, to: node.id, lag }));
  });
  const senders = [...new Set(wires.filter(({ lag }) => lag > 0).map(({ from }) => from))];
  const trackOf = (id: string): number => Math.max(0, senders.indexOf(id)) / Math.max(1, senders.length - 1);
  const arrows = [...wires, ...states].map((arrow) => ({ ...arrow, track: trackOf(arrow.from) }));
  return [...new Map(arrows.map((arrow) => [JSON.stringify(arrow), arrow])).values()];
}

/** Each node sits above whatever feeds it within the step. Only inputs sit at the very bottom. */
export function seatsOf(graph: Graph): Map<string, Seat> {
  const topology = new Topology(graph);
  const levels = new Map<string, number>();
  const lowest = Number(graph.nodes.some(({ type }) => type === 'input'));
  for (const { id, type } of topology.groups((edge) => topology.isInstant(edge)).flatMap(({ nodes }) => nodes)) {
    const feeding = topology.edgesInto(id).filter((edge) => topology.isInstant(edge));
    levels.set(id, Math.max(type === 'input' ? 0 : lowest, ...feeding.map(({ from }) => (levels.get(from) ?? 0) + 1)));
  }
  return new Map(
    [...groupBy(graph.nodes, ({ id }) => levels.get(id) ?? 0)].flatMap(([level, nodes]) =>
      nodes.map((node, place): [string, Seat] => [node.id, { node, level, place, peers: nodes.length }]),
    ),
  );
}
