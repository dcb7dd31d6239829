// L-BFGS: estimates the curvature from recent steps, and searches along each direction for a step that meets the
// strong Wolfe conditions (Nocedal and Wright, Numerical Optimization, algorithms 7.4, 3.5 and 3.6).
import type { Work } from '../model/work.ts';
import { addScaled, dot } from '../vectors.ts';

type Vector = Float64Array;

export interface Point {
  position: Vector;
  value: number;
  gradient: Vector;
}

/** It may round the position, and returns the one that it really used. */
export type Objective = (position: Vector) => Work<Point>;

const HISTORY = 50;
/** The history may hold this many numbers, so a large model remembers fewer steps. */
const HISTORY_NUMBERS = 2 ** 24;
const SUFFICIENT_DECREASE = 1e-4;
const CURVATURE = 0.9;
const MOST_TRIALS = 20;

export class Lbfgs {
  current: Point;
  private readonly objective: Objective;
  private history: { step: Vector; change: Vector; curvature: number }[] = [];

  constructor(objective: Objective, start: Point) {
    this.objective = objective;
    this.current = start;
  }

  /** One iteration. False if not even steepest descent finds a lower point, which means that it has converged. */
  *iterate(): Work<boolean> {
    const next = yield* this.search(this.direction());
    if (!next) {
      const canRetry = this.history.length > 0;
      this.history = [];
      return canRetry && (yield* this.iterate());
    }
    const step = addScaled(next.position.slice(), -1, this.current.position);
    const change = addScaled(next.gradient.slice(), -1, this.current.gradient);
    const curvature = dot(step, change);
    if (curvature > 0) this.history.push({ step, change, curvature });
    if (this.history.length > Math.min(HISTORY, Math.ceil(HISTORY_NUMBERS / 2 / step.length))) this.history.shift();
    this.current = next;
    return true;
  }

  /** The two-loop recursion: the downhill gradient, times the estimated inverse Hessian. */
  private direction(): Vector {
    const direction = this.current.gradient.map((slope) => -slope);
    const newest = this.history.at(-1);
    if (!newest) {
      const scale = Math.min(1, 0.1 / Math.sqrt(dot(direction, direction)));
      return direction.map((value) => value * scale);
    }
    const shares = this.history.toReversed().map(({ step, change, curvature }) => {
      const share = dot(step, direction) / curvature;
      addScaled(direction, -share, change);
      return share;
    });
    const scale = newest.curvature / dot(newest.change, newest.change);
    const scaled = direction.map((value) => value * scale);
    for (const [index, { step, change, curvature }] of this.history.entries()) {
      addScaled(scaled, shares[shares.length - 1 - index] - dot(change, scaled) / curvature, step);
    }
    return scaled;
  }

  /** `low` is the best length so far. Once a `high` is known, a good length lies between the two. */
  private *search(direction: Vector): Work<Point | undefined> {
    const start = this.current;
    const initialSlope = dot(start.gradient, direction);
    if (!(initialSlope < 0)) return undefined;
    let low: Trial = { length: 0, point: start, slope: initialSlope };
    let high: Trial | undefined;
    for (let trials = 0, length = 1; trials < MOST_TRIALS; trials++) {
      const point = yield* this.objective(addScaled(start.position.slice(), length, direction));
      const trial = { length, point, slope: dot(point.gradient, direction) };
      const ceiling = Math.min(low.point.value, start.value + SUFFICIENT_DECREASE * length * initialSlope);
      if (!(point.value < ceiling && Number.isFinite(trial.slope))) high = trial;
      else if (Math.abs(trial.slope) <= -CURVATURE * initialSlope) return point;
      else {
        if (trial.slope * ((high?.length ?? Number.POSITIVE_INFINITY) - length) >= 0) high = low;
        low = trial;
      }
      length = high ? between(low, high) : 3 * length;
    }
    return low.length > 0 ? low.point : undefined;
  }
}

interface Trial {
  length: number;
  point: Point;
  slope: number;
}

/** The bottom of the parabola through two trials, kept away from both ends so that the bracket always shrinks. */
function between(low: Trial, high: Trial): number {
  const span = high.length - low.length;
  const fraction = (-low.slope * span) / (2 * (high.point.value - low.point.value - low.slope * span));
  return low.length + span * (fraction > 0.1 ? Math.min(fraction, 0.9) : 0.1);
}
