// A phase portrait: the path of a state through a plane, growing stronger with time.
import { range } from '../../../../engine/collections.ts';
import { principalComponents } from '../../../../engine/inspect/principal.ts';
import { colourOf } from '../colours.ts';
import { depthOf, type Extent, type Frame, prepare } from '../draw.ts';
import type { Grid } from '../grids.ts';
import type { Column } from '../save.ts';
import type { usePhase } from '../store.ts';

/** A state lies at `direction · state − origin` along it. */
interface Projection extends Column {
  direction: Float64Array;
  origin: number;
}

interface Axis extends Projection, Extent {}

export type Plane = [across: Axis, up: Axis];

const SHADES = 24;

/** A state of one unit has no plane of its own, so it is drawn against its value a step before. */
export function planeOf(
  { rows, valueAt }: Grid,
  steps: number,
  { axes, across, up }: ReturnType<typeof usePhase.getState>,
): Plane {
  const unit = (row: number): Projection => ({
    label: `unit ${row + 1}`,
    direction: new Float64Array(rows).fill(1, row, row + 1),
    origin: 0,
    valueAt: (step) => valueAt(step, row),
  });
  const columns = (): Projection[] => {
    if (rows === 1) {
      return [
        { ...unit(0), label: 'one step before', valueAt: (step) => (step > 0 ? valueAt(step - 1, 0) : Number.NaN) },
        unit(0),
      ];
    }
    if (axes === 'units') return [across, up].map((row) => unit(Math.min(row, rows - 1)));
    return principalComponents(steps, rows, valueAt).map(({ share, ...component }, index) => ({
      ...component,
      label: `component ${index + 1}, ${Math.round(100 * share)}% of variance`,
    }));
  };
  const [first, second] = columns().map((column) => axisOf(column, steps));
  return [first, second];
}

function axisOf({ valueAt, ...projection }: Projection, steps: number): Axis {
  const values = range(steps).map(valueAt);
  const finite = values.filter(Number.isFinite);
  const [low, high] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 0];
  const room = high - low > 1e-9 ? 0 : 1;
  return { ...projection, valueAt: (step) => values[step], low: low - room, high: high + room };
}

export type Size = Omit<Frame, 'steps'>;

export function pixelOf([across, up]: Plane, [x, y]: [number, number], { width, height }: Size): [number, number] {
  return [width - depthOf(x, across, width), depthOf(y, up, height)];
}

export function placeOf(plane: Plane, step: number, size: Size): [number, number] {
  return pixelOf(plane, [plane[0].valueAt(step), plane[1].valueAt(step)], size);
}

/** Draws the `frame.steps` steps that begin at `first`. */
export function drawPortrait(canvas: HTMLCanvasElement, plane: Plane, first: number, frame: Frame): void {
  const { width, height, steps } = frame;
  const context = prepare(canvas, frame);
  context.fillStyle = colourOf('--border');
  context.fillRect(Math.round(width - depthOf(0, plane[0], width)), 0, 1, height);
  context.fillRect(0, Math.round(depthOf(0, plane[1], height)), width, 1);
  Object.assign(context, {
    strokeStyle: colourOf('--series-1'),
    lineWidth: steps > 1000 ? 0.75 : 1.5,
    lineJoin: 'round',
  });
  const perShade = Math.ceil(steps / SHADES);
  for (let from = 0; from < steps; from += perShade) {
    context.globalAlpha = 0.2 + (0.8 * from) / steps;
    context.beginPath();
    for (let step = from; step <= Math.min(from + perShade, steps - 1); step++) {
      context.lineTo(...placeOf(plane, first + step, frame));
    }
    context.stroke();
  }
}
