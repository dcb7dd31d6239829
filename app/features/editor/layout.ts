// Automatic layout, left to right. It is loaded on demand, because a project with positions never needs dagre.
import { Graph as DagreGraph, layout } from '@dagrejs/dagre';
import { sum } from '../../../engine/collections.ts';
import { moveNodes, type Position } from '../../../engine/edits/graph.ts';
import { Topology } from '../../../engine/graph/topology.ts';
import type { Edge, Graph, Project } from '../../../engine/project/schema.ts';
import { boundsOf, CARD, centredOn, GAP, outerBox, snap } from './geometry.ts';
import { findLoops } from './loops.ts';

/** Dagre adds a hidden node for every column that an edge crosses, and takes minutes over tens of thousands. */
const MOST_CROSSINGS = 500;

export function laidOut(project: Project): Project {
  return moveNodes(project, arrange(project));
}

/** Lays out only the nodes that have no position, below those that have one. */
export function withEveryPosition(project: Project): Project {
  const nodes = project.nodes.filter(({ position }) => !position);
  const ids = new Set(nodes.map(({ id }) => id));
  const edges = project.edges.filter(({ from, to }) => ids.has(from) && ids.has(to));
  const placed = boundsOf(project.nodes.filter(({ position }) => position).map((node) => outerBox(node)));
  const top = placed.height > 0 ? placed.y + placed.height + GAP.y : 0;
  return moveNodes(project, arrange({ nodes, edges }, { x: placed.x, y: top }));
}

function arrange(graph: Graph, corner: Position = { x: 0, y: 0 }): Map<string, Position> {
  const dagre = new DagreGraph().setGraph({ rankdir: 'LR', ranksep: GAP.x, nodesep: GAP.y, edgesep: GAP.y / 2 });
  // Dagre keeps nodes in plain objects, where an id such as __proto__ would go astray.
  const keys = new Map(graph.nodes.map(({ id }, index) => [id, `n${index}`]));
  const keyOf = (id: string): string => keys.get(id) ?? '';
  for (const node of graph.nodes) {
    const { y, width } = outerBox(node, { x: 0, y: 0 });
    // Frames reach further up than down; the same room on both sides keeps the cards in line.
    dagre.setNode(keyOf(node.id), { width, height: CARD.height - 2 * y });
  }
  for (const { from, to } of guidingEdges(graph)) dagre.setEdge(keyOf(from), keyOf(to), {});
  if (graph.nodes.length > 0) layout(dagre);
  return new Map(
    graph.nodes.map(({ id }) => {
      const { x, y } = centredOn(dagre.node(keyOf(id)));
      return [id, snap({ x: x + corner.x, y: y + corner.y })];
    }),
  );
}

/** The edges that decide the layout: not feedback, nor the long edges of a graph that has too many. */
function guidingEdges(graph: Graph): Edge[] {
  const { closing } = findLoops(graph);
  const edges = graph.edges.filter((_, index) => !closing.has(index));
  const topology = new Topology({ nodes: graph.nodes, edges });
  const columns = new Map<string, number>();
  const columnOf = (id: string): number => columns.get(id) ?? 0;
  for (const { id } of topology.groups().flatMap((group) => group.nodes)) {
    columns.set(id, Math.max(0, ...topology.edgesInto(id).map(({ from }) => columnOf(from) + 1)));
  }
  const crossings = ({ from, to }: Edge): number => columnOf(to) - columnOf(from) - 1;
  return sum(edges.map(crossings)) > MOST_CROSSINGS ? edges.filter((edge) => crossings(edge) === 0) : edges;
}
