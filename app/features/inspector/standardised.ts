// Says why a number on a wire differs from the same one in the plots.
import type { Scale } from '../../../engine/project/schema.ts';
import { formatNumber } from '../../ui/format.ts';

/** Such as `(u − 2.9) ÷ 0.7`. Undefined for a column that the model takes as it is. */
export function standardising({ column, mean, deviation }: Scale): string | undefined {
  if (mean === 0 && deviation === 1) return undefined;
  return `(${column} ${mean < 0 ? '+' : '−'} ${formatNumber(Math.abs(mean))}) ÷ ${formatNumber(deviation)}`;
}
