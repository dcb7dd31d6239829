// The theme's colours in the form that canvases need. Blue against orange stays distinct for colour-blind readers.
import { required } from '../../../engine/collections.ts';
import { token, useTheme } from '../../ui/theme.ts';

/** Tokens from the lowest value to the highest. */
export const MAPS = {
  signed: ['--series-1', '--surface-sunken', '--series-2'],
  positive: ['--surface-sunken', '--series-2'],
} as const;

export type MapName = keyof typeof MAPS;

const SHADES = 255;
const colours = new Map<string, string>();
const palettes = new Map<string, Uint32Array>();

/** Like `token`, but without making the browser work out the page's styles on every frame. */
export function colourOf(name: string): string {
  const key = `${useTheme.getState()} ${name}`;
  const colour = colours.get(key) ?? token(name);
  colours.set(key, colour);
  return colour;
}

/** Turns a value into a pixel of an ImageData. What is not finite is drawn in the colour of text. */
export function shader(map: MapName, peak: number): (value: number) => number {
  const palette = paletteOf(map);
  const low = map === 'signed' ? -peak : 0;
  const scale = (SHADES - 1) / (peak - low);
  return (value) =>
    palette[Number.isFinite(value) ? Math.max(0, Math.min(SHADES - 1, Math.round((value - low) * scale))) : SHADES];
}

/** The next round number up, so that a legend reads easily and holds still while training. */
export function roundedPeak(peak: number): number {
  if (peak === 0) return 1;
  const decade = 10 ** Math.floor(Math.log10(peak));
  const step = [1, 1.5, 2, 3, 5].find((candidate) => candidate * decade >= peak) ?? 10;
  return Number((step * decade).toPrecision(2));
}

function paletteOf(map: MapName): Uint32Array {
  const key = `${useTheme.getState()} ${map}`;
  const known = palettes.get(key);
  if (known) return known;
  const canvas = Object.assign(document.createElement('canvas'), { width: SHADES + 1, height: 1 });
  const context = required(canvas.getContext('2d', { willReadFrequently: true }), 'a 2D context');
  const gradient = context.createLinearGradient(0, 0, SHADES, 0);
  for (const [index, name] of MAPS[map].entries()) gradient.addColorStop(index / (MAPS[map].length - 1), token(name));
  context.fillStyle = token('--text');
  context.fillRect(SHADES, 0, 1, 1);
  context.fillStyle = gradient;
  context.fillRect(0, 0, SHADES, 1);
  const palette = new Uint32Array(context.getImageData(0, 0, SHADES + 1, 1).data.buffer);
  palettes.set(key, palette);
  return palette;
}

/** The signed map as a colour for the style sheet, for a `share` of the peak from −1 to 1. */
export function tint(share: number): string {
  const [low, middle, high] = MAPS.signed;
  return `color-mix(in srgb, var(${share < 0 ? low : high}) ${(100 * Math.abs(share)).toFixed(0)}%, var(${middle}))`;
}
