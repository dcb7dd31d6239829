// The effect of inputs whose future is known, such as prices or holidays: a weighted sum of their latest values.
import { range } from '../../collections.ts';
import { Moments } from '../../results/least-squares.ts';
import { costOfErrors } from './tune.ts';

export interface Effect {
  /** How many steps of each input it reads, the present one included. */
  taps: number;
  /** By tap, and by input within each. */
  weights: number[];
}

const MOST_TAPS = 4;
const ROWS_FOR_A_WEIGHT = 10;

function tapped(inputs: Float64Array[], taps: number): Float64Array[] {
  return range(taps).flatMap((tap) => inputs.map((input) => input.map((_, step) => input[step - tap] ?? 0)));
}

function less(values: Float64Array, terms: Float64Array[], weights: ArrayLike<number>): Float64Array {
  return values.map((value, step) => terms.reduce((left, term, at) => left - weights[at] * term[step], value));
}

export function withoutEffect(values: Float64Array, inputs: Float64Array[], effect?: Effect): Float64Array {
  return effect ? less(values, tapped(inputs, effect.taps), effect.weights) : values;
}

/**
 * Least squares on what is surprising in the target and in each input, so that a shared trend or season does not pass
 * for an effect. `surprisesOf` must be linear, and gives one-step errors.
 */
export function fitEffect(
  values: Float64Array,
  inputs: Float64Array[],
  surprisesOf: (series: Float64Array) => Float64Array,
): Effect {
  const target = surprisesOf(values);
  const terms = [target.map(() => 1), ...tapped(inputs, MOST_TAPS).map(surprisesOf)];
  const moments = new Moments(terms.length + 1);
  for (const [step, value] of target.entries()) moments.add(Float64Array.of(...terms.map((term) => term[step]), value));
  const fits = range(MOST_TAPS)
    .map((index) => index + 1)
    .filter((taps) => taps === 1 || ROWS_FOR_A_WEIGHT * taps * inputs.length <= target.length)
    .map((taps) => {
      const count = 1 + taps * inputs.length;
      const [weights] = moments.regress([terms.length], range(count));
      const cost = costOfErrors(less(target, terms.slice(0, count), weights), 0) + count * Math.log(target.length);
      return { effect: { taps, weights: Array.from(weights.subarray(1)) }, cost };
    });
  return fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best)).effect;
}
