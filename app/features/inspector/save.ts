// Saves a trace as numbers or as a picture.
import { range, required } from '../../../engine/collections.ts';
import { writeCsv } from '../../../engine/data/write-csv.ts';
import { shortest } from '../../../engine/model/weights.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { download } from '../../ui/files.ts';
import { token } from '../../ui/theme.ts';
import { MAPS } from './colours.ts';
import { axisOf, decadesIn, depthOf, extentOf, type Layer, layersOf } from './draw.ts';
import { type Lane, shifted } from './lanes.ts';
import { ticksOf } from './ticks.ts';
import { spanIn } from './zoom.ts';

export interface Column {
  label: string;
  valueAt(row: number): number;
}

/** Places along an axis, as shares of its length from the left or the top. */
type Marks = { label: string; at: number }[];

export interface Picture {
  title: string;
  layers: Layer[];
  size: { width: number; height: number; steps: number };
  /** Whether its canvases hold one pixel for each cell. */
  isGrid?: boolean;
  across: { label: string; marks: Marks };
  down: { label: string; marks: Marks };
  key: { label: string; colour: string }[];
}

const SCALE = 2;
const BORDER = { left: 76, top: 36, right: 24, bottom: 44 };

export function saveCsv(name: string, rows: number, columns: Column[]): void {
  const tidy = (value: number): number => (Math.fround(value) === value ? shortest(value) : value);
  const numbers = columns.map(({ valueAt }) => range(rows).map((row) => tidy(valueAt(row))));
  const labels = columns.map(({ label }) => label);
  download(`${name}.csv`, writeCsv(labels, numbers), 'text/csv');
}

export function timesteps({ from }: Snapshot): Column {
  return { label: 'timestep', valueAt: (step) => from + step };
}

/** The whole stretch, whatever the zoom. */
export function saveLaneAsCsv(lane: Lane, snapshot: Snapshot): void {
  const columns =
    lane.kind === 'lines'
      ? lane.curves
      : range(lane.rows).map((row) => ({
          label: lane.rowName(row),
          valueAt: (step: number) => lane.valueAt(step, row),
        }));
  saveCsv(lane.title, snapshot.series.length, [timesteps(snapshot), ...columns]);
}

/** The steps that the axis spans. */
export function saveLaneAsPng(whole: Lane, snapshot: Snapshot): Promise<void> {
  const { first, steps } = spanIn(snapshot);
  const [lane, from] = [shifted(whole, first), snapshot.from + first];
  const size = { width: 900, height: 260, steps };
  const marks = ticksOf(from, steps).map((tick) => ({ label: String(tick), at: (tick - from + 0.5) / steps }));
  return savePng({
    title: lane.title,
    layers: layersOf(lane, steps),
    size,
    isGrid: lane.kind === 'heat' && !lane.isRaster,
    across: { label: 'timestep', marks },
    down: { label: lane.caption, marks: marksDown(lane, size) },
    key: keyOf(lane),
  });
}

function keyOf(lane: Lane): Picture['key'] {
  if (lane.kind === 'lines') return lane.curves;
  return lane.isRaster ? [{ label: 'Spike', colour: '--text' }] : keyOfMap(lane.map, lane.peak);
}

export function keyOfMap(map: keyof typeof MAPS, peak: number): Picture['key'] {
  const values = map === 'signed' ? [-peak, 0, peak] : [0, peak];
  return MAPS[map].map((colour, index) => ({ colour, label: String(values[index]) }));
}

function marksDown(lane: Lane, { height, steps }: Picture['size']): Marks {
  const { ends } = axisOf(lane, steps);
  if (lane.kind === 'heat') return ends.map((label, end) => ({ label, at: Math.abs(end - 0.5 / lane.rows) }));
  const extent = extentOf(lane, steps);
  const at = (place: number): number => depthOf(place, extent, height) / height;
  if (lane.isLogarithmic) return decadesIn(extent).map((decade) => ({ label: `1e${decade}`, at: at(decade) }));
  return [extent.high, extent.low].map((place, end) => ({ label: ends[end], at: at(place) }));
}

export async function savePng({ title, layers, size, isGrid, across, down, key }: Picture): Promise<void> {
  const { left, top, right, bottom } = BORDER;
  const [width, height] = [left + size.width + right, top + size.height + bottom];
  const canvas = new OffscreenCanvas(SCALE * width, SCALE * height);
  const context = required(canvas.getContext('2d'), 'a 2D context');
  const box = (colour: string, ...place: [number, number, number, number]): void => {
    context.fillStyle = token(colour);
    context.fillRect(...place);
  };
  const write = (text: string, x: number, y: number, textAlign: CanvasTextAlign): number => {
    Object.assign(context, { textAlign, fillStyle: token('--text') }).fillText(text, x, y);
    return context.measureText(text).width;
  };
  context.scale(SCALE, SCALE);
  Object.assign(context, { font: `12px ${token('--font')}`, textBaseline: 'middle', imageSmoothingEnabled: !isGrid });
  box('--surface', 0, 0, width, height);
  box('--surface-sunken', left, top, size.width, size.height);
  for (const paint of layers) {
    const layer = document.createElement('canvas');
    paint(layer, size);
    context.drawImage(layer, left, top, size.width, size.height);
  }

  let end = left + write(title, left, top / 2, 'left');
  for (const { label, colour } of key) {
    box('--border-strong', end + 17, top / 2 - 6, 12, 12);
    box(colour, end + 18, top / 2 - 5, 10, 10);
    end += 34 + write(label, end + 34, top / 2, 'left');
  }
  for (const { label, at } of across.marks) write(label, left + at * size.width, top + size.height + 12, 'center');
  for (const { label, at } of down.marks) write(label, left - 6, top + at * size.height, 'right');
  write(across.label, left + size.width / 2, height - 12, 'center');
  context.rotate(-Math.PI / 2);
  write(down.label, -top - size.height / 2, 12, 'center');
  download(`${title}.png`, await canvas.convertToBlob(), 'image/png');
}
