// How tapes lie in textures. A sheet is an array texture with a layer for each tape that one draw writes; a texel holds
// four units, and a row one example at one step. Steps run down the sheet, and wrap into a new band at its foot.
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
}

export function sheetFor(tapes: Tape[], { steps, batch, maxSize }: Shape): Sheet {
  const most = (measure: (tape: Tape) => number): number => Math.max(...tapes.map(measure));
  const texels = most(({ width }) => vectorsIn(width));
  const slots = tapes.every(({ transient }) => transient)
    ? 1
    : most(({ before }) => before) + steps + most(({ after }) => after);
  const slotsPerBand = Math.min(slots, Math.floor(maxSize / batch));
  const width = texels * Math.ceil(slots / slotsPerBand);
  if (!(width <= maxSize)) {
    throw new UnrollError(
      `A batch of ${batch} with ${steps} steps does not fit this GPU's textures. Reduce the window, the batch size or ` +
        'the size of the largest nodes, or use the wasm back end.',
    );
  }
  return { width, height: slotsPerBand * batch, layers: tapes.length, texels, slots, slotsPerBand };
}

/** A block of rows that lies in one piece. */
export interface Region {
  x: number;
  y: number;
  firstStep: number;
  steps: number;
}

export function regionOf({ texels, slots, slotsPerBand }: Sheet, batch: number, step: number, steps = 1): Region {
  const slot = (step + slots) % slots;
  return { x: Math.floor(slot / slotsPerBand) * texels, y: (slot % slotsPerBand) * batch, firstStep: step, steps };
}

/** A stretch of steps, by default the whole sequence, in as few pieces as the bands allow. */
export function bandsOf(sheet: Sheet, { steps, batch }: Shape, from = 0, to = steps): Region[] {
  const bands: Region[] = [];
  for (let step = from; step < to; step += bands[bands.length - 1].steps) {
    const slot = (step + sheet.slots) % sheet.slots;
    const room = Math.min(sheet.slotsPerBand - (slot % sheet.slotsPerBand), sheet.slots - slot);
    bands.push(regionOf(sheet, batch, step, Math.min(room, to - step)));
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
