// How far simulations are from what was measured.
import type { Series } from '../data/series.ts';
import type { Port } from './ports.ts';
import type { Simulation } from './simulate.ts';

export interface ColumnScore {
  node: string;
  column: string;
  /** Steps that were measured and lie past the warm-up. */
  count: number;
  /** Mean squared error in the data's units; for classes, mean cross-entropy. */
  error: number;
  /** The same in the model's units, which is what training lowers. */
  loss: number;
}

/** A score for each output column that has anything to be scored on. */
export function scoreColumns(ports: Port[], data: Series[], simulations: Simulation[], warmup: number): ColumnScore[] {
  return ports.flatMap(({ node, width, scales, classes, scoresLastOnly }) =>
    scales.flatMap(({ column, deviation }, unit) => {
      let [total, count] = [0, 0];
      for (const [index, { columns, length }] of data.entries()) {
        const measured = columns.get(column);
        const predicted = simulations[index].outputs.get(node)?.values;
        for (
          let step = Math.max(warmup, scoresLastOnly ? length - 1 : 0);
          measured && predicted && step < length;
          step++
        ) {
          if (Number.isNaN(measured[step])) continue;
          if (classes) total -= Math.log(Math.max(predicted[step * width + measured[step]], Number.MIN_VALUE));
          else total += (predicted[step * width + unit] - measured[step]) ** 2;
          count++;
        }
      }
      return count === 0 ? [] : [{ node, column, count, error: total / count, loss: total / count / deviation ** 2 }];
    }),
  );
}

/** The mean over steps and columns. NaN when nothing was scored. */
export function pooled(scores: ColumnScore[], measure: 'error' | 'loss'): number {
  let [total, count] = [0, 0];
  for (const score of scores) {
    total += score[measure] * score.count;
    count += score.count;
  }
  return total / count;
}
