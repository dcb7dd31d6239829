// What is drawn of the residuals, the measured values less the predicted ones.
import { range } from '../collections.ts';

const MOST_POINTS = 2000;
const MOST_LAGS = 40;

/** All the positions if they are few. Otherwise the lowest and highest of each stretch, so that no spike is lost. */
export function extremeSteps(residuals: Float64Array): number[] {
  if (residuals.length <= MOST_POINTS) return range(residuals.length);
  const stretch = Math.ceil((2 * residuals.length) / MOST_POINTS);
  return range(Math.ceil(residuals.length / stretch)).flatMap((index) => {
    let [low, high] = [index * stretch, index * stretch];
    for (let at = low, end = Math.min(low + stretch, residuals.length); at < end; at++) {
      if (residuals[at] < residuals[low]) low = at;
      if (residuals[at] > residuals[high]) high = at;
    }
    return low === high ? [low] : [Math.min(low, high), Math.max(low, high)];
  });
}

/** At lags from 1, never across two `sequences`. It is near zero when nothing predictable is left. */
export function autocorrelation(residuals: Float64Array, sequences: number[]): number[] {
  const mean = residuals.reduce((total, value) => total + value, 0) / residuals.length;
  const [variance, ...covariances] = range(1 + Math.min(MOST_LAGS, Math.floor(residuals.length / 4))).map((lag) => {
    let total = 0;
    for (let at = lag; at < residuals.length; at++) {
      if (sequences[at] === sequences[at - lag]) total += (residuals[at] - mean) * (residuals[at - lag] - mean);
    }
    return total;
  });
  return variance > 0 ? covariances.map((covariance) => covariance / variance) : [];
}
