// One model's part of a graph, with the weights that it starts from and how far each may stray.
import { range } from '../../collections.ts';
import type { Matrix } from '../../matrices.ts';
import type { Edge, GraphNode, NodeOf, Weights } from '../../project/schema.ts';

/** The ends that a sketch is wired to. In an average, each member has a feedback node in place of the output. */
export const INPUT = 'u';
export const OUTPUT = 'y';

/** One for all of a layer's units, or one for each. */
export type Spread = number | number[];

/** A wire into a dense layer, with the columns of the layer's matrix that multiply it. */
export interface Wire {
  from: string;
  delay?: number;
  start: Matrix;
  spread: Spread;
}

export class Sketch {
  readonly nodes: GraphNode[] = [];
  readonly edges: Edge[] = [];
  readonly weights: Weights = {};
  readonly spreads: Weights = {};
  /** The wires whose columns lie side by side in each dense layer's matrix. */
  readonly wires: Record<string, { from: string; width: number }[]> = {};

  add(node: GraphNode, ...sources: (string | Omit<Edge, 'to'>)[]): string {
    this.nodes.push(node);
    for (const source of sources) this.wire(source, node.id);
    return node.id;
  }

  wire(source: string | Omit<Edge, 'to'>, to: string): void {
    const { from, delay } = typeof source === 'string' ? { from: source, delay: 0 } : source;
    this.edges.push(delay ? { from, to, delay } : { from, to });
  }

  dense(
    id: string,
    wires: Wire[],
    bias?: { start: number[]; spread: Spread },
    settings: Pick<NodeOf<'dense'>, 'activation' | 'frozen'> = {},
  ): string {
    const units = range(wires[0].start.length);
    const of = (spread: Spread, unit: number): number => (Array.isArray(spread) ? spread[unit] : spread);
    this.wires[`${id}.W`] = wires.map(({ from, start }) => ({ from, width: start[0].length }));
    this.weights[`${id}.W`] = units.map((unit) => wires.flatMap(({ start }) => start[unit]));
    this.spreads[`${id}.W`] = units.map((unit) =>
      wires.flatMap(({ start, spread }) => start[unit].map(() => of(spread, unit))),
    );
    if (bias) {
      this.weights[`${id}.b`] = bias.start;
      this.spreads[`${id}.b`] = units.map((unit) => of(bias.spread, unit));
    }
    return this.add({ id, type: 'dense', size: units.length, ...(bias ? {} : { bias: false }), ...settings }, ...wires);
  }

  /** `count` consecutive values of each input, from its dead time on. They come input by input, or if all the dead times are equal, lag by lag. */
  delayedInputs(delays: number[], count = 1): string {
    const taps = (delay: number): number[] => range(count).map((lag) => delay + lag);
    const id = count > 1 ? 'past_u' : 'dead_time';
    if (delays.every((delay) => delay === delays[0])) {
      return delays[0] === 0 && count === 1 ? INPUT : this.add({ id, type: 'delay', taps: taps(delays[0]) }, INPUT);
    }
    const parts = delays.map((delay, start) => {
      const own = this.add({ id: `u${start + 1}`, type: 'slice', start, end: start + 1 }, INPUT);
      return delay === 0 && count === 1
        ? own
        : this.add({ id: `${id}${start + 1}`, type: 'delay', taps: taps(delay) }, own);
    });
    return this.add({ id: count > 1 ? id : 'delayed_u', type: 'concat' }, ...parts);
  }
}
