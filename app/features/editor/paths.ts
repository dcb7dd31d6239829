// Routes as SVG paths, for the canvas and the saved diagram alike.
import type { Position } from '../../../engine/edits/graph.ts';
import { middleOf, type Route } from './routes.ts';

const CORNER = 14;
/** The arrow's tip stops at the rim of the port. */
const PORT_RADIUS = 4;
const ARROW = { length: 6, halfWidth: 3.5 };

export function pathOf(route: Route): string {
  const [start] = route;
  const port = route[route.length - 1];
  const end = { x: port.x - PORT_RADIUS - ARROW.length, y: port.y };
  if (route.length === 2) {
    const middle = (start.x + end.x) / 2;
    return `M${pair(start)} C${middle},${start.y} ${middle},${end.y} ${pair(end)}`;
  }
  const points = [...route.slice(0, -1), end];
  const corners = points.slice(1, -1).map((corner, index) => {
    const [before, after] = [points[index], points[index + 2]];
    return `L${pair(towards(corner, before))} Q${pair(corner)} ${pair(towards(corner, after))}`;
  });
  return `M${pair(start)} ${corners.join(' ')} L${pair(end)}`;
}

export function arrowOf(route: Route): string {
  const { x, y } = route[route.length - 1];
  return `M${x - PORT_RADIUS},${y} l${-ARROW.length},${-ARROW.halfWidth} v${2 * ARROW.halfWidth} z`;
}

/** Where the rounding of a corner meets one of its sides. */
function towards(corner: Position, neighbour: Position): Position {
  const share = Math.min(0.5, CORNER / Math.hypot(neighbour.x - corner.x, neighbour.y - corner.y));
  return { x: corner.x + share * (neighbour.x - corner.x), y: corner.y + share * (neighbour.y - corner.y) };
}

function pair({ x, y }: Position): string {
  return `${Number(x.toFixed(1))},${Number(y.toFixed(1))}`;
}

/** Where a wire's width is written: above its middle, or to one side when a chip sits there. */
export function widthLabelAt(route: Route, hasChip: boolean): Position {
  const { x, y } = middleOf(route);
  const [start] = route;
  // A steep wire would strike the words out, so they go outside its first bend.
  const isSteep = route.length === 2 && Math.abs(y - start.y) > Math.abs(x - start.x) / 2;
  if (!hasChip) return { x, y: isSteep ? start.y + (y > start.y ? -5 : 12) : y - 7 };
  return route.length === 2 ? { x, y: y - 14 } : { x: x + 56, y: y - 7 };
}
