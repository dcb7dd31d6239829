// Files of labelled sequences are often sorted by class, so their last rows are no fair sample. This draws one.
import { groupBy, range } from '../collections.ts';
import { type Graph, nodesOfType } from '../project/schema.ts';
import { Random } from '../random.ts';
import type { Series } from './series.ts';

/** Not the training seed: changing that would move sequences that a model has learned into its test set. */
const SEED = 1;

/** Both keep the order of the file. */
export interface Draw {
  taken: Series[];
  left: Series[];
}

/** The class of each sequence, or undefined if the labels belong to single steps. */
export function sequenceLabels(graph: Pick<Graph, 'nodes'>, sequences: Series[]): number[] | undefined {
  const output = nodesOfType(graph, 'output').find(({ classes }) => classes);
  if (!output) return undefined;
  const columns = sequences.map(({ columns }) => columns.get(output.columns[0]) ?? new Float64Array());
  const labels = columns.map((values) => values.findLast((value) => !Number.isNaN(value)) ?? -1);
  const isSteady = (values: Float64Array, index: number): boolean =>
    values.every((value) => value === labels[index] || Number.isNaN(value));
  return output.scored === 'last' || columns.every(isSteady) ? labels : undefined;
}

/** Takes `share` of each class at random, but never the last sequence of a class. */
export function drawByClass(sequences: Series[], labels: number[], share: number, purpose: string): Draw {
  const random = new Random(SEED, purpose);
  const taken = new Set<number>();
  let seen = 0;
  for (const members of groupBy(range(sequences.length), (index) => labels[index]).values()) {
    // Rounding the running total lets many small classes add up to the share.
    seen += members.length;
    const due = Math.max(Math.round(share * seen), share > 0 ? 1 : 0);
    for (let count = Math.min(due - taken.size, members.length - 1); count > 0; count--) {
      taken.add(members.splice(random.below(members.length), 1)[0]);
    }
  }
  return {
    taken: sequences.filter((_, index) => taken.has(index)),
    left: sequences.filter((_, index) => !taken.has(index)),
  };
}
