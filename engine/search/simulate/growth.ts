// Lets a larger structure begin where a fitted one ended. What is added has no effect at first, so nothing is lost.
import type { Matrix } from '../../matrices.ts';
import type { Weights } from '../../project/schema.ts';
import type { Sketch } from './sketch.ts';

/** How far a fit has come, what each weight was expected to be, and how far it may stray from that. */
export interface Fit {
  weights: Weights;
  centres: Weights;
  spreads: Weights;
}

export function unfitted({ weights, spreads }: Sketch): Fit {
  return { weights, centres: weights, spreads };
}

/** `fit` belongs to the sketch `small`. New units keep the start that `large` gives them, and old ones ignore them. */
export function grown(fit: Fit, small: Sketch, large: Sketch): Fit {
  const result: Fit = { weights: {}, centres: {}, spreads: {} };
  for (const part of ['weights', 'centres', 'spreads'] as const) {
    for (const [name, fresh] of Object.entries(unfitted(large)[part]) as [string, Matrix | number[]][]) {
      const old = fit[part][name] as Matrix | number[];
      if (!Array.isArray(fresh[0])) {
        result[part][name] = fresh.map((value, unit) => old[unit] ?? value) as number[];
        continue;
      }
      const before = small.columns[name];
      const places = large.columns[name].map(({ source, unit }) => {
        const same = before.findIndex((column) => column.source === source && column.unit === unit);
        // A wire's new columns may stray as far as its old ones.
        return same < 0 && part === 'spreads' ? before.findIndex((column) => column.source === source) : same;
      });
      result[part][name] = (fresh as Matrix).map((row, unit) => {
        const known = (old as Matrix).at(unit);
        return known ? row.map((value, at) => known[places[at]] ?? (part === 'spreads' ? value : 0)) : row;
      });
    }
  }
  return result;
}
