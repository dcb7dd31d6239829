// The things that take up room on the canvas and move as one: a node outside any group, a whole group, or a note.
import { moveNodes, type Position } from '../../../engine/edits/graph.ts';
import { updateNote } from '../../../engine/edits/notes.ts';
import type { GraphNode, Project } from '../../../engine/project/schema.ts';
import { type Box, boundsOf, boxBetween, frameBox, groupFrame, ORIGIN, outerBox, snap } from './geometry.ts';
import { noteBox } from './note-text.ts';

export type Drawing = Pick<Project, 'nodes' | 'edges' | 'cells' | 'groups' | 'notes'>;

export interface Piece {
  nodes: string[];
  /** Its place in the project's groups, or in its notes. */
  group?: number;
  note?: number;
  box: Box;
}

/** A collapsed group has no position of its own: its card is at the left of its members, half-way down. */
export function cardPosition(members: GraphNode[]): Position {
  const { x, y, height } = boundsOf(members.map(({ position = ORIGIN }) => boxBetween(position)));
  return { x, y: y + snap({ x: 0, y: height / 2 }).y };
}

/** Nodes that have no position yet take no room. */
export function piecesOf({ nodes, groups = [], notes = [] }: Drawing): Piece[] {
  const placed = nodes.filter(({ position }) => position);
  const grouped = new Set(groups.flatMap((group) => group.nodes));
  const wholeGroups = groups.flatMap(({ nodes: ids, collapsed }, group): Piece[] => {
    const members = placed.filter(({ id }) => ids.includes(id));
    const box = collapsed ? frameBox(cardPosition(members), 0) : groupFrame(members.map((node) => outerBox(node)));
    return members.length > 0 ? [{ nodes: ids, group, box }] : [];
  });
  return [
    ...placed.filter(({ id }) => !grouped.has(id)).map((node) => ({ nodes: [node.id], box: outerBox(node) })),
    ...wholeGroups,
    ...notes.map((note, index) => ({ nodes: [], note: index, box: noteBox(note) })),
  ];
}

/** Moves each piece by its own amount. */
export function shifted(project: Project, moves: [Pick<Piece, 'nodes' | 'note'>, Position][]): Project {
  const plus = (a: Position, b: Position): Position => ({ x: a.x + b.x, y: a.y + b.y });
  const before = new Map(project.nodes.map(({ id, position }) => [id, position ?? ORIGIN]));
  const positions = new Map<string, Position>();
  let moved = project;
  for (const [{ nodes, note }, by] of moves) {
    for (const id of nodes) positions.set(id, plus(before.get(id) ?? ORIGIN, by));
    if (note === undefined || !project.notes) continue;
    moved = updateNote(moved, note, { position: plus(project.notes[note].position, by) });
  }
  return moveNodes(moved, positions);
}
