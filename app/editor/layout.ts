// Automatic layout, left to right. It is loaded on demand, because a project with positions never needs dagre.
import { Graph as DagreGraph, layout } from '@dagrejs/dagre';
import type { Graph, Project } from '../../engine/project/schema.ts';
import { moveNodes, type Position } from '../project/edits.ts';
import { boundsOf, CARD, centredOn, GAP, outerBox, snap } from './geometry.ts';
import { findLoops } from './loops.ts';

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
  const { closing } = findLoops(graph);
  for (const [index, { from, to }] of graph.edges.entries()) {
    if (!closing.has(index)) dagre.setEdge(keyOf(from), keyOf(to), {});
  }
  if (graph.nodes.length > 0) layout(dagre);
  return new Map(
    graph.nodes.map(({ id }) => {
      const { x, y } = centredOn(dagre.node(keyOf(id)));
      return [id, snap({ x: x + corner.x, y: y + corner.y })];
    }),
  );
}
