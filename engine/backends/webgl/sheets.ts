// How tapes lie in textures. A sheet is an array texture with a layer for each tape that one draw writes; a texel holds
// four units, and a row one example at one step. Steps run down the sheet, and wrap into a new band at its foot.
//
// A product's sheet is folded: four neighbouring examples share a row, in four layers. One fragment can then compute
// all four and fetch each weight once, and fetches are what a product's time goes on.
import { UnrollError } from '../../errors.ts';
import { LANES, type Tape, vectorsIn } from '../../schedule/plan.ts';

export interface Shape {
  steps: number;
  batch: number;
  /** The longest side that a texture may have. */
  maxSize: number;
}

export interface Texture {
  width: number;
  height: number;
  layers: number;
}

export interface Sheet extends Texture {
  /** Texels in one row of one band. */
  texels: number;
  /** Steps stored. Those before the first are kept at the end, so that step t is at the same place in every sheet. */
  slots: number;
  slotsPerBand: number;
  /** Examples that share a row, and so the rows that one step takes. */
  fold: number;
  rowsPerStep: number;
}

/** How many examples a fragment can take at once. */
export function foldOf(batch: number): number {
  return batch % 4 === 0 ? 4 : 1;
}

export function sheetFor(tapes: Tape[], { steps, batch, maxSize }: Shape, fold: number): Sheet {
  const rowsPerStep = batch / fold;
  const most = (measure: (tape: Tape) => number): number => Math.max(...tapes.map(measure));
  const texels = most(({ width }) => vectorsIn(width));
  const slots = tapes.every(({ transient }) => transient)
    ? 1
    : most(({ before }) => before) + steps + most(({ after }) => after);
  const slotsPerBand = Math.min(slots, Math.floor(maxSize / rowsPerStep));
  const width = texels * Math.ceil(slots / slotsPerBand);
  if (!(width <= maxSize)) {
    throw new UnrollError(
      `A batch of ${batch} with ${steps} steps does not fit this GPU's textures. Reduce the window, the batch size or ` +
        'the size of the largest nodes, or use the wasm back end.',
    );
  }
  return {
    width,
    height: slotsPerBand * rowsPerStep,
    layers: tapes.length * fold,
    texels,
    slots,
    slotsPerBand,
    fold,
    rowsPerStep,
  };
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The rows of some steps that lie in one piece. */
export interface Region extends Rectangle {
  firstStep: number;
}

export function regionOf({ texels, slots, slotsPerBand, rowsPerStep }: Sheet, step: number, steps = 1): Region {
  const slot = (step + slots) % slots;
  const [x, y] = [Math.floor(slot / slotsPerBand) * texels, (slot % slotsPerBand) * rowsPerStep];
  return { x, y, width: texels, height: steps * rowsPerStep, firstStep: step };
}

/** A stretch of steps, in as few pieces as the bands allow. */
export function bandsOf(sheet: Sheet, from: number, to: number): Region[] {
  const bands: Region[] = [];
  for (let step = from; step < to; ) {
    const slot = (step + sheet.slots) % sheet.slots;
    const steps = Math.min(sheet.slotsPerBand - (slot % sheet.slotsPerBand), sheet.slots - slot, to - step);
    bands.push(regionOf(sheet, step, steps));
    step += steps;
  }
  return bands;
}

/** Weights and gradients are plain lists of texels, wrapped at this width. */
export const LIST_WIDTH = 256;

export function listTexture(floatsPerLayer: number, layers: number, maxSize: number): Texture {
  const height = Math.max(1, Math.ceil(floatsPerLayer / LANES / LIST_WIDTH));
  if (height <= maxSize) return { width: LIST_WIDTH, height, layers };
  throw new UnrollError(
    "The weights do not fit this GPU's textures. Reduce the largest nodes, or use the wasm back end.",
  );
}

export function floatsIn({ width, height, layers }: Texture): number {
  return width * height * layers * LANES;
}
