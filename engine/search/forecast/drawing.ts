// Adds nodes to a graph along with their wires and weights, and keeps their ids apart.
import type { Edge, GraphNode, Group, Weights } from '../../project/schema.ts';
import { CELLS, type CellName } from './cells.ts';

/** A node's id, or that with a delay. */
export type Wire = string | Omit<Edge, 'to'>;

export class Drawing {
  readonly graph = {
    cells: {} as Record<string, string>,
    nodes: [] as GraphNode[],
    edges: [] as Edge[],
    groups: [] as Group[],
    weights: {} as Weights,
  };
  private prefix = '';

  /** Gives the id that the node ends up with. */
  add(node: GraphNode, wires: Wire[], weights: Weights = {}): string {
    const { nodes } = this.graph;
    const stem = this.prefix + node.id;
    let id = stem;
    for (let copy = 2; nodes.some((other) => other.id === id); copy++) id = `${stem}${copy}`;
    nodes.push({ ...node, id });
    for (const wire of wires) this.connect(wire, id);
    for (const [name, value] of Object.entries(weights)) this.graph.weights[`${id}.${name}`] = value;
    return id;
  }

  connect(wire: Wire, to: string): void {
    this.graph.edges.push(typeof wire === 'string' ? { from: wire, to } : { from: wire.from, to, delay: wire.delay });
  }

  /** A delay on the wire goes into the taps, so that there is one line instead of two. */
  taps(id: string, wire: Wire, taps: number[]): string {
    const { from, delay = 0 } = typeof wire === 'string' ? { from: wire } : wire;
    return this.add({ id, type: 'delay', taps: taps.map((tap) => tap + delay) }, [from]);
  }

  /** A weighted sum whose weights are part of the structure, so that training leaves them alone. */
  weigh(id: string, wires: Wire[], weights: number[]): string {
    return this.add({ id, type: 'dense', size: 1, bias: false, frozen: true }, wires, { W: [weights] });
  }

  linear(id: string, wires: Wire[], weights: number[], bias?: number): string {
    return bias === undefined
      ? this.add({ id, type: 'dense', size: 1, bias: false }, wires, { W: [weights] })
      : this.add({ id, type: 'dense', size: 1 }, wires, { W: [weights], b: [bias] });
  }

  cell(
    id: string,
    cell: CellName,
    wires: Wire[],
    options: Record<string, number>,
    weights?: Weights,
    frozen?: true,
  ): string {
    this.graph.cells[cell] = CELLS[cell];
    return this.add({ id, type: 'cell', cell, size: 1, options, ...(frozen && { frozen }) }, wires, weights);
  }

  /** Whatever `draw` adds becomes one collapsed group. */
  group<Result>(name: string, prefix: string, draw: () => Result): Result {
    const { nodes, groups } = this.graph;
    const before = nodes.length;
    this.prefix = prefix;
    const result = draw();
    this.prefix = '';
    groups.push({ name, nodes: nodes.slice(before).map(({ id }) => id), collapsed: true });
    return result;
  }
}
