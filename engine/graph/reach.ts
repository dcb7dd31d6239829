import type { Graph } from '../project/schema.ts';
import { Topology } from './topology.ts';

export interface Reach {
  steps: number;
  /** The last node on the way that adds a delay. */
  node?: string;
}

/** How far back the delays look. Delays in a row add up, and a loop counts its longest delay once. */
export function reachOfDelays(graph: Pick<Graph, 'nodes' | 'edges'>): Reach {
  const topology = new Topology(graph);
  const reaches = new Map<string, Reach>();
  const longer = (a: Reach, b: Reach): Reach => (b.steps > a.steps ? b : a);
  for (const { nodes } of topology.groups()) {
    let reach: Reach = { steps: 0 };
    for (const node of nodes) {
      const tap = node.type === 'delay' ? Math.max(...node.taps) : 0;
      for (const { from, delay = 0 } of topology.edgesInto(node.id)) {
        const before = reaches.get(from) ?? { steps: 0 };
        reach = longer(reach, delay + tap > 0 ? { steps: before.steps + delay + tap, node: node.id } : before);
      }
    }
    for (const { id } of nodes) reaches.set(id, reach);
  }
  return [...reaches.values()].reduce(longer, { steps: 0 });
}
