import { range } from '../../../engine/collections.ts';

const MOST_TICKS = 10;

/** Round timesteps among the `length` that begin at `from`. */
export function ticksOf(from: number, length: number): number[] {
  const decade = 10 ** Math.max(0, Math.floor(Math.log10(length / MOST_TICKS)));
  const gap = decade * ([1, 2, 5].find((factor) => length / (factor * decade) <= MOST_TICKS) ?? 10);
  const first = Math.ceil(from / gap) * gap;
  return range(Math.ceil((from + length - first) / gap)).map((index) => first + index * gap);
}
