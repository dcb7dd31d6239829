// What a model reads. An input is fed in once for each of its dead times, and not at all if it has no effect.
import { range } from '../../collections.ts';

export interface Feed {
  /** Its place among the problem's inputs. */
  input: number;
  delay: number;
}

export function everyInput(inputs: number, delay = 0): Feed[] {
  return range(inputs).map((input) => ({ input, delay }));
}

export function longestDelay(feeds: Feed[]): number {
  return Math.max(0, ...feeds.map(({ delay }) => delay));
}

export function isSame(first: Feed, second: Feed): boolean {
  return first.input === second.input && first.delay === second.delay;
}

/** With each delay shortened by so many steps. Feeds that come to be the same are kept once. */
export function earlier(feeds: Feed[], steps: (delay: number) => number): Feed[] {
  const moved = feeds.map(({ input, delay }) => ({ input, delay: Math.max(0, delay - steps(delay)) }));
  return moved.filter((feed, index) => moved.findIndex((other) => isSame(feed, other)) === index);
}

/** Neighbouring inputs with one delay can be cut out together, from `start` up to `end`. */
export function runsOf(feeds: Feed[]): { start: number; end: number; delay: number }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const { input, delay } of feeds) {
    const last = runs.at(-1);
    if (last?.end === input && last.delay === delay) last.end++;
    else runs.push({ start: input, end: input + 1, delay });
  }
  return runs;
}
