// Gathers from a snapshot what one step of a cell starts from.
import { runEnd, runStart } from '../../../engine/inspect/resets.ts';
import type { Worked, WorkedCell } from '../../../engine/inspect/worked-step.ts';
import type { Edge } from '../../../engine/project/schema.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { vectorAt, wireValues } from '../inspector/grids.ts';

export interface Place {
  node: string;
  /** The node's incoming wires. */
  wires: Edge[];
  copy: string;
  step: number;
}

export function workThrough(cell: WorkedCell, snapshot: Snapshot, { node, wires, copy, step }: Place): Worked {
  const { signals, weights, resets, series } = snapshot;
  const x = wires.flatMap(({ from, delay = 0 }) => wireValues(snapshot, from, delay, step) ?? []);
  const before = cell.slots.map(({ name, width, reversed }) => {
    const recording = signals.get(`${node}.${name}`);
    const written = reversed ? step + 1 : step - 1;
    const isInRun = written >= runStart(resets, step) && written < runEnd(resets, step, series.length);
    if (recording && isInRun) return vectorAt(recording, written);
    return weights.get(`${node}.${name}.initial`)?.values ?? new Float32Array(width);
  });
  return cell.step(copy, x, before, weights);
}
