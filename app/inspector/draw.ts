// Paints lanes. Each timestep owns an equal slot of the width, and the work is bounded by the pixels, not the data.
import { required } from '../../engine/collections.ts';
import { colourOf, shader } from './colours.ts';
import type { Curve, HeatLane, LineLane } from './lanes.ts';

export interface Frame {
  /** In CSS pixels. */
  width: number;
  height: number;
  steps: number;
}

export interface Extent {
  low: number;
  high: number;
}

/** Pixels kept clear above and below the extent. */
const MARGIN = 6;

/** The axis fits the measured curve, so that it holds still while the prediction finds its way. */
export function extentOf({ curves }: LineLane, steps: number): Extent {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { valueAt } of curves) {
    for (let step = 0; step < steps; step++) {
      const value = valueAt(step);
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    if (high > low) return { low, high };
  }
  return high === low ? { low: low - 1, high: high + 1 } : { low: -1, high: 1 };
}

export function drawLines(canvas: HTMLCanvasElement, lane: LineLane, { low, high }: Extent, frame: Frame): void {
  const { width, height, steps } = frame;
  const context = prepare(canvas, frame);
  const x = (step: number): number => ((step + 0.5) * width) / steps;
  const y = (value: number): number => {
    const share = (high - value) / (high - low);
    return MARGIN + (height - 2 * MARGIN) * Math.max(-10, Math.min(10, share));
  };
  const runs = lane.curves.map((curve) => runsOf(curve, frame));
  if (lane.showsError && steps <= width) {
    const [target, prediction] = lane.curves;
    context.beginPath();
    for (const run of runs[0].filter((run) => run.every((step) => Number.isFinite(prediction.valueAt(step))))) {
      context.moveTo(x(run[0]), y(prediction.valueAt(run[0])));
      for (const step of run) context.lineTo(x(step), y(target.valueAt(step)));
      for (const step of run.toReversed()) context.lineTo(x(step), y(prediction.valueAt(step)));
    }
    context.globalAlpha = 0.16;
    context.fillStyle = colourOf('--series-2');
    context.fill();
  }
  for (const [index, { colour, width: thickness, isBand, valueAt }] of lane.curves.entries()) {
    context.beginPath();
    for (const [first, ...rest] of runs[index]) {
      // A value with no neighbours, such as a target at the last step only, is a ring.
      context.moveTo(x(first) + (rest.length === 0 ? 2 : 0), y(valueAt(first)));
      if (rest.length === 0) context.arc(x(first), y(valueAt(first)), 2, 0, 2 * Math.PI);
      for (const step of rest) context.lineTo(x(step), y(valueAt(step)));
    }
    context.globalAlpha = isBand ? 0.45 : 1;
    context.strokeStyle = colourOf(colour);
    context.lineWidth = steps > width ? 1 : thickness;
    context.lineJoin = 'bevel';
    context.stroke();
  }
}

/** Where there are more cells than pixels, each pixel shows one of its cells. */
export function drawHeat(canvas: HTMLCanvasElement, lane: HeatLane, frame: Frame): void {
  const { width, height, steps } = frame;
  const columns = Math.min(steps, Math.ceil(width));
  const rows = Math.min(lane.rows, Math.ceil(height));
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  const shade = shader(lane.map, lane.peak);
  const stepOf = (column: number): number => Math.floor(((column + 0.5) * steps) / columns);
  for (let column = 0; column < columns; column++) {
    const step = stepOf(column);
    for (let row = 0; row < rows; row++) {
      pixels[row * columns + column] = shade(lane.valueAt(step, Math.floor((row * lane.rows) / rows)));
    }
  }
  // The style sheet stretches these few pixels over the lane.
  Object.assign(canvas, { width: columns, height: rows });
  contextOf(canvas).putImageData(image, 0, 0);
}

/** Marks the right class at each step. */
export function drawTargets(canvas: HTMLCanvasElement, { rows, targetAt }: HeatLane, frame: Frame): void {
  const { width, height, steps } = frame;
  const context = prepare(canvas, frame);
  const size = Math.max(2, Math.min(5, (0.7 * width) / steps));
  context.fillStyle = colourOf('--series-2');
  for (let step = 0; targetAt && step < steps; step++) {
    const [x, y] = [((step + 0.5) * width) / steps, ((targetAt(step) + 0.5) * height) / rows];
    if (!Number.isNaN(y)) context.fillRect(x - size / 2, y - size / 2, size, size);
  }
}

/** The steps to join, split at gaps. Of the steps that share a pixel, only the lowest and highest are kept. */
function runsOf({ valueAt }: Curve, { steps, width }: Frame): number[][] {
  const perPixel = Math.ceil(steps / width);
  const runs: number[][] = [[]];
  for (let from = 0; from < steps; from += perPixel) {
    let [lowest, highest] = [-1, -1];
    for (let step = from; step < Math.min(from + perPixel, steps); step++) {
      const value = valueAt(step);
      if (!Number.isFinite(value)) continue;
      if (lowest < 0 || value < valueAt(lowest)) lowest = step;
      if (highest < 0 || value > valueAt(highest)) highest = step;
    }
    const run = runs[runs.length - 1];
    if (lowest < 0) runs.push([]);
    else if (lowest === highest) run.push(lowest);
    else run.push(Math.min(lowest, highest), Math.max(lowest, highest));
  }
  return runs.filter((run) => run.length > 0);
}

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  // Drawing on the CPU leaves the GPU to training.
  return required(canvas.getContext('2d', { willReadFrequently: true }), 'a 2D context');
}

function prepare(canvas: HTMLCanvasElement, { width, height }: Frame): CanvasRenderingContext2D {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = contextOf(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}
