// Where data meets the graph: input and output nodes, with the scaling of their columns.
import type { Series } from '../data/series.ts';
import { quote, UnrollError } from '../errors.ts';
import { type Graph, nodesOfType, type Scale } from '../project/schema.ts';

export interface Port {
  node: string;
  width: number;
  /** One for each column. */
  scales: Scale[];
  classes?: string[];
  scoresLastOnly: boolean;
}

export interface Ports {
  inputs: Port[];
  outputs: Port[];
}

export function portsOf(graph: Graph, scaling: Scale[] = []): Ports {
  const scales = new Map(scaling.map((scale) => [scale.column, scale]));
  const ports = (type: 'input' | 'output'): Port[] =>
    nodesOfType(graph, type).map((node) => ({
      node: node.id,
      width: node.classes?.length ?? node.columns.length,
      scales: node.columns.map((column) => (!node.classes && scales.get(column)) || { column, mean: 0, deviation: 1 }),
      classes: node.classes,
      scoresLastOnly: node.type === 'output' && node.scored === 'last',
    }));
  return { inputs: ports('input'), outputs: ports('output') };
}

export function columnsOf(ports: Port[]): string[] {
  return ports.flatMap(({ scales }) => scales.map(({ column }) => column));
}

/** Each column once, in the order of the nodes, even if several nodes read it. */
export function distinctColumns(ports: Port[]): string[] {
  return [...new Set(columnsOf(ports))];
}

/** The columns in `spared` may be absent. */
export function requireInputs({ inputs }: Ports, series: Series, spared: string[] = []): void {
  for (const port of inputs) {
    const missing = columnsOf([port]).find((column) => !series.columns.has(column) && !spared.includes(column));
    if (missing === undefined) continue;
    throw new UnrollError(`Node ${quote(port.node)} reads column ${quote(missing)}, which the data does not have.`);
  }
}

/** The mean and standard deviation of every numeric column, unless `known` has them. Give it the training range only. */
export function fitScaling({ inputs, outputs }: Ports, training: Series[], known: Scale[] = []): Scale[] {
  const kept = new Map(known.map((scale) => [scale.column, scale]));
  const columns = new Set(columnsOf([...inputs, ...outputs].filter((port) => !port.classes)));
  return [...columns].map((column) => {
    const scale = kept.get(column);
    if (scale) return scale;
    // Welford's update stays exact for a small signal on a large offset.
    let [count, mean, squares] = [0, 0, 0];
    for (const series of training) {
      for (const value of series.columns.get(column) ?? []) {
        if (Number.isNaN(value)) continue;
        const step = value - mean;
        mean += step / ++count;
        squares += step * (value - mean);
      }
    }
    return { column, mean, deviation: Math.sqrt(squares / count) || 1 };
  });
}
