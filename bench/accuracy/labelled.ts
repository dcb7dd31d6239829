// Simulated sets of labelled sequences, of kinds that the measured suite lacks.
import { range } from '../../engine/collections.ts';
import { Random } from '../../engine/random.ts';

export interface LabelledKind {
  sequences: number;
  classes: number;
  lengths: [shortest: number, longest: number];
  /** Gives each column of one sequence. */
  draw(label: number, length: number, random: Random): number[][];
}

function noisy(length: number, noise: number, random: Random, signal: (step: number) => number): number[] {
  return range(length).map((step) => signal(step) + noise * random.normal());
}

function bump(step: number, middle: number, width: number): number {
  return Math.exp(-(((step - middle) / width) ** 2));
}

export const LABELLED: Record<string, LabelledKind> = {
  /** Tones of three pitches, at any phase, level and loudness. */
  pitch: {
    sequences: 45,
    classes: 3,
    lengths: [30, 90],
    draw(label, length, random) {
      const [phase, level, size] = [random.uniform(0, 7), random.normal(), random.uniform(0.6, 2)];
      return [noisy(length, 0.5, random, (step) => level + size * Math.sin(phase + (0.5 + 0.2 * label) * step))];
    },
  },
  /** A rise and a dip, anywhere, in one order or the other. */
  order: {
    sequences: 80,
    classes: 2,
    lengths: [40, 80],
    draw(label, length, random) {
      const [first, second] = [random.uniform(0.1, 0.4) * length, random.uniform(0.6, 0.9) * length];
      return [noisy(length, 0.2, random, (step) => (2 * label - 1) * (bump(step, first, 2) - bump(step, second, 2)))];
    },
  },
  /** Which of two columns follows the other. Two more are only noise. */
  leader: {
    sequences: 60,
    classes: 2,
    lengths: [30, 50],
    draw(label, length, random) {
      const source = noisy(length + 2, 1, random, () => 0);
      const copies = [2 * label, 2 - 2 * label].map((lead) =>
        noisy(length, 0.5, random, (step) => source[step + lead]),
      );
      return [...copies, ...range(2).map(() => noisy(length, 1, random, () => 0))];
    },
  },
  /** A short ringing somewhere in a long, wandering record, or none. */
  fault: {
    sequences: 60,
    classes: 2,
    lengths: [300, 500],
    draw(label, length, random) {
      const [middle, phase] = [random.uniform(0.1, 0.9) * length, random.uniform(0, 7)];
      const ringing = (step: number): number => label * bump(step, middle, 6) * Math.sin(2 * step);
      return [noisy(length, 0.2, random, (step) => Math.sin(phase + step / 30) + ringing(step))];
    },
  },
  /** One of twenty smooth strokes, drawn at any pace. */
  strokes: {
    sequences: 160,
    classes: 20,
    lengths: [25, 45],
    draw(label, length, random) {
      const own = new Random(label, 'stroke');
      return range(2).map(() => {
        const [pace, phase] = [own.uniform(3, 9), own.uniform(0, 7) + 0.3 * random.normal()];
        return noisy(length, 0.4, random, (step) => Math.sin(phase + (pace * step) / length));
      });
    },
  },
  /** Which of three sensors hums, among forty. */
  sensors: {
    sequences: 90,
    classes: 3,
    lengths: [40, 60],
    draw(label, length, random) {
      const phase = random.uniform(0, 7);
      const hum = (column: number, step: number): number =>
        column === 13 * label + 5 ? Math.sin(phase + step / 2) : 0;
      return range(40).map((column) => noisy(length, 0.7, random, (step) => hum(column, step)));
    },
  },
  /** A small peak at one of three fixed places, as in a spectrum. */
  peaks: {
    sequences: 60,
    classes: 3,
    lengths: [120, 120],
    draw: (label, length, random) => [noisy(length, 0.5, random, (step) => bump(step, 50 + 10 * label, 4))],
  },
  /** Whether the first and the last value have the same sign. */
  ends: {
    sequences: 1500,
    classes: 2,
    lengths: [8, 20],
    draw(label, length, random) {
      const sign = 2 * random.below(2) - 1;
      const ends = (step: number): number => (step === 0 ? sign : step === length - 1 ? sign * (2 * label - 1) : 0);
      return [noisy(length, 0.3, random, ends)];
    },
  },
};

/** Named columns, with the sequences sorted by class, as such files often are. */
export function labelledOf(kind: LabelledKind, count: number, seed: number): Record<string, number[]> {
  const random = new Random(seed, 'labelled');
  const [shortest, longest] = kind.lengths;
  const rows = range(count).flatMap((sequence) => {
    const label = Math.floor((sequence * kind.classes) / count);
    const length = shortest + random.below(longest - shortest + 1);
    const columns = kind.draw(label, length, random);
    return range(length).map((step) => [sequence, ...columns.map((column) => column[step]), label]);
  });
  const names = ['sequence', ...range(rows[0].length - 2).map((index) => `x${index + 1}`), 'label'];
  return Object.fromEntries(names.map((name, at) => [name, rows.map((row) => row[at])]));
}
