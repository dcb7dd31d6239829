// The frequency response of a linear step, x' = A x + b u and y = c x + d u. It is c (zI − A)⁻¹ b + d, where z goes
// round the unit circle. The four parts come as one square table, with b as its last column and c as its last row.
import { range } from '../../collections.ts';
import { addScaled } from '../../vectors.ts';
import { frequencyOf, type Mode, memoryTime, sizeOf } from './modes.ts';

export interface Response {
  /** In cycles per step, rising to 0.5. */
  frequencies: number[];
  gains: number[];
  /** In degrees, without jumps of a whole turn. Negative where the output lags. */
  phases: number[];
  /** How far the output settles from where it was, for a lasting change of 1 in the input. */
  steadyGain: number;
}

type Complex = [real: number, imaginary: number];

const LOGARITHMIC_POINTS = 160;

/** `scale` multiplies every gain. */
export function responseOf(table: Float64Array[], modes: Mode[], scale: number): Response {
  const reduced = hessenberg(table);
  const frequencies = frequenciesFor(modes, table.length);
  const values = frequencies.map((frequency) => transfer(reduced, 2 * Math.PI * frequency));
  let before = 0;
  const phases = values.map(([real, imaginary]) => {
    const phase = (Math.atan2(imaginary, real) * 180) / Math.PI;
    if (Number.isNaN(phase)) return phase;
    before = phase + 360 * Math.round((before - phase) / 360);
    return before;
  });
  const gains = values.map((value) => scale * Math.hypot(...value));
  return { frequencies, gains, phases, steadyGain: scale * transfer(reduced, 0)[0] };
}

/** Low enough for the slowest mode, close enough to follow the phase of a long delay, and on top of every resonance. */
function frequenciesFor(modes: Mode[], size: number): number[] {
  const slowest = Math.max(1, ...modes.map(memoryTime).filter(Number.isFinite));
  const lowest = 10 ** -Math.min(6, Math.max(3, Math.ceil(Math.log10(20 * slowest))));
  const logarithmic = range(LOGARITHMIC_POINTS).map((index) => lowest * (0.5 / lowest) ** (index / LOGARITHMIC_POINTS));
  const count = Math.max(100, 2 * size);
  const even = range(count).map((index) => (0.5 * (index + 1)) / count);
  const resonances = modes.filter((mode) => sizeOf(mode) > 0.9 && Number.isFinite(memoryTime(mode))).map(frequencyOf);
  const all = new Set([...logarithmic, ...even, ...resonances]);
  return [...all].filter((frequency) => frequency >= lowest).sort((a, b) => a - b);
}

/**
 * The same system in other coordinates, in which A is zero below its first subdiagonal. That is paid for once, and then
 * each frequency costs n² operations in place of n³.
 */
function hessenberg(table: Float64Array[]): Float64Array[] {
  const rows = table.map((row) => row.slice());
  const size = rows.length - 1;
  for (let next = 1; next < size - 1; next++) {
    const column = next - 1;
    let pivot = next;
    for (let row = next; row < size; row++)
      if (Math.abs(rows[row][column]) > Math.abs(rows[pivot][column])) pivot = row;
    [rows[next], rows[pivot]] = [rows[pivot], rows[next]];
    for (const row of rows) [row[next], row[pivot]] = [row[pivot], row[next]];
    for (let below = next + 1; below < size; below++) {
      if (rows[below][column] === 0) continue;
      const factor = rows[below][column] / rows[next][column];
      addScaled(rows[below], -factor, rows[next]);
      for (const row of rows) row[next] += factor * row[below];
    }
  }
  return rows;
}

interface ComplexRow {
  real: Float64Array;
  imaginary: Float64Array;
}

/** Eliminates the state from (A − zI) x + b = 0 and y = c x + d, one number at a time, until only y is left. */
function transfer(rows: Float64Array[], angle: number): Complex {
  const size = rows.length - 1;
  const rowAt = (index: number): ComplexRow => {
    const row = { real: rows[index].slice(), imaginary: new Float64Array(size + 1) };
    if (index < size) {
      row.real[index] -= Math.cos(angle);
      row.imaginary[index] -= Math.sin(angle);
    }
    return row;
  };
  const output = rowAt(size);
  let pivot = rowAt(0);
  for (let column = 0; column < size; column++) {
    let other = column + 1 < size ? rowAt(column + 1) : undefined;
    if (other && sizeAt(other, column) > sizeAt(pivot, column)) [pivot, other] = [other, pivot];
    eliminate(output, pivot, column);
    if (other) pivot = eliminate(other, pivot, column);
  }
  return [output.real[size], output.imaginary[size]];
}

function sizeAt({ real, imaginary }: ComplexRow, column: number): number {
  return Math.hypot(real[column], imaginary[column]);
}

/** Subtracts the multiple of `pivot` that clears this column of `row`. */
function eliminate(row: ComplexRow, pivot: ComplexRow, column: number): ComplexRow {
  if (sizeAt(row, column) === 0) return row;
  const square = sizeAt(pivot, column) ** 2;
  const real = (row.real[column] * pivot.real[column] + row.imaginary[column] * pivot.imaginary[column]) / square;
  const imaginary = (row.imaginary[column] * pivot.real[column] - row.real[column] * pivot.imaginary[column]) / square;
  for (let at = column + 1; at < row.real.length; at++) {
    row.real[at] -= real * pivot.real[at] - imaginary * pivot.imaginary[at];
    row.imaginary[at] -= real * pivot.imaginary[at] + imaginary * pivot.real[at];
  }
  return row;
}
