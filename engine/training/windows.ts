import type { Series } from '../data/series.ts';
import type { Window } from '../model/batch.ts';
import type { Random } from '../random.ts';

/** Draws windows from the training data, with every possible starting point equally likely. */
export class WindowSampler {
  /** Steps in a window: as asked, unless every sequence is shorter. */
  readonly steps: number;
  private readonly series: Series[];
  /** How many starting points there are up to and including each series. */
  private readonly cumulative: number[] = [];

  constructor(series: Series[], window: number) {
    this.series = series;
    this.steps = Math.min(
      window,
      series.reduce((longest, { length }) => Math.max(longest, length), 0),
    );
    for (const { length } of series)
      this.cumulative.push((this.cumulative.at(-1) ?? 0) + Math.max(1, length - this.steps + 1));
  }

  draw(count: number, random: Random): Window[] {
    return Array.from({ length: count }, () => this.windowAt(random.below(this.starts)));
  }

  /** Windows at even distances, from the first possible start to the last. */
  spread(count: number): Window[] {
    const last = this.starts - 1;
    return Array.from({ length: count }, (_, index) =>
      this.windowAt(Math.round((last * index) / Math.max(1, count - 1))),
    );
  }

  get starts(): number {
    return this.cumulative[this.cumulative.length - 1];
  }

  /** The window that follows on from this one; at the end of its series, the beginning of a series drawn at random. */
  after({ series, from, length, elapsed }: Window, random: Random): Window {
    const start = from + length;
    if (start < series.length) {
      return { series, from: start, length: Math.min(this.steps, series.length - start), elapsed: elapsed + length };
    }
    return { ...this.windowAt(random.below(this.starts)), from: 0 };
  }

  private windowAt(position: number): Window {
    let [low, high] = [0, this.series.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.cumulative[middle] > position) high = middle;
      else low = middle + 1;
    }
    const series = this.series[low];
    const from = position - (low > 0 ? this.cumulative[low - 1] : 0);
    return { series, from, length: Math.min(this.steps, series.length), elapsed: 0 };
  }
}
