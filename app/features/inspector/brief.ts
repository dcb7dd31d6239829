import { formatNumber } from '../../ui/format.ts';

/** A number in about five characters, where there is room for no more. */
export function brief(value: number): string {
  return (Math.abs(value) < 10 ? value.toFixed(2) : formatNumber(value, 2)).replace('-', '−');
}
