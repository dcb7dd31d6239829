// Builds a project from layers that follow one another, whichever tool they came from.
import { range } from '../collections.ts';
import { plural, UnrollError } from '../errors.ts';
import { loadProject } from '../files/load.ts';
import { compile } from '../graph/compile.ts';
import { LIMITS } from '../limits.ts';
import { flattenWeights, nestWeights } from '../model/weights.ts';
import {
  type Edge,
  FORMAT_VERSION,
  type GraphNode,
  type NodeOf,
  type Project,
  type Weights,
} from '../project/schema.ts';
import type { ImportOptions } from './options.ts';

export function transposed(matrix: number[][]): number[][] {
  return matrix[0].map((_, column) => matrix.map((row) => row[column]));
}

function columnNames(side: string, stem: string, count: number, given?: string[]): string[] {
  if (!given) return count === 1 ? [stem] : range(count).map((index) => `${stem}${index + 1}`);
  if (given.length === count && new Set(given).size === count && !given.includes('')) return given;
  throw new UnrollError(`The model has ${plural(count, side)}, so give ${plural(count, `different ${side} name`)}.`);
}

function numbered(count: number): string[] {
  return range(count).map(String);
}

export class Chain {
  /** The node that the next one follows, and how many values it emits. */
  last = 'x';
  width = 0;
  /** Equations that the catalogue lacks. */
  readonly cells: Record<string, string> = {};
  private readonly nodes: GraphNode[] = [];
  private readonly edges: Edge[] = [];
  private readonly weights: Weights = {};
  private readonly options: ImportOptions;

  constructor(options: ImportOptions) {
    this.options = options;
  }

  startWithNumbers(count: number): void {
    this.checkInputs(count, 'input');
    this.add({ id: 'x', type: 'input', columns: columnNames('input', 'x', count, this.options.inputs) }, count, {}, []);
  }

  /** Looking up a token's row is the same as multiplying its one-hot vector by the table. */
  startWithEmbedding(table: number[][]): void {
    this.checkInputs(table.length, 'token');
    const columns = columnNames('input', 'token', 1, this.options.inputs);
    this.add({ id: 'x', type: 'input', columns, classes: numbered(table.length) }, table.length, {}, []);
    const size = table[0].length;
    this.add({ id: 'embedding', type: 'dense', size, bias: false }, size, { W: transposed(table) });
  }

  /** Returns the node's id, which gets a number if it is taken. */
  add(node: GraphNode, width: number, weights: Weights = {}, sources = [this.last]): string {
    if (this.nodes.length >= LIMITS.nodes)
      throw new UnrollError(`It needs more than the limit of ${LIMITS.nodes} nodes.`);
    let { id } = node;
    for (let copy = 2; this.nodes.some((other) => other.id === id); copy++) id = `${node.id}${copy}`;
    this.nodes.push({ ...node, id });
    this.edges.push(...sources.map((from) => ({ from, to: id })));
    for (const [name, weight] of Object.entries(weights)) this.weights[`${id}.${name}`] = weight;
    [this.last, this.width] = [id, width];
    return id;
  }

  /** With `isClasses`, the output node turns the last layer's scores into probabilities. */
  finish({ isClasses = false, scored }: { isClasses?: boolean; scored?: NodeOf<'output'>['scored'] } = {}): Project {
    const { nodes, edges, cells, width, options } = this;
    const columns = columnNames('output', 'y', isClasses ? 1 : width, options.outputs);
    this.add(
      { id: 'y', type: 'output', columns, ...(isClasses && { classes: numbered(width) }), ...(scored && { scored }) },
      width,
    );
    const project = loadProject({
      format: 'unroll',
      version: FORMAT_VERSION,
      name: options.name,
      nodes,
      edges,
      ...(Object.keys(cells).length > 0 && { cells }),
      // The weights were learned on the data as it is, so not even a new read-out may bring scaling with it.
      training: { scale: false },
    });
    const { parameters } = compile(project);
    return { ...project, weights: nestWeights(parameters, flattenWeights(parameters, this.weights, 0)) };
  }

  private checkInputs(count: number, noun: string): void {
    if (count <= LIMITS.size) return;
    throw new UnrollError(`It takes ${plural(count, noun)}, and the limit is ${LIMITS.size.toLocaleString('en')}.`);
  }
}
