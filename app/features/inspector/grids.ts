// A snapshot's recordings as tables of unit by time.
import { runStart } from '../../../engine/inspect/resets.ts';
import type { Trace } from '../../../engine/model/simulate.ts';
import type { Recording, Snapshot } from '../../../engine/session/snapshot.ts';

export interface Grid {
  rows: number;
  valueAt(step: number, row: number): number;
}

/** A delay line is spread out newest first, as it stands after each step, without being copied. */
export function gridOf(
  { width, values, depth = 1 }: Trace<ArrayLike<number>> & { depth?: number },
  resets: number[] = [],
): Grid {
  if (depth === 1) return { rows: width, valueAt: (step, row) => values[step * width + row] };
  return {
    rows: width * depth,
    valueAt(step, row) {
      const entered = step - Math.floor(row / width);
      return entered < runStart(resets, step) ? 0 : values[entered * width + (row % width)];
    },
  };
}

/**
 * A node's states and delay lines, layer by layer; one that has none of its own gives its output first.
 * Or else its intermediates, as far as they were recorded. Attention gives its weights in place of its states, which
 * only hold earlier keys and values.
 */
export function recordingsOf({ signals }: Snapshot, node: string, part?: 'intermediates'): Recording[] {
  const all = [...signals.values()].filter((recording) => recording.node === node);
  if (part) return all.filter(({ kind, lags }) => kind === 'intermediate' && !lags);
  const own = all.filter(({ kind }) => kind !== 'intermediate');
  const attention = all.find(({ lags }) => lags);
  if (attention) return [attention, ...own.filter(({ kind }) => kind === 'output')];
  const hasState = own.some(({ kind, name }) => kind === 'state' || name === `${node}.line`);
  return hasState ? own.filter(({ kind, spikes }) => kind !== 'output' || spikes) : own;
}

/** Undefined unless it is a matrix. */
export function columnsIn(recording: Recording | undefined): number | undefined {
  return recording?.shape?.[1];
}

export function vectorAt({ width, values }: Trace, step: number): Float32Array {
  return values.subarray(step * width, (step + 1) * width);
}

/** The value on a wire at one step, in the model's units. */
export function wireValues(snapshot: Snapshot, from: string, delay: number, step: number): number[] | undefined {
  const { signals, ports, series, oneStep, warmup, resets } = snapshot;
  const source = signals.get(from);
  if (!source) return undefined;
  const sent = step - delay;
  if (sent < runStart(resets, step)) return new Array(source.width).fill(0);
  const values = Array.from(vectorAt(source, sent));
  const port = ports.outputs.find(({ node }) => node === from);
  if (!port || delay === 0 || !(oneStep || sent < warmup)) return values;
  // What leaves an output through a delay is the measured value, wherever there is one.
  return values.map((own, unit) => {
    const { column, mean, deviation } = port.scales[port.classes ? 0 : unit];
    const measured = series.columns.get(column)?.[sent] ?? Number.NaN;
    if (Number.isNaN(measured)) return own;
    return port.classes ? Number(measured === unit) : Math.fround((measured - mean) / deviation);
  });
}
