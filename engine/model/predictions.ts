import type { Port } from './ports.ts';

/** Outputs `[step][unit]` by node, as the columns of a table. A node with classes gives its most likely label. */
export function predictionColumns(
  ports: Port[],
  outputs: Record<string, number[][]>,
): { name: string; values: (number | string)[] }[] {
  return ports.flatMap(({ node, scales, classes }) =>
    scales.map(({ column }, unit) => ({
      name: column,
      values: outputs[node].map((row) => (classes ? (classes[row.indexOf(Math.max(...row))] ?? '') : row[unit])),
    })),
  );
}
