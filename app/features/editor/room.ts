// A group opens in place: its neighbours step aside as it grows, and come back as it shrinks.
import { setCollapsed } from '../../../engine/edits/groups.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { type Box, CARD, GAP, GRID, overlaps } from './geometry.ts';
import { piecesOf, shifted } from './pieces.ts';

interface Direction {
  axis: 'x' | 'y';
  sign: 1 | -1;
}

const DIRECTIONS: Direction[] = [
  { axis: 'x', sign: 1 },
  { axis: 'y', sign: 1 },
  { axis: 'y', sign: -1 },
];

export function withCollapsed(project: Project, index: number, collapsed: boolean): Project {
  return withRoom(project, setCollapsed(project, index, collapsed), index);
}

/** Moves the neighbours of the group at `index`, whose size is not the same `before` and `after` an edit. */
export function withRoom(before: Project, after: Project, index: number): Project {
  const was = piecesOf(before).find(({ group }) => group === index)?.box;
  return was ? DIRECTIONS.reduce((project, direction) => adjust(project, index, was, direction), after) : after;
}

/** Everything that lies beyond the group's old box in one direction moves together, and so keeps its arrangement. */
function adjust(project: Project, index: number, was: Box, { axis, sign }: Direction): Project {
  const size = axis === 'x' ? 'width' : 'height';
  const near = (box: Box): number => (sign > 0 ? box[axis] : -box[axis] - box[size]);
  const far = (box: Box): number => near(box) + box[size];
  const pieces = piecesOf(project);
  const is = pieces.find(({ group }) => group === index)?.box ?? was;
  // A neighbour that already overlaps the group a little counts as beyond it too.
  const beyond = pieces.filter(({ group, box }) => group !== index && near(box) > far(was) - CARD[size] / 2);
  const growth = far(is) - far(was);
  let distance: number;
  if (growth >= 0) {
    // Nodes to the right move even if they are not in the way, since their wires would otherwise run backwards.
    const inTheWay = beyond.filter(({ box, note }) => (axis === 'x' && note === undefined) || overlaps(box, is, GRID));
    distance = Math.max(0, ...inTheWay.map(({ box }) => far(is) + GAP[axis] - near(box)));
  } else {
    const edge = Math.max(...pieces.filter((piece) => !beyond.includes(piece)).map(({ box }) => far(box)));
    const slack = Math.min(...beyond.map(({ box }) => near(box))) - edge - GAP[axis];
    distance = -Math.max(0, Math.min(slack, GRID - growth));
  }
  const by = { x: 0, y: 0, [axis]: sign * Math.ceil(distance / GRID) * GRID };
  return shifted(
    project,
    beyond.map((piece) => [piece, by]),
  );
}
