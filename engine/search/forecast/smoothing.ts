// Fits exponential smoothing on its one-step error. The arithmetic is that of the cell in cells.ts.
import { costOfErrors, tune } from './tune.ts';

export interface Smoothing {
  alpha: number;
  /** As a share of alpha. */
  beta: number;
  phi: number;
  drift: number;
}

export const ALPHAS = [0.4, 0.002, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.999];
const BETAS = [0.1, 0.01, 0.03, 0.2, 0.35, 0.6, 0.9];
const PHIS = [0.95, 0.8, 0.9, 0.98];

/** The one-step errors, with the values before `start` ignored. */
export function smoothingErrors(values: Float64Array, start: number, settings: Partial<Smoothing>): Float64Array {
  const { alpha = 1, beta = 0, phi = 0, drift = 0 } = settings;
  const errors = new Float64Array(values.length);
  let [level, trend] = [values[start], 0];
  for (let step = start + 1; step < values.length; step++) {
    const expected = level + phi * trend + drift;
    const error = values[step] - expected;
    level = expected + Math.max(alpha, 1 / (step - start + 1)) * error;
    trend = phi * trend + alpha * beta * error;
    errors[step] = error;
  }
  return errors;
}

/** The gains for a given drift. */
export function fitSmoothing(values: Float64Array, start: number, drift: number, hasTrend: boolean): Smoothing {
  const choices = { alpha: ALPHAS, beta: hasTrend ? BETAS : [0], phi: hasTrend ? PHIS : [0] };
  const { settings } = tune(choices, (gains) =>
    costOfErrors(smoothingErrors(values, start, { ...gains, drift }), start + 1),
  );
  return { ...settings, drift };
}
