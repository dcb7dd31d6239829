// Fixed points: the states that one step leaves as they are, while the input is held. They are searched for from many
// starting states, so one that lies far from all of those can be missed.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { range } from '../../collections.ts';
import { Random } from '../../random.ts';
import { addScaled, dot } from '../../vectors.ts';
import { allFinite, modesOf } from './eigenvalues.ts';
import { type Mode, type Stability, stabilityOf } from './modes.ts';
import type { Step } from './step.ts';

export interface FixedPoint {
  state: Float64Array;
  /** In the model's units. */
  outputs: Float64Array;
  modes: Mode[];
  stability: Stability;
}

/** A state is fixed if a step moves it less than this, and two are the same if they are closer than that. */
const AT_REST = 1e-10;
const SAME = 1e-3;
/** A state beyond this has run away. Far enough out, rounding would make any slow drift look like rest. */
const FARTHEST = 1e5;
const SETTLING_STEPS = 60;
const MOST_ITERATIONS = 40;
/** Roughly the multiplications that one iteration from every start may take. It keeps a search to a few seconds. */
const WORK = 2e7;
const ORDER: Stability[] = ['stable', 'marginal', 'saddle', 'unstable'];

/** `visited` are states that the model has been in. `cost` is the number of its weights. Stable points come first. */
export function findFixedPoints(step: Step, input: Float64Array, visited: Float64Array[], cost: number): FixedPoint[] {
  const random = new Random(1);
  const pick = (states: Float64Array[]): Float64Array => states[random.below(states.length)];
  const tries = Math.round(Math.max(3, Math.min(64, WORK / (step.size ** 3 + step.size * cost))));
  const found: FixedPoint[] = [];
  const searchFrom = (start: Float64Array): void => {
    const state = solve(step, input, start, found);
    if (!state) return;
    const slopes = step.slopes({ state, input }).next;
    if (!allFinite(slopes)) return;
    const modes = modesOf(slopes);
    found.push({ state, outputs: step.take({ state, input }).outputs, modes, stability: stabilityOf(modes) });
  };

  // Running on leads to the stable points. Mixing visited states, number by number, reaches some that the run missed.
  for (const index of range(tries)) {
    searchFrom(settle(step, input, visited[Math.floor((index * visited.length) / tries)]));
    const mixed = visited[0].map((_, at) => pick(visited)[at]);
    searchFrom(settle(step, input, mixed));
    searchFrom(mixed);
  }
  // The other kinds mostly lie between those.
  for (const _ of range(2 * tries)) {
    const ends = found.length > 1 ? found.map(({ state }) => state) : visited;
    const [first, second] = [pick(ends), pick(ends)];
    searchFrom(first.map((value, at) => (value + second[at]) / 2));
  }
  return found.sort((a, b) => ORDER.indexOf(a.stability) - ORDER.indexOf(b.stability) || a.outputs[0] - b.outputs[0]);
}

function settle(step: Step, input: Float64Array, start: Float64Array): Float64Array {
  return range(SETTLING_STEPS).reduce((state) => step.take({ state, input }).next, start);
}

function distance(a: Float64Array, b: Float64Array): number {
  const difference = addScaled(a.slice(), -1, b);
  return Math.sqrt(dot(difference, difference));
}

/**
 * Shrinks the distance that a step moves the state, by the method of Levenberg and Marquardt. Unlike running on, this
 * also leads to points that repel. Undefined if it gets stuck, or comes to a point that is known.
 */
function solve(step: Step, input: Float64Array, start: Float64Array, known: FixedPoint[]): Float64Array | undefined {
  const movement = (state: Float64Array): Float64Array => addScaled(step.take({ state, input }).next, -1, state);
  let [state, moved, damping] = [start, movement(start), 1e-3];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const error = dot(moved, moved);
    if (!Number.isFinite(error) || state.some((value) => Math.abs(value) > FARTHEST)) return undefined;
    if (known.some((point) => distance(point.state, state) < SAME)) return undefined;
    if (error < AT_REST ** 2) return state;

    const rows = step.slopes({ state, input }).next.map((row) => row.subarray(0, step.size));
    const slopes = new Matrix(rows).sub(Matrix.eye(step.size));
    const curvature = slopes.transpose().mmul(slopes);
    const gradient = slopes.transpose().mmul(Matrix.columnVector(moved));
    for (; ; damping *= 10) {
      if (damping > 1e3) return undefined;
      const damped = new CholeskyDecomposition(Matrix.eye(step.size, step.size, damping).add(curvature));
      if (!damped.isPositiveDefinite()) continue;
      const tried = addScaled(state.slice(), -1, Float64Array.from(damped.solve(gradient).getColumn(0)));
      const after = movement(tried);
      if (!(dot(after, after) < error)) continue;
      [state, moved, damping] = [tried, after, Math.max(damping / 30, 1e-16)];
      break;
    }
  }
  return undefined;
}
