// Which part of the data is looked at. However long the data, that part is bounded.
import { type Series, type Splits, sliceSeries } from '../data/series.ts';
import type { Inspection } from '../inspect/request.ts';

export type RangeName = keyof Splits;

/** What the user asked to see. Whatever is left out, or does not fit the data, is chosen for them. */
export interface View {
  range?: RangeName;
  sequence?: number;
  from?: number;
  length?: number;
  oneStep?: boolean;
  inspect?: Inspection;
}

export interface Stretch {
  range: RangeName;
  /** Its place among the range's `sequences`, from 0. */
  sequence: number;
  sequences: number;
  /** Its first timestep, among the `available` ones of that sequence. */
  from: number;
  available: number;
  series: Series;
}

export const LONGEST_STRETCH = 10_000;
/** A sequence up to this long is shown whole; of a longer one, half as much. */
const SHOWN_WHOLE = 600;

interface Needs {
  warmup: number;
  /** The most timesteps that there is room to record. */
  most: number;
  /** For a task that is scored at its last step. */
  prefersWhole: boolean;
}

/** Undefined when there is no data at all. */
export function chooseStretch(splits: Splits, view: View, { warmup, most, prefersWhole }: Needs): Stretch | undefined {
  const preferred = (['validation', 'train', 'test'] as const).filter((name) => splits[name].length > 0);
  const range =
    preferred.find((name) => name === view.range) ??
    preferred.find((name) => splits[name][0].length > warmup) ??
    preferred.at(0);
  if (!range) return undefined;
  const sequences = splits[range].length;
  const sequence = Math.min(view.sequence ?? 0, sequences - 1);
  const whole = splits[range][sequence];
  const available = whole.length;
  const usual = prefersWhole || available <= SHOWN_WHOLE ? available : SHOWN_WHOLE / 2 + warmup;
  const length = Math.min(view.length ?? usual, available, most, LONGEST_STRETCH);
  const from = Math.min(view.from ?? 0, available - length);
  return { range, sequence, sequences, from, available, series: sliceSeries(whole, from, from + length) };
}
