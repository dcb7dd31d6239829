// Where wires run. A wire is a plain curve when nothing is in its way; otherwise it takes a level lane round the nodes.
import { range } from '../../../engine/collections.ts';
import type { Position } from '../../../engine/edits/graph.ts';
import { type Box, boundsOf, boxBetween, overlaps } from './geometry.ts';

/** Two points for a curve; six for a detour, whose lane runs from the third to the fourth. */
export type Route = Position[];

export interface Ends {
  from: Position;
  to: Position;
  /** The open groups that it has no end in, and should therefore stay out of. */
  avoids?: Box[];
}

/** How far a lane keeps from nodes and from other lanes: enough for the label on it. */
const LANE_GAP = 24;
const LEG_GAP = 6;
/** How far from its port a wire may turn. */
const STUBS = [17, 23, 29, 35, 11];
const LANES_TRIED = 24;

export function runsBackwards({ from, to }: Ends): boolean {
  return to.x < from.x + 8;
}

export function routeWires(wires: Ends[], nodes: Box[]): Route[] {
  const routes = wires.map(({ from, to }): Route => [from, to]);
  const span = (index: number): number => Math.abs(wires[index].from.x - wires[index].to.x);
  const solids = wires.map(({ avoids = [] }) => (avoids.length > 0 ? [...nodes, ...avoids] : nodes));
  const blocked = [...wires.keys()].filter(
    (index) => runsBackwards(wires[index]) || crossesNode(routes[index], solids[index]),
  );
  const lanes: Box[] = [];
  const legs: Box[] = [];
  // Short detours go first, so that longer ones nest around them.
  for (const index of blocked.sort((a, b) => span(a) - span(b))) {
    const route = pastGroup(wires[index], solids[index]) ?? detour(wires[index], solids[index], lanes, legs);
    if (!route) continue;
    routes[index] = route;
    lanes.push(boxBetween(route[2], route[3]));
    legs.push(boxBetween(route[1], route[2]), boxBetween(route[3], route[4]));
  }
  return routes;
}

function crossesNode(curve: Route, nodes: Box[]): boolean {
  const extent = boxBetween(curve[0], curve[1]);
  const near = nodes.filter((node) => overlaps(extent, node));
  return near.length > 0 && pointsAlong(curve).some((point) => near.some((node) => overlaps(boxBetween(point), node)));
}

/** Beside an open group, a wire stays level and turns only at its end, if that way is clear. */
function pastGroup({ from, to, avoids }: Ends, nodes: Box[]): Route | undefined {
  const [out, back] = [
    { x: from.x + STUBS[0], y: from.y },
    { x: to.x - STUBS[0], y: from.y },
  ];
  const corner = { x: back.x, y: to.y };
  if (!avoids?.length || back.x <= out.x) return undefined;
  const isClear = [boxBetween(out, back), boxBetween(back, corner)].every((part) => !touchesAny(part, nodes, LEG_GAP));
  return isClear ? [from, out, out, back, corner, to] : undefined;
}

/** Undefined when a forward wire finds no clear way, and may as well stay a curve. */
function detour({ from, to }: Ends, nodes: Box[], lanes: Box[], legs: Box[]): Route | undefined {
  const ends = boxBetween(from, to);
  const reach = Math.max(...STUBS) + LANE_GAP;
  const isNear = ({ x, width }: Box): boolean => x < ends.x + ends.width + reach && x + width > ends.x - reach;
  const nearNodes = nodes.filter(isNear);
  const nearLegs = legs.filter(isNear);
  const obstacles = [...nearNodes, ...lanes.filter(isNear)];
  const through = (out: number, y: number, back: number): Route => [
    from,
    { x: out, y: from.y },
    { x: out, y },
    { x: back, y },
    { x: back, y: to.y },
    to,
  ];
  const clearLeg = (port: Position, side: 1 | -1, y: number): number | undefined =>
    STUBS.map((stub) => port.x + side * stub).find((x) => {
      const leg = boxBetween({ x, y: port.y }, { x, y });
      return !touchesAny(leg, nearNodes, LEG_GAP) && !touchesAny(leg, nearLegs, LEG_GAP);
    });

  const heights = new Set(obstacles.flatMap(({ y, height }) => [y + height + LANE_GAP, y - LANE_GAP]));
  // Of two equally short ways, the lower is taken: feedback is drawn underneath by convention.
  const cost = (y: number): number => Math.abs(y - from.y) + Math.abs(y - to.y) - y / 1000;
  for (const y of [...heights].sort((a, b) => cost(a) - cost(b)).slice(0, LANES_TRIED)) {
    const [out, back] = [clearLeg(from, 1, y), clearLeg(to, -1, y)];
    if (out === undefined || back === undefined) continue;
    if (!touchesAny(boxBetween({ x: out, y }, { x: back, y }), obstacles, LANE_GAP - 3)) return through(out, y, back);
  }
  if (!runsBackwards({ from, to })) return undefined;
  const all = boundsOf(obstacles);
  return through(from.x + STUBS[0], all.y + all.height + LANE_GAP, to.x - STUBS[0]);
}

function touchesAny(box: Box, others: Box[], margin: number): boolean {
  return others.some((other) => overlaps(box, other, margin));
}

/** Points on a route, close enough together to stand for it in a test of distance. */
export function pointsAlong(route: Route): Position[] {
  return route.slice(1).flatMap((end, index) => {
    const start = route[index];
    const count = Math.min(400, Math.ceil(Math.hypot(end.x - start.x, end.y - start.y) / 10) + 1);
    return range(count).map((step) => {
      const t = (step + 0.5) / count;
      // The cubic that pathOf draws, whose two control points are both half-way across.
      const [across, down] = route.length === 2 ? [1.5 * t * (1 - t) + t ** 3, t * t * (3 - 2 * t)] : [t, t];
      return { x: start.x + across * (end.x - start.x), y: start.y + down * (end.y - start.y) };
    });
  });
}

export function middleOf(route: Route): Position {
  const [a, b] = route.slice(route.length / 2 - 1);
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}
