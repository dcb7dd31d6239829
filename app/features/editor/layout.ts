// Automatic layout, left to right. It is loaded on demand, because a project with positions never needs dagre.
import { Graph as DagreGraph, layout } from '@dagrejs/dagre';
import { required, sum } from '../../../engine/collections.ts';
import { moveNodes, type Position } from '../../../engine/edits/graph.ts';
import { Topology } from '../../../engine/graph/topology.ts';
import type { Edge, Graph, GraphNode, Project } from '../../../engine/project/schema.ts';
import { type Box, boundsOf, CARD, centredOn, GAP, GRID, ORIGIN, outerBox, overlaps, snap } from './geometry.ts';
import { findLoops } from './loops.ts';
import { cardPosition, type Piece, piecesOf, shifted } from './pieces.ts';

/** Dagre adds a hidden node for every column that an edge crosses, and takes minutes over tens of thousands. */
const MOST_CROSSINGS = 500;

export function laidOut(project: Project): Project {
  return withNotesClear(moveNodes(project, arrangeWithGroups(project, ORIGIN)));
}

/** Lays out only the nodes that have no position, below those that have one. */
export function withEveryPosition(project: Project): Project {
  const unplaced = project.nodes.filter(({ position }) => !position).map(({ id }) => id);
  const placed = boundsOf(piecesOf(project).map(({ box }) => box));
  const top = placed.height > 0 ? placed.y + placed.height + GAP.y : 0;
  return moveNodes(project, arrangeWithGroups(partOf(project, unplaced), { x: placed.x, y: top }));
}

function partOf(project: Project, ids: string[]): Project {
  const kept = new Set(ids);
  return {
    ...project,
    nodes: project.nodes.filter(({ id }) => kept.has(id)),
    edges: project.edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  };
}

/** Each group is laid out by itself, and then takes its place among the rest as one large node. */
function arrangeWithGroups(project: Project, corner: Position): Map<string, Position> {
  const boxOfNode = (node: GraphNode): Box => outerBox(node, ORIGIN);
  const inside = (project.groups ?? []).flatMap(({ nodes }) => [...arrange(partOf(project, nodes), boxOfNode)]);
  const local = moveNodes(project, new Map([...project.nodes.map(({ id }) => [id, ORIGIN] as const), ...inside]));
  // In the outer graph, each piece is represented by its first node.
  const pieces = piecesOf({ ...local, notes: [] }).map(({ nodes, box }) => {
    const members = partOf(local, nodes).nodes;
    return { members, box, anchor: cardPosition(members) };
  });
  const homes = new Map(pieces.flatMap((piece) => piece.members.map(({ id }) => [id, piece])));
  const homeOf = (id: string): (typeof pieces)[number] => required(homes.get(id), `the piece of ${id}`);
  const standIn = (id: string): string => homeOf(id).members[0].id;
  const { closing } = findLoops(project);
  const outer = {
    nodes: local.nodes.filter(({ id }) => standIn(id) === id),
    edges: local.edges
      .filter((_, index) => !closing.has(index))
      .map(({ from, to }) => ({ from: standIn(from), to: standIn(to) }))
      .filter(({ from, to }) => from !== to),
  };
  const arranged = arrange(outer, ({ id }) => {
    const { box, anchor } = homeOf(id);
    return { ...box, x: box.x - anchor.x, y: box.y - anchor.y };
  });
  const places = inOrder(
    arranged,
    (project.groups ?? []).flatMap(({ nodes }) => (homes.has(nodes[0]) ? standIn(nodes[0]) : [])),
  );
  return new Map(
    local.nodes.map(({ id, position = ORIGIN }) => {
      const [{ x, y }, { anchor }] = [places.get(standIn(id)) ?? ORIGIN, homeOf(id)];
      return [id, snap({ x: corner.x + x + position.x - anchor.x, y: corner.y + y + position.y - anchor.y })];
    }),
  );
}

/** Dagre stacks parallel branches either way up. This turns the layout over if the last of `ids` is above the first. */
function inOrder(places: Map<string, Position>, ids: string[]): Map<string, Position> {
  const heights = ids.flatMap((id) => places.get(id)?.y ?? []);
  if (heights.length < 2 || heights[0] <= heights[heights.length - 1]) return places;
  const all = [...places.values()].map(({ y }) => y);
  const span = Math.min(...all) + Math.max(...all);
  return new Map([...places].map(([id, { x, y }]) => [id, { x, y: span - y }]));
}

/** A note stays where it was put, unless the graph now lies there. Then it goes above everything, in a row. */
function withNotesClear(project: Project): Project {
  const pieces = piecesOf(project);
  const isCovered = ({ note, box }: Piece): boolean =>
    note !== undefined && pieces.some((other) => other.note === undefined && overlaps(other.box, box, GRID));
  const rest = boundsOf(pieces.filter((piece) => !isCovered(piece)).map(({ box }) => box));
  return shifted(
    project,
    pieces.filter(isCovered).map((piece, place) => {
      const { x, y, width, height } = piece.box;
      return [piece, snap({ x: rest.x + place * (width + 2 * GRID) - x, y: rest.y - GAP.x - height - y })];
    }),
  );
}

/** `boxOf` gives the room that a node takes when its card is at the origin. */
function arrange(graph: Graph, boxOf: (node: GraphNode) => Box): Map<string, Position> {
  const dagre = new DagreGraph().setGraph({ rankdir: 'LR', ranksep: GAP.x, nodesep: GAP.y, edgesep: GAP.y / 2 });
  // Dagre keeps nodes in plain objects, where an id such as __proto__ would go astray.
  const keys = new Map(graph.nodes.map(({ id }, index) => [id, `n${index}`]));
  const keyOf = (id: string): string => keys.get(id) ?? '';
  for (const node of graph.nodes) {
    const { y, width, height } = boxOf(node);
    // Frames reach further up than down; the same room on both sides keeps the cards in line.
    dagre.setNode(keyOf(node.id), { width, height: Math.max(CARD.height - 2 * y, 2 * (y + height) - CARD.height) });
  }
  for (const { from, to } of guidingEdges(graph)) dagre.setEdge(keyOf(from), keyOf(to), {});
  if (graph.nodes.length > 0) layout(dagre);
  return new Map(
    graph.nodes.map((node) => {
      const { x, y } = dagre.node(keyOf(node.id));
      const box = boxOf(node);
      return [node.id, centredOn({ x: x - box.x - (box.width - CARD.width) / 2, y })];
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
