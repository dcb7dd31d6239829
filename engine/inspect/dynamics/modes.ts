// A mode is one way in which a small nudge to the state can develop. Each step multiplies it by its eigenvalue.

/** A pair of eigenvalues that mirror each other makes one mode, which oscillates. It is given by the upper one. */
export interface Mode {
  real: number;
  imaginary: number;
}

export type Stability = 'stable' | 'saddle' | 'unstable' | 'marginal';

/** The weights are float32, so a size nearer to 1 than this cannot be told from it. */
const ON_THE_CIRCLE = 1e-6;

export function sizeOf({ real, imaginary }: Mode): number {
  return Math.hypot(real, imaginary);
}

export function fateOf(mode: Mode): 'fades' | 'stays' | 'grows' {
  const size = sizeOf(mode);
  if (Math.abs(size - 1) <= ON_THE_CIRCLE) return 'stays';
  return size < 1 ? 'fades' : 'grows';
}

/** The steps in which it fades to 1/e of its size, or grows to e times it. */
export function memoryTime(mode: Mode): number {
  return fateOf(mode) === 'stays' ? Number.POSITIVE_INFINITY : 1 / Math.abs(Math.log(sizeOf(mode)));
}

/** In cycles per step: 0 if it does not oscillate, and 0.5 if it changes sign at every step. */
export function frequencyOf({ real, imaginary }: Mode): number {
  return Math.abs(Math.atan2(imaginary, real + 0)) / (2 * Math.PI);
}

/** An eigenvalue of 0 only passes a value along a delay line, and does not make an unstable point a saddle. */
export function stabilityOf(modes: Mode[]): Stability {
  const fates = modes.filter((mode) => sizeOf(mode) > 0).map(fateOf);
  if (fates.includes('grows')) return fates.includes('fades') ? 'saddle' : 'unstable';
  return fates.includes('stays') ? 'marginal' : 'stable';
}
