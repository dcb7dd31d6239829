// Settings that are typed as text. Each reader throws an UnrollError that says what to type instead.
import { range } from '../../../engine/collections.ts';
import { messageOf, plural, quote, UnrollError } from '../../../engine/errors.ts';
import { LIMITS } from '../../../engine/limits.ts';
import type { Weight } from '../../../engine/project/schema.ts';

/** What is wrong with the text, if the reader refuses it. */
export function complaint(read: (text: string) => unknown, text: string): string | undefined {
  try {
    read(text);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Such as `1, 2, 3` or `0-5, 24`. The order is kept, since it is the order on the wire. */
export function readTaps(text: string): number[] {
  const parts = text.replace(/\s*(?:-|–|\.\.)\s*/g, '-').match(/[^\s,;]+/g) ?? [''];
  const taps: number[] = [];
  for (const part of parts) {
    const match = /^(\d+)(?:-(\d+))?$/.exec(part);
    if (!match) throw new UnrollError('Enter whole steps back, such as 1, 2, 3 or 0-5.');
    const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
    if (Math.max(first, last) > LIMITS.delay)
      throw new UnrollError(`A tap reaches at most ${LIMITS.delay} steps back.`);
    taps.push(...range(Math.abs(last - first) + 1).map((step) => first + step * Math.sign(last - first)));
    if (taps.length > LIMITS.taps) throw new UnrollError(`A delay has at most ${LIMITS.taps} taps.`);
  }
  return taps;
}

export function writeTaps(taps: number[]): string {
  const runs: number[][] = [];
  for (const [index, tap] of taps.entries()) {
    if (tap === taps[index - 1] + 1) runs[runs.length - 1].push(tap);
    else runs.push([tap]);
  }
  return runs.map((run) => (run.length > 3 ? `${run[0]}-${run.at(-1)}` : run.join(', '))).join(', ');
}

/** Labels between commas, quoted as in CSV where they hold one. No labels means that the column holds numbers. */
export function readClasses(text: string): string[] | undefined {
  if (text.trim() === '') return undefined;
  const labels = [...text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=,|$)|[^,]+/g)]
    .map(([plain, quoted]) => quoted?.replaceAll('""', '"') ?? plain.trim())
    .filter((label) => label !== '');
  if (labels.length < 2) throw new UnrollError('List at least two labels, such as low, high; or none, for numbers.');
  if (labels.length > LIMITS.size) throw new UnrollError(`List at most ${LIMITS.size} labels.`);
  const repeated = labels.find((label, index) => labels.indexOf(label) < index);
  if (repeated !== undefined) throw new UnrollError(`${quote(repeated)} is listed twice.`);
  return labels;
}

export function writeClasses(labels: string[] = []): string {
  return labels.map((label) => (/[,"]|^\s|\s$/.test(label) ? `"${label.replaceAll('"', '""')}"` : label)).join(', ');
}

/** Takes rows as lines, as a spreadsheet pastes them, or in brackets, as JSON, NumPy and MATLAB print them. */
export function readWeight(text: string, shape: number[]): Weight {
  const rows = text
    .split(/\[\s*\[/.test(text) ? ']' : /[\n;]/)
    .map((row) => (row.match(/[^\s,[\]]+/g) ?? []).map(readNumber))
    .filter((row) => row.length > 0);
  const numbers = rows.flat();
  const [height = 1, width = 1] = shape;
  const isList = height === 1 || width === 1;
  if (isList && numbers.length !== height * width) {
    throw new UnrollError(`It needs ${plural(height * width, 'number')}, but this has ${numbers.length}.`);
  }
  if (shape.length < 2) return shape.length === 0 ? numbers[0] : numbers;
  if (isList) return range(height).map((row) => numbers.slice(row * width, (row + 1) * width));

  const needs = `It needs ${height} rows of ${width} numbers, a row for each unit`;
  if (rows.length !== height) {
    const isTransposed = rows.length === width && rows.every((row) => row.length === height);
    const found = isTransposed ? `${width} rows of ${height}. Transpose it` : plural(rows.length, 'row');
    throw new UnrollError(`${needs}, but this has ${found}.`);
  }
  const uneven = rows.findIndex((row) => row.length !== width);
  if (uneven >= 0) throw new UnrollError(`${needs}, but row ${uneven + 1} has ${rows[uneven].length}.`);
  return rows;
}

export function writeWeight(weight: Weight): string {
  if (!Array.isArray(weight)) return String(weight);
  return Array.isArray(weight[0]) ? weight.map(writeWeight).join('\n') : weight.join(', ');
}

function readNumber(text: string): number {
  const number = Number(text.replaceAll('−', '-'));
  if (Number.isNaN(number)) throw new UnrollError(`${quote(text)} is not a number.`);
  if (!Number.isFinite(Math.fround(number))) throw new UnrollError(`${quote(text)} is too large. Stay below 3.4e38.`);
  return number;
}
