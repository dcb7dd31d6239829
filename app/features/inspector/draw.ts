// Paints lanes. Each timestep owns an equal slot of the width, and the work is bounded by the pixels, not the data.
import { range, required } from '../../../engine/collections.ts';
import { formatNumber } from '../../ui/format.ts';
import { useScale } from '../../ui/scale.ts';
import { colourOf, shader } from './colours.ts';
import type { Grid } from './grids.ts';
import type { Curve, HeatLane, Lane, LineLane } from './lanes.ts';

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
export const MARGIN = 6;

/** A logarithmic axis reaches this many powers of ten below 1, or below its top if that is lower. */
const DECADES = 12;
const MOST_RULES = 8;
/** An axis may stretch to this many times the span of the measured curve to take in the prediction. */
const MOST_STRETCH = 6;

/**
 * The axis fits the measured curve, so that it holds still while the prediction finds its way. It stretches only for a
 * prediction that would be largely out of sight, and never for one that runs away.
 * A logarithmic one is given in powers of ten.
 */
export function extentOf({ curves, showsError, isLogarithmic, extent }: LineLane, steps: number): Extent {
  if (extent) return extent;
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { valueAt } of curves) {
    for (let step = 0; step < steps; step++) {
      const value = isLogarithmic ? Math.log10(valueAt(step)) : valueAt(step);
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    if (showsError && high > low) return stretchedFor(curves[1], { low, high }, steps);
  }
  if (!(high > low)) [low, high] = high === low ? [low - 1, high + 1] : [-1, 1];
  if (!isLogarithmic) return { low, high };
  const top = Math.ceil(high);
  return { low: Math.max(Math.floor(low), Math.min(top, 0) - DECADES), high: top };
}

function stretchedFor({ valueAt }: Curve, measured: Extent, steps: number): Extent {
  let { low, high } = measured;
  let hidden = 0;
  const span = high - low;
  for (let step = 0; step < steps; step++) {
    const value = valueAt(step);
    if (!Number.isFinite(value)) continue;
    // The margin of the plot shows what is only just outside, such as a good prediction of a flat target.
    if (value < measured.low - 0.05 * span || value > measured.high + 0.05 * span) hidden++;
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return hidden > steps / 3 && high - low <= MOST_STRETCH * span ? { low, high } : measured;
}

/** The powers of ten to rule and label. */
export function decadesIn({ low, high }: Extent): number[] {
  const stride = Math.ceil((high - low) / MOST_RULES);
  return range(high - low + 1)
    .map((index) => high - index)
    .filter((decade) => decade % stride === 0);
}

/** How far down a plot a place on its axis is. */
export function depthOf(place: number, { low, high }: Extent, height: number): number {
  return MARGIN + (height - 2 * MARGIN) * Math.max(-10, Math.min(10, (high - place) / (high - low)));
}

function drawLines(canvas: HTMLCanvasElement, lane: LineLane, extent: Extent, frame: Frame): void {
  const { width, height, steps } = frame;
  const context = prepare(canvas, frame);
  const x = (step: number): number => ((step + 0.5) * width) / steps;
  const y = (value: number): number => depthOf(lane.isLogarithmic ? Math.log10(value) : value, extent, height);
  context.fillStyle = colourOf('--border');
  for (const decade of lane.isLogarithmic ? decadesIn(extent) : []) {
    context.fillRect(0, Math.floor(y(10 ** decade)), width, 1);
  }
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
  for (const [index, { colour, width: thickness, isBand, isDashed, valueAt }] of lane.curves.entries()) {
    context.beginPath();
    for (const [first, ...rest] of runs[index]) {
      // A value with no neighbours, such as a target at the last step only, is a ring.
      context.moveTo(x(first) + (rest.length === 0 ? 2 : 0), y(valueAt(first)));
      if (rest.length === 0) context.arc(x(first), y(valueAt(first)), 2, 0, 2 * Math.PI);
      for (const step of rest) context.lineTo(x(step), y(valueAt(step)));
    }
    context.globalAlpha = isBand ? 0.45 : 1;
    context.strokeStyle = colourOf(colour);
    context.lineWidth = (steps > 2 * width ? 1 : thickness) * useScale.getState();
    context.setLineDash(isDashed ? [5, 3] : []);
    context.lineJoin = 'bevel';
    context.stroke();
  }
}

/** Where there are more cells than pixels, each pixel shows one of its cells. */
export function drawHeat(canvas: HTMLCanvasElement, lane: Grid & Pick<HeatLane, 'map' | 'peak'>, frame: Frame): void {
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

/** A tick for each spike. Where steps or units share a pixel, a spike in any of them shows. */
function drawRaster(canvas: HTMLCanvasElement, { rows, valueAt }: HeatLane, frame: Frame): void {
  const { width, height, steps } = frame;
  const context = prepare(canvas, frame);
  const [slot, band] = [width / steps, height / rows];
  const [across, down] = [Math.max(1, Math.min(2, slot / 2)), Math.max(1, 0.8 * band)];
  context.fillStyle = colourOf('--text');
  for (let row = 0; row < rows; row++) {
    let drawn = -1;
    for (let step = 0; step < steps; step++) {
      if (!(valueAt(step, row) > 0)) continue;
      const x = Math.floor((step + 0.5) * slot - across / 2);
      if (x > drawn) context.fillRect(x, (row + 0.5) * band - down / 2, across, down);
      drawn = x;
    }
  }
}

/** Marks the right class at each step. */
function drawTargets(canvas: HTMLCanvasElement, { rows, targetAt }: HeatLane, frame: Frame): void {
  const { width, height, steps } = frame;
  const context = prepare(canvas, frame);
  const size = Math.max(2, Math.min(4, (0.4 * width) / steps));
  context.fillStyle = colourOf('--text');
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

/** Clears a canvas, to be drawn on in CSS pixels. */
export function prepare(canvas: HTMLCanvasElement, { width, height }: Omit<Frame, 'steps'>): CanvasRenderingContext2D {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = contextOf(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

export type Layer = (canvas: HTMLCanvasElement, frame: Frame) => void;

/** Each paints a canvas of its own, and they lie one over the other. */
export function layersOf(lane: Lane, steps: number): Layer[] {
  if (lane.kind === 'lines') return [(canvas, frame) => drawLines(canvas, lane, extentOf(lane, steps), frame)];
  return [lane.isRaster ? drawRaster : drawHeat, ...(lane.targetAt ? [drawTargets] : [])].map(
    (draw) => (canvas, frame) => draw(canvas, lane, frame),
  );
}

/** The labels of the top and bottom of a lane's axis, and the digits that its values need. */
export function axisOf(lane: Lane, steps: number): { ends: string[]; digits: number } {
  if (lane.kind === 'heat') return { ends: [lane.tick(0), lane.rows > 1 ? lane.tick(lane.rows - 1) : ''], digits: 3 };
  const { low, high } = extentOf(lane, steps);
  if (lane.isLogarithmic) return { ends: [`1e${high}`, `1e${low}`], digits: 2 };
  // Enough digits to tell the two ends apart, for a small signal on a large offset.
  const offset = Math.max(Math.abs(low), Math.abs(high)) / (high - low);
  const digits = Math.min(8, 3 + Math.max(0, Math.floor(Math.log10(offset)) - 1));
  return { ends: [formatNumber(high, digits), formatNumber(low, digits)], digits };
}
