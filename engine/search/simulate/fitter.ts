// Fits and scores sketches of one structure. It compiles the structure once, however many folds and starts there are.
import type { Backend } from '../../backends/backend.ts';
import { range, required, sum } from '../../collections.ts';
import { sliceSeries } from '../../data/series.ts';
import { Network } from '../../model/network.ts';
import { simulate } from '../../model/simulate.ts';
import { flattenWeights } from '../../model/weights.ts';
import type { Project } from '../../project/schema.ts';
import { FreeRun, type Sample, WINDOWS_AT_ONCE } from '../../training/marquardt/free-run.ts';
import { fitFreeRun } from '../../training/marquardt/marquardt.ts';
import type { Problem } from '../problem.ts';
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
const ROWS_WORTH_REPEATING = 1500;
const MOST_CUTS = 3;
const RESTRAINT = 3;
/** Inputs are enlarged by this factor, and a model whose error then passes so many deviations has run away. */
const STRESS = { factor: 1.3, error: 5 };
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
  private readonly run: FreeRun;
  private readonly network: Network;
  private readonly recording: Recording;
  private readonly timing: Timing;

  constructor(problem: Problem, timing: Timing, sketch: Sketch, backend: Backend) {
    this.network = new Network(projectOf(problem, timing, sketch), backend);
    this.run = new FreeRun(this.network);
    this.recording = recordingOf(problem);
    this.timing = timing;
  }

  get weights(): number[] {
    return Array.from(this.network.weights);
  }

  set weights(weights: ArrayLike<number>) {
    this.network.weights.set(weights);
  }

  start(sketch: Sketch): void {
    this.weights = flattenWeights(this.network.program.parameters, sketch.weights, 0);
  }

  /** Goes on from the present weights. The sketch says what they are expected to be. True if it converged. */
  fit(sketch: Sketch, spans: Span[], { rounds, rows, work }: Budget, isNear = false): boolean {
    const [centre, spread] = [sketch.weights, sketch.spreads].map((named) =>
      flattenWeights(this.network.program.parameters, named, 0),
    );
    const overlap = Math.max(1, Math.min(MOST_CUTS, Math.round(ROWS_WORTH_REPEATING / rowsIn(spans))));
    const sample = this.sample(spans, rows, overlap);
    const prior = { centre, spread, strength: RESTRAINT * overlap * sketch.restraint };
    return fitFreeRun(this.run, sample, { prior, rounds, work, isNear });
  }

  /** Over training windows. */
  trainingError(spans: Span[], rows: number): number {
    return meanError(this.run.errors(this.sample(spans, rows, 1)));
  }

  /** For each output, the errors of long free runs. Every structure is judged on the same steps. */
  errors(spans: Span[]): number[][] {
    return this.run.errors(this.longRuns(spans, JUDGED.rows));
  }

  runsAway(spans: Span[]): boolean {
    const sample = this.longRuns(spans, JUDGED.rows / 2);
    for (const [index, { role }] of this.network.program.streams.entries()) {
      if (role !== 'input') continue;
      for (const { batch } of sample.groups)
        batch.streams[index].set(batch.streams[index].map((value) => STRESS.factor * value));
    }
    return meanError(this.run.errors(sample)) > STRESS.error;
  }

  /** What a node emits over training windows, `[step][unit]` for each. */
  trace(node: string, spans: Span[], rows: number): Float32Array[] {
    const { warmup, horizon } = this.timing;
    const series = windowsOf(this.recording, thinned(pieces(spans, horizon), rows), warmup).map((window) =>
      sliceSeries(window.series, window.from, window.from + window.length),
    );
    const runs = simulate(this.network, series, { warmup, record: [node] });
    return runs.map(({ signals }) => required(signals.get(node), node).values);
  }

  toProject(): Project {
    return this.network.toProject();
  }

  dispose(): void {
    this.run.dispose();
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
