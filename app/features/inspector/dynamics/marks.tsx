// What is drawn over the phase portrait: the arrows of the flow, and a mark for each fixed point.
import type { ReactElement } from 'react';
import { median } from '../../../../engine/collections.ts';
import { ARROW_GRID, type Landscape, type Place } from '../../../../engine/inspect/dynamics/landscape.ts';
import type { Stability } from '../../../../engine/inspect/dynamics/modes.ts';
import { classes } from '../../../ui/classes.ts';
import { useScale } from '../../../ui/scale.ts';
import { MARGIN } from '../draw.ts';
import { type Plane, pixelOf, type Size } from '../views/portrait.ts';
import styles from './dynamics.module.css';

export interface PointsProps {
  points: Landscape['points'];
  plane: Plane;
  /** The one that the pointer is on, in the portrait or in the table. */
  picked?: number;
  onPick(index?: number): void;
}

/** Each kind has its own shape, so that colour is not needed to tell them apart. */
const SHAPES: Record<Stability, ReactElement> = {
  stable: <circle r={5.5} />,
  marginal: <rect x={-3.5} y={-3.5} width={7} height={7} />,
  saddle: <path d="M-3.2 -3.2L3.2 3.2M-3.2 3.2L3.2 -3.2" />,
  unstable: <circle r={4} />,
};

export function isOnPlot(place: Place, plane: Plane): boolean {
  return plane.every(({ low, high }, axis) => place[axis] >= low && place[axis] <= high);
}

export function KindIcon({ kind }: { kind: Stability }): ReactElement {
  return (
    <svg className={classes(styles.icon, styles[kind])} viewBox="-7 -7 14 14" aria-hidden>
      {SHAPES[kind]}
    </svg>
  );
}

export function PointMarks({ points, plane, size, picked, onPick }: PointsProps & { size: Size }): ReactElement[] {
  const scale = useScale();
  // The stable ones come first in the list, and go on top.
  return [...points.entries()]
    .filter(([, { place }]) => isOnPlot(place, plane))
    .reverse()
    .map(([index, { place, stability }]) => (
      <g
        key={index}
        data-point={stability}
        className={styles[stability]}
        transform={`translate(${pixelOf(plane, place, size).join(' ')}) scale(${scale})`}
        onPointerEnter={() => onPick(index)}
        onPointerLeave={() => onPick()}
      >
        <circle r={10} className={classes(styles.halo, index === picked && styles.picked)} />
        {SHAPES[stability]}
      </g>
    ));
}

/** A faster flow has a longer arrow, but none reaches its neighbour. */
export function FlowField({
  arrows,
  plane,
  size,
}: Pick<Landscape, 'arrows'> & { plane: Plane; size: Size }): ReactElement {
  const [across, up] = [size.width - 2 * MARGIN, size.height - 2 * MARGIN];
  const longest = Math.min(26, 0.95 * Math.min(across / ARROW_GRID.across, up / ARROW_GRID.up));
  const moves = arrows.map(({ from, to }) => {
    const right = (across * (to[0] - from[0])) / (plane[0].high - plane[0].low);
    const down = (up * (from[1] - to[1])) / (plane[1].high - plane[1].low);
    return { centre: pixelOf(plane, from, size), speed: Math.hypot(right, down), angle: Math.atan2(down, right) };
  });
  const usual = median(moves.map(({ speed }) => speed));
  const strokes = moves
    .filter(({ speed }) => speed > 1e-6)
    .map(({ centre: [x, y], speed, angle }) => {
      const length = longest * Math.min(1, 0.8 * Math.sqrt(speed / usual));
      const [tipX, tipY] = [x + (length / 2) * Math.cos(angle), y + (length / 2) * Math.sin(angle)];
      const back = (by: number, turn: number): string =>
        `${(tipX - by * Math.cos(angle + turn)).toFixed(1)} ${(tipY - by * Math.sin(angle + turn)).toFixed(1)}`;
      const head = Math.min(4.5, 0.45 * length);
      return `M${back(length, 0)}L${back(0, 0)}M${back(head, 0.5)}L${back(0, 0)}L${back(head, -0.5)}`;
    });
  return <path className={styles.flow} d={strokes.join('')} />;
}
