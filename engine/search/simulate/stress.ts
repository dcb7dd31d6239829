// A model can fit every training window and still run away, slowly or once its inputs are a little larger.
import { range, required } from '../../collections.ts';
import type { Series } from '../../data/series.ts';
import type { Network } from '../../model/network.ts';
import { simulate } from '../../model/simulate.ts';
import type { Problem } from '../problem.ts';
import { recordingOf } from './recording.ts';
import { OUTPUT } from './sketch.ts';

const REPEATS = 4;
const MOST_STEPS = 40_000;
const ENLARGED = 1.3;
/** In deviations, beyond the measured output's own peak. An integral may rightly wander much further. */
const ALLOWED = { usual: 10, integral: 1000 };

const HOLDS = { slowing: 3, enlarged: 1.2, mostSteps: 4500, samples: 300 };
/** In deviations. It keeps an answer that has run away finite. */
const FARTHEST = 100;

/** Plays the longest series as `playing` says: which row comes at each step, and how much it is enlarged. */
function replay(
  problem: Problem,
  lengthFor: (rows: number) => number,
  playing: (step: number, length: number) => [row: number, gain: number],
): Series {
  const { scaling, signals } = recordingOf(problem);
  const longest = signals
    .slice(0, problem.train.length)
    .map(({ series }) => series)
    .reduce((best, series) => (series.length > best.length ? series : best));
  const length = lengthFor(longest.length);
  const columns = scaling.map(({ column, mean }): [string, Float64Array] => {
    const values = required(longest.columns.get(column), column);
    const played = (step: number): number => {
      const [row, gain] = playing(step, length);
      return mean + (values[row % longest.length] - mean) * gain;
    };
    return [column, new Float64Array(length).map((_, step) => played(step))];
  });
  return { start: 0, length, columns: new Map(columns) };
}

/** The record several times over, and the second half of that with larger inputs. */
function ordeal(problem: Problem): Series {
  return replay(
    problem,
    (rows) => Math.min(MOST_STEPS, REPEATS * rows),
    (step, length) => [step, step < length / 2 ? 1 : ENLARGED],
  );
}

/** Samples of the outputs, in deviations, when the inputs are a little larger and dwell longer than in the record. */
export function answerToHolds(problem: Problem, network: Network, warmup: number): Float32Array {
  const { slowing, enlarged, mostSteps, samples } = HOLDS;
  const slowed = replay(
    problem,
    (rows) => warmup + Math.min(mostSteps, slowing * (rows - warmup)),
    (step) => (step < warmup ? [step, 1] : [warmup + Math.floor((step - warmup) / slowing), enlarged]),
  );
  const [{ outputs }] = simulate(network, [slowed], { warmup });
  const { width, values } = required(outputs.get(OUTPUT), OUTPUT);
  const { scales } = network.ports.outputs[0];
  return Float32Array.from(range(samples * width), (at) => {
    const [unit, step] = [at % width, Math.floor((slowed.length * Math.floor(at / width)) / samples)];
    const value = (values[step * width + unit] - scales[unit].mean) / scales[unit].deviation;
    return Math.abs(value) < FARTHEST ? value : FARTHEST;
  });
}

export function runsAway(problem: Problem, network: Network, warmup: number, isIntegral: boolean): boolean {
  const { scaling, signals } = recordingOf(problem);
  const [{ outputs }] = simulate(network, [ordeal(problem)], { warmup });
  const { width, values } = required(outputs.get(OUTPUT), OUTPUT);
  return problem.settings.targets.some((target, unit) => {
    const { mean, deviation } = required(
      scaling.find(({ column }) => column === target),
      target,
    );
    let peak = 0;
    for (const signal of signals) for (const value of signal.outputs[unit]) peak = Math.max(peak, Math.abs(value) || 0);
    const limit = deviation * (peak + (isIntegral ? ALLOWED.integral : ALLOWED.usual));
    for (let at = warmup * width + unit; at < values.length; at += width) {
      if (!(Math.abs(values[at] - mean) < limit)) return true;
    }
    return false;
  });
}
