// Benchmark systems of the reservoir-computing literature.
import { range, sum } from '../../collections.ts';
import { type DataGenerator, ROWS, U_TO_Y, whole } from './generator.ts';

export const mackeyGlass: DataGenerator<'tau' | 'horizon' | 'length'> = {
  id: 'mackey-glass',
  title: 'Mackey-Glass',
  description: 'Predict a delay equation some steps ahead. It is chaotic from a delay of 17 on.',
  settings: { tau: whole('Delay τ', 17, 5, 100), horizon: whole('Steps ahead', 6, 1, 200), length: ROWS },
  task: ({ tau }) => ({ input: { columns: ['x'] }, target: { columns: ['ahead'] }, window: 4 * tau + 32, warmup: tau }),
  // dx/dt = 0.2 x(t-τ) / (1 + x(t-τ)^10) - 0.1 x, by Euler steps of 0.1, sampled once per unit of time.
  sequence({ tau, horizon, length }, random) {
    const [substeps, settling] = [10, 500];
    const past = Float64Array.from({ length: tau * substeps }, () => random.uniform(1.1, 1.3));
    const samples = new Float64Array(settling + length + horizon);
    let x = 1.2;
    for (let tick = 0; tick < samples.length * substeps; tick++) {
      const delayed = past[tick % past.length];
      past[tick % past.length] = x;
      x += ((0.2 * delayed) / (1 + delayed ** 10) - 0.1 * x) / substeps;
      samples[Math.floor(tick / substeps)] = x;
    }
    return { x: samples.subarray(settling, settling + length), ahead: samples.subarray(settling + horizon) };
  },
};

export const narma: DataGenerator<'order' | 'length'> = {
  id: 'narma',
  title: 'NARMA-10',
  description: 'A nonlinear system that depends on its last ten outputs and on an input ten steps back.',
  settings: { order: whole('Order', 10, 2, 30), length: ROWS },
  task: ({ order }) => ({ ...U_TO_Y, window: 8 * order, warmup: 2 * order }),
  // y[t] = 0.3 y[t-1] + 0.05 y[t-1] (y[t-1] + … + y[t-n]) + 1.5 u[t-n] u[t-1] + 0.1
  sequence({ order, length }, random) {
    const u = range(length).map(() => random.uniform(0, 0.5));
    const y = new Float64Array(length);
    for (let t = order; t < length; t++) {
      const next = y[t - 1] * (0.3 + 0.05 * sum(y.subarray(t - order, t))) + 1.5 * u[t - order] * u[t - 1] + 0.1;
      // The equation can run away: rarely at order 10, and always at higher ones, where a tanh is customary.
      y[t] = order > 10 ? Math.tanh(next) : Math.min(next, 1);
    }
    return { u, y };
  },
};
