// A model can fit every training window and still run away, slowly or once its inputs are a little larger.
import { required } from '../../collections.ts';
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

/** Plays the longest series several times over, and the second half of that with larger inputs. */
function ordeal(problem: Problem): Series {
  const { scaling, signals } = recordingOf(problem);
  const longest = signals
    .slice(0, problem.train.length)
    .map(({ series }) => series)
    .reduce((best, series) => (series.length > best.length ? series : best));
  const length = Math.min(MOST_STEPS, REPEATS * longest.length);
  const columns = scaling.map(({ column, mean }): [string, Float64Array] => {
    const values = required(longest.columns.get(column), column);
    const played = (step: number): number =>
      mean + (values[step % longest.length] - mean) * (step < length / 2 ? 1 : ENLARGED);
    return [column, new Float64Array(length).map((_, step) => played(step))];
  });
  return { start: 0, length, columns: new Map(columns) };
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
