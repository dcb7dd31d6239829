// Where a node lands, and what it lands on.

import { findNode, moveNodes, type Position, spliceNode } from '../../../engine/edits/graph.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { type Box, boxBetween, CARD, frameBox, GAP, GRID, outerBox, overlaps, snap } from './geometry.ts';
import type { Item } from './items.ts';
import { pointsAlong } from './routes.ts';
import type { Card, Scene } from './scene.ts';

/** A cell to wrap or swap, or a wire to splice into. */
export interface Target {
  node?: string;
  edge?: number;
}

const WIRE_REACH = 16;
const PITCH = { x: CARD.width + GAP.x, y: CARD.height + GAP.y };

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
  const suitsCell = 'wrapper' in makes || makes.node.type === 'cell';
  if (face) return suitsCell && face.type === 'cell' ? { node: face.id } : {};
  return 'node' in makes && canSplice(makes.node.type) ? { edge: wireAt(scene, point) } : {};
}

function isFree({ nodes }: Project, position: Position): boolean {
  return !nodes.some((node) => overlaps(outerBox(node), frameBox(position, 0), GRID));
}

/** `wanted` if no node is there, else the first free place below it. */
export function freeSpot(project: Project, wanted: Position): Position {
  const spot = snap(wanted);
  while (!isFree(project, spot)) spot.y += 2 * GRID;
  return spot;
}

/** The free place next to a node: after it, or with `side` -1 before it. */
export function spotBeside(project: Project, id: string, side: 1 | -1 = 1): Position {
  const { x = 0, y = 0 } = findNode(project, id)?.position ?? {};
  return freeSpot(project, { x: x + side * PITCH.x, y });
}

/** The first free place within `area`, in reading order. */
export function spotWithin(project: Project, area: Box): Position {
  for (let y = area.y; y + CARD.height <= area.y + area.height; y += PITCH.y) {
    for (let x = area.x; x + CARD.width <= area.x + area.width; x += PITCH.x) {
      if (isFree(project, snap({ x, y }))) return snap({ x, y });
    }
  }
  return freeSpot(project, area);
}

/** Splices a node into a wire. Where the wire is too short to hold it, the nodes further on move aside. */
export function spliceWithRoom(project: Project, index: number, id: string): Project {
  const { from, to } = project.edges[index];
  const [source, target] = [findNode(project, from)?.position, findNode(project, to)?.position];
  const spliced = spliceNode(project, index, id);
  if (!source || !target || target.x <= source.x) return spliced;
  const shortfall = source.x + 2 * PITCH.x - target.x;
  if (shortfall <= 0) return spliced;
  const moves = new Map<string, Position>();
  for (const { id: other, position } of project.nodes) {
    if (position && position.x >= target.x) moves.set(other, { x: position.x + shortfall, y: position.y });
  }
  return moveNodes(spliced, moves.set(id, { x: source.x + PITCH.x, y: source.y }));
}
