// The C statements between the data's rows and the model's vectors.
import { literal } from '../code.ts';
import type { NamedPort } from '../listing/ports.ts';
import { float } from './literals.ts';
import { loop } from './statements.ts';

/** Fills `array` with what the graph sees of a port: (value - mean) / deviation, or a class as a one-hot vector. */
export function encode(port: NamedPort, array: string, read: (position: number) => string): string[] {
  const { classes, positions, scales, width } = port;
  if (classes) return [loop(width, `${array}[k] = one_hot(${read(positions[0])}, k);`)];
  return scales.map(({ column, mean, deviation }, unit) => {
    // A float cannot hold a mean that is far larger than the deviation, so what it misses is taken off separately.
    const missed = mean - Math.fround(mean);
    const centred = read(positions[unit]) + plus(-mean) + plus(Math.abs(missed) > 1e-6 * deviation ? -missed : 0);
    const scaled = deviation === 1 ? centred : `(${centred}) / ${float(deviation)}`;
    return `${array}[${unit}] = ${scaled}; // ${literal(column)}`;
  });
}

/** Writes a port to the output row, from position `start` on. */
export function decode({ classes, scales, width }: NamedPort, array: string, start: number): string[] {
  if (classes) return [`softmax(output${start > 0 ? ` + ${start}` : ''}, ${array}, ${width});`];
  return scales.map(({ column, mean, deviation }, unit) => {
    const stretch = deviation === 1 ? '' : ` * ${float(deviation)}`;
    return `output[${start + unit}] = ${array}[${unit}]${stretch}${plus(mean)}; // ${literal(column)}`;
  });
}

function plus(value: number): string {
  return value === 0 ? '' : ` ${value < 0 ? '-' : '+'} ${float(Math.abs(value))}`;
}
