// The input that is held while fixed points are searched for.
import { groupBy, lowest, median, range } from '../../../../engine/collections.ts';
import { channelsIn } from '../../../../engine/inspect/dynamics/channels.ts';
import { inputAt } from '../../../../engine/inspect/dynamics/system.ts';
import type { Snapshot } from '../../../../engine/session/snapshot.ts';

/** Each column's median over the stretch, or its commonest class, in the model's units. */
export function typicalInput(snapshot: Snapshot): Float64Array {
  const { ports, series } = snapshot;
  const typical = ports.inputs.flatMap((port) => {
    const rows = range(series.length).map((step) => inputAt([port], snapshot, step));
    if (!port.classes) return range(port.width).map((unit) => median(rows.map((row) => row[unit])));
    const groups = [...groupBy(rows, (row) => row.indexOf(1)).values()];
    return [...lowest(groups, (group) => -group.length)[0]];
  });
  return Float64Array.from(typical);
}

/** `typed` is in the data's units, and the rest in the model's. */
export function withTyped({ ports }: Snapshot, input: Float64Array, typed: Map<string, number | string>): number[] {
  return channelsIn(ports.inputs).map(({ column, className, mean, deviation }, at) => {
    const value = typed.get(column);
    if (value === undefined) return input[at];
    return typeof value === 'string' ? Number(value === className) : (value - mean) / deviation;
  });
}
