// The measures of the diagram. Nodes have a fixed size, so layout, routing and export never wait for the page.

import type { Position } from '../../../engine/edits/graph.ts';
import type { GraphNode } from '../../../engine/project/schema.ts';

export interface Box extends Position {
  width: number;
  height: number;
}

/** A node's `position` is the top left corner of its card. Wrappers grow outwards from there. */
export const CARD = { width: 120, height: 68 };
export const GAP = { x: 40, y: 28 };
export const GRID = 8;
export const ORIGIN: Position = { x: 0, y: 0 };

const FRAME = { side: 4, top: 17 };

/** The frame `depth` wrappers out from the card at `position`. Depth 0 is the card itself. */
export function frameBox({ x, y }: Position, depth: number): Box {
  return {
    x: x - depth * FRAME.side,
    y: y - depth * FRAME.top,
    width: CARD.width + 2 * depth * FRAME.side,
    height: CARD.height + depth * (FRAME.top + FRAME.side),
  };
}

export function outerBox(node: GraphNode, position = node.position ?? ORIGIN): Box {
  return frameBox(position, node.type === 'cell' ? (node.wrappers?.length ?? 0) : 0);
}

/** The room that an open group takes round its members. Its title bar is `bar` high. */
export const GROUP = { side: 12, top: 28, bar: 24 };

export function groupFrame(members: Box[]): Box {
  const { x, y, width, height } = boundsOf(members);
  const { side, top } = GROUP;
  return { x: x - side, y: y - top, width: width + 2 * side, height: height + top + side };
}

export function snap({ x, y }: Position): Position {
  return { x: Math.round(x / GRID) * GRID, y: Math.round(y / GRID) * GRID };
}

export function centredOn({ x, y }: Position): Position {
  return snap({ x: x - CARD.width / 2, y: y - CARD.height / 2 });
}

export function centreOf({ x, y }: Position): Position {
  return { x: x + CARD.width / 2, y: y + CARD.height / 2 };
}

export function boxBetween(a: Position, b: Position = a): Box {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

/** Whether two boxes come closer than `margin`. */
export function overlaps(a: Box, b: Box, margin = 0): boolean {
  return (
    a.x < b.x + b.width + margin &&
    b.x < a.x + a.width + margin &&
    a.y < b.y + b.height + margin &&
    b.y < a.y + a.height + margin
  );
}

export function boundsOf(boxes: Box[]): Box {
  if (boxes.length === 0) return boxBetween(ORIGIN);
  return boxes.reduce((all, box) =>
    boxBetween(
      { x: Math.min(all.x, box.x), y: Math.min(all.y, box.y) },
      { x: Math.max(all.x + all.width, box.x + box.width), y: Math.max(all.y + all.height, box.y + box.height) },
    ),
  );
}
