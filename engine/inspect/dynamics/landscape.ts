// The fixed points and the flow for one held input, as they appear in the plane of a phase portrait.
import { range, sum } from '../../collections.ts';
import { UnrollError } from '../../errors.ts';
import type { Ports } from '../../model/ports.ts';
import { addScaled, dot } from '../../vectors.ts';
import type { Bounds } from '../bounds.ts';
import { allFinite } from './eigenvalues.ts';
import { type FixedPoint, findFixedPoints } from './fixed-points.ts';
import { Step } from './step.ts';
import type { System } from './system.ts';

export type Place = [across: number, up: number];

/** A state lies at `direction · state − origin` along it. The bounds are those of the path. */
export interface StateAxis extends Bounds {
  direction: Float64Array;
  origin: number;
}

export interface LandscapeQuestion {
  system: System;
  ports: Ports;
  input: Float64Array;
  visited: Float64Array[];
  axes: [across: StateAxis, up: StateAxis];
  /** Both axes show the same number, and `across` shows it a step earlier. */
  isLagged: boolean;
}

export interface Landscape {
  points: (FixedPoint & { place: Place })[];
  /** Wide enough for the path and for the points near it. */
  extents: [across: Bounds, up: Bounds];
  /** Where one step takes each place of a grid. */
  arrows: { from: Place; to: Place }[];
}

export const ARROW_GRID = { across: 19, up: 13 };
/** A point more than this many widths of the path away is left off the plot, or the path would shrink to a dot. */
const REACH = 3;
const PADDING = 0.1;

export function landscapeOf({ system, ports, input, visited, axes, isLagged }: LandscapeQuestion): Landscape {
  const starts = visited.filter((state) => allFinite([state]));
  if (starts.length === 0) throw new UnrollError('The state is not made of finite numbers. Reset the weights.');
  const step = new Step(system, ports.inputs);
  const along = (state: Float64Array, { direction, origin }: StateAxis): number => dot(direction, state) - origin;
  const placeOf = (state: Float64Array): Place => [along(state, axes[0]), along(state, axes[1])];
  const points = findFixedPoints(step, input, starts, system.weights.length).map((point) => ({
    ...point,
    place: placeOf(point.state),
  }));
  const [across, up] = axes.map((axis, index) =>
    widened(
      axis,
      points.map(({ place }) => place[index]),
    ),
  );

  const stable = points.filter(({ stability }) => stability === 'stable');
  const resting = (stable.length > 0 ? stable : points).map(({ state }) => state);
  const anchors = (resting.length > 0 ? resting : starts).map((state) => ({ state, place: placeOf(state) }));
  // A place fixes only two numbers of the state. The rest are taken from the anchors, and mostly from the nearest.
  const stateAt = (place: Place): Float64Array => {
    const weights = anchors.map(({ place: [x, y] }) => {
      const [right, above] = [(place[0] - x) / (across.high - across.low), (place[1] - y) / (up.high - up.low)];
      return 1 / (1e-12 + ((isLagged ? 0 : right ** 2) + above ** 2) ** 2);
    });
    const [state, total] = [new Float64Array(step.size), sum(weights)];
    for (const [index, anchor] of anchors.entries()) addScaled(state, weights[index] / total, anchor.state);
    for (const [index, axis] of axes.entries()) addScaled(state, place[index] - along(state, axis), axis.direction);
    return state;
  };
  const arrows = cellsOf(across, ARROW_GRID.across).flatMap((x) =>
    cellsOf(up, ARROW_GRID.up).map((y): Landscape['arrows'][0] => {
      const to = placeOf(step.take({ state: stateAt([x, y]), input }).next);
      return { from: [x, y], to: isLagged ? [y, to[1]] : to };
    }),
  );
  return { points, extents: [across, up], arrows: arrows.filter(({ to }) => to.every(Number.isFinite)) };
}

function widened({ low, high }: Bounds, places: number[]): Bounds {
  const reach = REACH * (high - low);
  const near = places.filter((place) => place > low - reach && place < high + reach);
  const [least, most] = [Math.min(low, ...near), Math.max(high, ...near)];
  return { low: least - PADDING * (most - least), high: most + PADDING * (most - least) };
}

function cellsOf({ low, high }: Bounds, count: number): number[] {
  return range(count).map((index) => low + ((index + 0.5) * (high - low)) / count);
}
