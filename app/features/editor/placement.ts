// Where a node lands, and what it lands on.

import { type Position, spliceNode } from '../../../engine/edits/graph.ts';
import { groupOf, joinGroup } from '../../../engine/edits/groups.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { type Box, boxBetween, CARD, GAP, GRID, ORIGIN, overlaps, snap } from './geometry.ts';
import type { Item } from './items.ts';
import { type Piece, piecesOf, shifted } from './pieces.ts';
import { pointsAlong } from './routes.ts';
import type { Card, Scene } from './scene.ts';

/** A cell to wrap or swap, or a wire to splice into. */
export interface Target {
  node?: string;
  edge?: number;
}

const WIRE_REACH = 16;
export const PITCH = { x: CARD.width + GAP.x, y: CARD.height + GAP.y };

export function cardAt({ cards }: Scene, point: Position): Card | undefined {
  return cards.findLast(({ box }) => overlaps(box, boxBetween(point)));
}

export function wireAt({ wires }: Scene, point: Position): number | undefined {
  let nearest: number | undefined;
  let least = WIRE_REACH;
  for (const { index, route } of wires) {
    for (const { x, y } of pointsAlong(route)) {
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance < least) [nearest, least] = [index, distance];
    }
  }
  return nearest;
}

export function canSplice(type: string): boolean {
  return type !== 'input' && type !== 'output';
}

export function targetAt(scene: Scene, { makes }: Item, point: Position): Target {
  const face = cardAt(scene, point)?.face;
  const suitsCell = 'wrapper' in makes || ('node' in makes && makes.node.type === 'cell');
  if (face) return suitsCell && face.type === 'cell' ? { node: face.id } : {};
  return 'block' in makes || ('node' in makes && canSplice(makes.node.type)) ? { edge: wireAt(scene, point) } : {};
}

type Size = Pick<Box, 'width' | 'height'>;

function isFree(pieces: Piece[], position: Position, size: Size): boolean {
  return !pieces.some(({ box }) => overlaps(box, { ...size, ...position }, GRID));
}

/** `wanted` if nothing is there, else the first free place below it. */
export function freeSpot(project: Project, wanted: Position, size: Size = CARD): Position {
  const [pieces, spot] = [piecesOf(project), snap(wanted)];
  while (!isFree(pieces, spot, size)) spot.y += 2 * GRID;
  return spot;
}

/** Where a node appears to be, which in a collapsed group is where the group's card is. */
function shownAt(project: Project, id: string): Position | undefined {
  const index = groupOf(project, id);
  if (index === undefined || !project.groups?.[index].collapsed) {
    return project.nodes.find((node) => node.id === id)?.position;
  }
  return piecesOf(project).find(({ group }) => group === index)?.box;
}

/** The free place next to a node: after it, or with `side` -1 before it. */
export function spotBeside(project: Project, id: string, side: 1 | -1 = 1): Position {
  const { x, y } = shownAt(project, id) ?? ORIGIN;
  return freeSpot(project, { x: x + side * PITCH.x, y });
}

/** The first free place within `area`, in reading order. */
export function spotWithin(project: Project, area: Box, size: Size = CARD): Position {
  const pieces = piecesOf(project);
  for (let y = area.y; y + size.height <= area.y + area.height; y += PITCH.y) {
    for (let x = area.x; x + size.width <= area.x + area.width; x += PITCH.x) {
      if (isFree(pieces, snap({ x, y }), size)) return snap({ x, y });
    }
  }
  return freeSpot(project, area, size);
}

/** Splices a node into a wire. On a wire inside a group, it joins the group. */
export function spliceWithRoom(project: Project, index: number, id: string): Project {
  const { from, to } = project.edges[index];
  const spliced = withRoomBetween(spliceNode(project, index, id), from, to, [id]);
  const home = groupOf(project, from);
  return home !== undefined && home === groupOf(project, to) ? joinGroup(spliced, home, [id]) : spliced;
}

/** Where two nodes are too close to hold the card of `ids` between them, the nodes further on move aside. */
export function withRoomBetween(project: Project, from: string, to: string, ids: string[]): Project {
  const [source, target, card] = [from, to, ids[0]].map((id) => shownAt(project, id));
  if (!source || !target || !card || target.x <= source.x) return project;
  const shortfall = source.x + 2 * PITCH.x - target.x;
  if (shortfall <= 0) return project;
  const further = project.nodes.map(({ id }) => id).filter((id) => (shownAt(project, id) ?? source).x >= target.x);
  return shifted(project, [
    [{ nodes: further }, { x: shortfall, y: 0 }],
    [{ nodes: ids }, { x: source.x + PITCH.x - card.x, y: source.y - card.y }],
  ]);
}
