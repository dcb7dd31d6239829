import { sum } from '../collections.ts';
import type { Project } from '../project/schema.ts';

/** Frozen weights count too, as they do on the canvas. */
export function parametersOf({ weights = {} }: Project): number {
  return sum(Object.values(weights).map((weight) => [weight].flat(2).length));
}
