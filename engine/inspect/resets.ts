// Resetting the state cuts a stretch into runs, each of which starts from the default state.
import { required } from '../collections.ts';
import { type Series, sliceSeries } from '../data/series.ts';
import type { Network } from '../model/network.ts';
import { type Simulation, type SimulationOptions, simulate, type Trace } from '../model/simulate.ts';

/** The first step of the run that `step` lies in. `resets` are in rising order. */
export function runStart(resets: number[], step: number): number {
  return resets.findLast((reset) => reset <= step) ?? 0;
}

/** The step after that run's last. */
export function runEnd(resets: number[], step: number, length: number): number {
  return resets.find((reset) => reset > step) ?? length;
}

/** The warm-up is counted from the start of the stretch, and a reset does not begin another. */
export function simulateWithResets(
  network: Network,
  series: Series,
  options: SimulationOptions & { warmup: number },
  resets: number[],
): Simulation {
  const runs = [0, ...resets].flatMap((from) => {
    const run = sliceSeries(series, from, runEnd(resets, from, series.length));
    return simulate(network, [run], { ...options, warmup: Math.max(0, options.warmup - from) });
  });
  if (runs.length === 1) return runs[0];
  return {
    outputs: joined(
      runs.map(({ outputs }) => outputs),
      (width) => new Float64Array(width * series.length),
    ),
    signals: joined(
      runs.map(({ signals }) => signals),
      (width) => new Float32Array(width * series.length),
    ),
  };
}

function joined<Values extends Float32Array | Float64Array>(
  runs: Map<string, Trace<Values>>[],
  allocate: (width: number) => Values,
): Map<string, Trace<Values>> {
  return new Map(
    [...runs[0]].map(([name, { width }]) => {
      const values = allocate(width);
      let at = 0;
      for (const run of runs) {
        const part = required(run.get(name), name).values;
        values.set(part, at);
        at += part.length;
      }
      return [name, { width, values }];
    }),
  );
}
