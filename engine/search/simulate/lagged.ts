// Linear regressions among past and future values of the inputs and outputs, which give the fits their starting points.
import { range } from '../../collections.ts';
import { Cholesky } from '../../matrices.ts';
import { Gram } from '../../training/marquardt/gram.ts';
import type { Feed } from './feeds.ts';
import { pieces, type Recording, type Span, thinned } from './recording.ts';

/** A column's value `lag` steps ago. A negative lag looks ahead. */
export interface Term {
  of: 'inputs' | 'outputs';
  column: number;
  lag: number;
}

const MOST_ROWS = 6000;
const PIECE = 500;
/** Keeps the coefficients of noise-free or repeated columns in bounds. */
const RIDGE = 1e-9;

export function termsOf(of: Term['of'], columns: number, lagsOf: (column: number) => number[]): Term[] {
  return range(columns).flatMap((column) => lagsOf(column).map((lag) => ({ of, column, lag })));
}

/** Each feed at these lags, counted from its delay. */
export function fedTerms(feeds: Feed[], lags: number[]): Term[] {
  return feeds.flatMap(({ input, delay }) =>
    lags.map((lag): Term => ({ of: 'inputs', column: input, lag: delay + lag })),
  );
}

/** Visits a bounded sample of the spans' steps, except those at which a term is unknown. `row` is reused. */
export function forEachRow(
  { signals }: Recording,
  spans: Span[],
  terms: Term[],
  visit: (row: Float64Array) => void,
): void {
  const lags = Int32Array.from(terms, ({ lag }) => lag);
  const [ahead, back] = [Math.max(0, -Math.min(...lags)), Math.max(...lags)];
  const row = new Float64Array(terms.length);
  const usable = spans
    .map(({ signal, from, to }) => ({ signal, from: Math.max(from, back), to: to - ahead }))
    .filter(({ from, to }) => from < to);
  for (const { signal, from, to } of thinned(pieces(usable, PIECE), MOST_ROWS)) {
    const sources = terms.map(({ of, column }) => signals[signal][of][column]);
    for (let step = from; step < to; step++) {
      let total = 0;
      for (let index = 0; index < row.length; index++) {
        row[index] = sources[index][step - lags[index]];
        total += row[index];
      }
      if (!Number.isNaN(total)) visit(row);
    }
  }
}

/** The mean product of every pair of variables. One more variable, `constant`, is always 1. */
export class Products {
  readonly rows: number;
  readonly constant: number;
  private readonly means: Float64Array;

  constructor(size: number, forEach: (visit: (row: ArrayLike<number>) => void) => void) {
    const gram = new Gram(size + 1);
    forEach((row) => {
      const at = gram.nextRow();
      gram.numbers.set(row, at);
      gram.numbers[at + size] = 1;
    });
    const sums = gram.sums();
    this.constant = size;
    this.rows = sums(size, size);
    this.means = new Float64Array((size + 1) ** 2);
    for (let i = 0, at = 0; i <= size; i++)
      for (let j = 0; j <= size; j++) this.means[at++] = sums(i, j) / (this.rows || 1);
    gram.dispose();
  }

  static of(recording: Recording, spans: Span[], terms: Term[]): Products {
    return new Products(terms.length, (visit) => forEachRow(recording, spans, terms, visit));
  }

  at(first: number, second: number): number {
    return this.means[first * (this.constant + 1) + second];
  }

  /** For each target, the least-squares coefficients of the regressors and then of the constant. */
  regress(targets: number[], regressors: number[], ridge = 0): number[][] {
    const all = [...regressors, this.constant];
    const factor = new Cholesky(all.length, (i, j) => this.at(all[i], all[j]) + (i === j ? RIDGE + ridge : 0));
    return targets.map((target) => Array.from(factor.solve(all.map((regressor) => this.at(regressor, target)))));
  }

  /** The mean products of what the regressors leave unexplained of the targets. */
  unexplained(targets: number[], regressors: number[], ridge = 0): number[][] {
    const all = [...regressors, this.constant];
    return this.regress(targets, regressors, ridge).map((coefficients, row) =>
      targets.map((other) =>
        all.reduce((left, one, at) => left - coefficients[at] * this.at(one, other), this.at(targets[row], other)),
      ),
    );
  }
}
