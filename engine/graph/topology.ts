// How a graph's nodes depend on each other, within one step and across steps.
import { groupBy, required } from '../collections.ts';
import { components, isLoop } from '../components.ts';
import type { Edge, Graph, GraphNode } from '../project/schema.ts';

export interface Group {
  nodes: GraphNode[];
  isLoop: boolean;
}

export class Topology {
  private readonly nodes: GraphNode[];
  private readonly indices: Map<string, number>;
  private readonly incoming: Map<string, Edge[]>;

  constructor({ nodes, edges }: Pick<Graph, 'nodes' | 'edges'>) {
    this.nodes = nodes;
    this.indices = new Map(nodes.map(({ id }, index) => [id, index]));
    this.incoming = groupBy(edges, (edge) => edge.to);
  }

  node(id: string): GraphNode {
    return this.nodes[this.indexOf(id)];
  }

  /** In the order of the project's edges, which is the order in which they are concatenated. */
  edgesInto(id: string): Edge[] {
    return this.incoming.get(id) ?? [];
  }

  /** Whether what this edge carries affects its target's output within the same step. */
  isInstant(edge: Edge): boolean {
    const target = this.node(edge.to);
    return !edge.delay && (target.type !== 'delay' || target.taps.includes(0));
  }

  /** Nodes in dependency order, with the members of a loop grouped. Only edges that pass `follows` count. */
  groups(follows: (edge: Edge) => boolean = () => true): Group[] {
    const sources = this.nodes.map(({ id }) =>
      this.edgesInto(id)
        .filter(follows)
        .map(({ from }) => this.indexOf(from)),
    );
    return components(this.nodes.length, (index) => sources[index]).map((component) => ({
      nodes: component.map((index) => this.nodes[index]),
      isLoop: isLoop(component, (index) => sources[index]),
    }));
  }

  /** The ids of every node that leads to one of `ids` along edges that pass `follows`, and those ids themselves. */
  upstream(ids: string[], follows: (edge: Edge) => boolean = () => true): Set<string> {
    const reached = new Set(ids);
    for (const id of reached) for (const edge of this.edgesInto(id)) if (follows(edge)) reached.add(edge.from);
    return reached;
  }

  private indexOf(id: string): number {
    return required(this.indices.get(id), `node ${id}`);
  }
}
