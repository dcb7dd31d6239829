// Fits and scores sketches of one structure. It compiles the structure once, however many folds and starts there are.
import type { Backend } from '../../backends/backend.ts';
import { range, required, sum } from '../../collections.ts';
import { sliceSeries } from '../../data/series.ts';
import { Network } from '../../model/network.ts';
import { simulate } from '../../model/simulate.ts';
import { flattenWeights, nestWeights } from '../../model/weights.ts';
import type { Project, Weights } from '../../project/schema.ts';
import { FreeRun, type Sample, WINDOWS_AT_ONCE } from '../../training/marquardt/free-run.ts';
import { fitFreeRun } from '../../training/marquardt/marquardt.ts';
import type { Problem } from '../problem.ts';
import { type Fit, unfitted } from './growth.ts';
import { projectOf } from './projects.ts';
import {
  pieces,
  type Recording,
  recordingOf,
  rowsIn,
  type Span,
  type Timing,
  thinned,
  windowsOf,
} from './recording.ts';
import type { Sketch } from './sketch.ts';
import { answerToHolds, runsAway } from './stress.ts';
import { isIntegral, type Structure } from './structures.ts';

/** What one fit may spend. */
export interface Budget {
  rounds: number;
  /** Rows of the record that it looks at. */
  rows: number;
  /** Random starts, of which the best after a few rounds goes on. */
  tries?: number;
  /** Multiplications. */
  work: number;
}

/** A short record is cut into windows in several ways, which shows the model more warm-ups. */
const ROWS_WORTH_REPEATING = 5000;
const MOST_CUTS = 3;
const RESTRAINT = 3;
const JUDGED = { rows: 16_000, horizon: 2000 };

export function rootMeanSquare(errors: ArrayLike<number>): number {
  let squares = 0;
  for (let at = 0; at < errors.length; at++) squares += errors[at] ** 2;
  return Math.sqrt(squares / errors.length);
}

/** The mean over the outputs of each one's RMSE, in the model's units. Infinite for a run that has diverged. */
export function meanError(errors: ArrayLike<number>[]): number {
  const measured = errors.filter(({ length }) => length > 0);
  const error = sum(measured.map(rootMeanSquare)) / measured.length;
  return Number.isNaN(error) ? Number.POSITIVE_INFINITY : error;
}

export class Fitter {
  /** The multiplications of all its fits so far. */
  work = 0;
  private readonly problem: Problem;
  private readonly timing: Timing;
  private readonly structure: Structure;
  private readonly recording: Recording;
  private readonly network: Network;
  private readonly run: FreeRun;
  private prior: Omit<Fit, 'weights'>;

  constructor(problem: Problem, timing: Timing, structure: Structure, sketch: Sketch, backend: Backend) {
    this.problem = problem;
    this.timing = timing;
    this.structure = structure;
    this.recording = recordingOf(problem);
    this.network = new Network(projectOf(problem, timing, sketch), backend);
    this.run = new FreeRun(this.network);
    this.prior = unfitted(sketch);
  }

  get fit(): Fit {
    return { ...this.prior, weights: nestWeights(this.network.program.parameters, this.network.weights) };
  }

  set fit({ weights, ...prior }: Fit) {
    this.network.weights.set(this.flat(weights));
    this.prior = prior;
  }

  /** Goes on from the present fit. True if it converged. */
  improve(spans: Span[], { rounds, rows, work }: Budget, isNear = false): boolean {
    const cuts = Math.max(1, Math.min(MOST_CUTS, Math.round(ROWS_WORTH_REPEATING / rowsIn(spans))));
    const prior = {
      centre: this.flat(this.prior.centres),
      spread: this.flat(this.prior.spreads),
      strength: RESTRAINT * cuts * (this.structure.restraint ?? 1),
    };
    const result = fitFreeRun(this.run, this.sample(spans, rows, cuts), { prior, rounds, work, isNear });
    this.work += result.work;
    return result.hasConverged;
  }

  /** Over training windows. */
  trainingError(spans: Span[], rows: number): number {
    return meanError(this.run.errors(this.sample(spans, rows, 1)));
  }

  /** For each output, the errors of long free runs. Every structure is judged on the same steps. */
  errors(spans: Span[]): number[][] {
    return this.run.errors(this.longRuns(spans, JUDGED.rows));
  }

  runsAway(): boolean {
    return runsAway(this.problem, this.network, this.timing.warmup, isIntegral(this.structure));
  }

  answerToHolds(): Float32Array {
    return answerToHolds(this.problem, this.network, this.timing.warmup);
  }

  /** What a node emits over training windows once it has settled, `[step][unit]` for each. */
  trace(node: string, spans: Span[], rows: number): Float32Array[] {
    const { warmup, horizon } = this.timing;
    const series = windowsOf(this.recording, thinned(pieces(spans, horizon), rows), warmup).map((window) =>
      sliceSeries(window.series, window.from, window.from + window.length),
    );
    const runs = simulate(this.network, series, { warmup, record: [node] });
    return runs
      .map(({ signals }) => required(signals.get(node), node))
      .map(({ width, values }) => values.subarray(Math.floor(0.8 * warmup) * width));
  }

  toProject(): Project {
    return this.network.toProject();
  }

  dispose(): void {
    this.run.dispose();
  }

  private flat(named: Weights): Float32Array {
    return flattenWeights(this.network.program.parameters, named, 0);
  }

  private longRuns(spans: Span[], rows: number): Sample {
    const { warmup, horizon } = this.timing;
    const runs = thinned(pieces(spans, Math.max(JUDGED.horizon, horizon)), rows);
    return this.run.sample(windowsOf(this.recording, runs, warmup), warmup);
  }

  private sample(spans: Span[], rows: number, cuts: number): Sample {
    const { warmup, horizon } = this.timing;
    const all = thinned(
      range(cuts).flatMap((cut) => pieces(spans, horizon, cut / cuts)),
      rows,
    );
    // Each group takes its windows from all over the record, since the curvature is estimated from a few groups.
    const groups = Math.ceil(all.length / WINDOWS_AT_ONCE);
    const dealt = range(groups).flatMap((group) => all.filter((_, index) => index % groups === group));
    return this.run.sample(windowsOf(this.recording, dealt, warmup), warmup, warmup + horizon);
  }
}
