// One model's part of a graph, with the weights that it starts from and how far each may stray.
import { range } from '../../collections.ts';
import type { Matrix } from '../../matrices.ts';
import type { Edge, GraphNode, NodeOf, Project, Weights } from '../../project/schema.ts';
import { type Feed, runsOf } from './feeds.ts';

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

export interface Column {
  source: string;
  unit: string;
}

export class Sketch {
  readonly nodes: GraphNode[] = [];
  readonly edges: Edge[] = [];
  readonly groups: NonNullable<Project['groups']> = [];
  readonly weights: Weights = {};
  readonly spreads: Weights = {};
  /** What each column of each matrix multiplies, in terms that hold from one structure to another. */
  readonly columns: Record<string, Column[]> = {};
  /** The node that gives the feeds, and its units. */
  private feeding?: { id: string; units: string[] };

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
    this.columns[`${id}.W`] = wires.flatMap(({ from, start }) => this.columnsFor(from, start[0].length));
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

  columnsFor(from: string, width: number): Column[] {
    const { feeding } = this;
    if (from === feeding?.id) return feeding.units.map((unit) => ({ source: INPUT, unit }));
    return range(width).map((unit) => ({ source: from, unit: String(unit) }));
  }

  /** `count` consecutive values of each feed, lag by lag. */
  fed(feeds: Feed[], inputs: number, count = 1): string {
    const units = range(count).flatMap((lag) => feeds.map(({ input, delay }) => [input, delay, lag].join()));
    this.feeding = { id: this.addFeeds(feeds, inputs, count), units };
    return this.feeding.id;
  }

  private addFeeds(feeds: Feed[], inputs: number, count: number): string {
    const runs = runsOf(feeds);
    const delayed = (id: string, from: string, delay: number, length = 1): string =>
      delay + length > 1 ? this.add({ id, type: 'delay', taps: range(length).map((lag) => delay + lag) }, from) : from;
    const cut = ({ start, end }: (typeof runs)[0]): string => {
      const id = end - start === inputs ? INPUT : end - start === 1 ? `u${end}` : `u${start + 1}_to_${end}`;
      return id === INPUT || this.nodes.some((node) => node.id === id)
        ? id
        : this.add({ id, type: 'slice', start, end }, INPUT);
    };
    if (runs.length === 1) return delayed(count > 1 ? 'past_u' : 'dead_time', cut(runs[0]), runs[0].delay, count);
    const first = this.nodes.length;
    const parts = runs.map((run) => {
      const from = cut(run);
      return delayed(`${from}_late_${run.delay}`, from, run.delay);
    });
    const joined = this.add({ id: 'chosen_u', type: 'concat' }, ...parts);
    this.groups.push({ name: 'Choice of inputs', nodes: this.nodes.slice(first).map(({ id }) => id), collapsed: true });
    return delayed('past_u', joined, 0, count);
  }
}
