// The classic tests of how long a network can remember.
import { range } from '../../collections.ts';
import type { Random } from '../../random.ts';
import { type DataGenerator, ROWS, U_TO_Y, whole } from './generator.ts';

const SEQUENCES = whole('Sequences', 1000, 10, 100_000);

function digits(count: number): string[] {
  return range(count).map(String);
}

/** `count` different whole numbers below `limit`, in random order. */
function drawDistinct(count: number, limit: number, random: Random): number[] {
  const left = range(limit);
  return range(count).flatMap(() => left.splice(random.below(left.length), 1));
}

export const adding: DataGenerator<'length' | 'sequences'> = {
  id: 'adding',
  title: 'Adding problem',
  description: 'Add the two marked values, one from each half. Always answering 1 gives a squared error of 0.167.',
  settings: { length: whole('Length', 50, 2, 5000), sequences: SEQUENCES },
  task: ({ length }) => ({
    input: { columns: ['value', 'marker'] },
    target: { columns: ['sum'] },
    scored: 'last',
    window: length,
    warmup: 0,
  }),
  sequence({ length }, random) {
    const half = Math.floor(length / 2);
    const marked = [random.below(half), half + random.below(length - half)];
    const value = range(length).map(() => random.next());
    const marker = value.map((_, step) => Number(marked.includes(step)));
    const sum = value.map((_, step) => marked.reduce((total, at) => total + (at <= step ? value[at] : 0), 0));
    return { value, marker, sum };
  },
};

export const copy: DataGenerator<'items' | 'symbols' | 'wait' | 'sequences'> = {
  id: 'copy',
  title: 'Copy memory',
  description: 'Read a few symbols, wait through zeros, and repeat them after the cue (the highest symbol).',
  settings: {
    items: whole('Items', 3, 1, 50),
    symbols: whole('Symbols', 4, 2, 30),
    wait: whole('Wait', 10, 1, 2000),
    sequences: SEQUENCES,
  },
  task: ({ items, symbols, wait }) => ({
    input: { columns: ['symbol'], classes: digits(symbols + 2) },
    target: { columns: ['recall'], classes: digits(symbols + 1) },
    window: 2 * items + wait,
    warmup: 0,
  }),
  sequence({ items, symbols, wait }, random) {
    const shown = range(items).map(() => 1 + random.below(symbols));
    const zeros = (count: number): number[] => new Array(count).fill(0);
    return {
      symbol: [...shown, ...zeros(wait - 1), symbols + 1, ...zeros(items)],
      recall: [...zeros(items + wait), ...shown],
    };
  },
};

export const selectiveCopy: DataGenerator<'items' | 'symbols' | 'zeros' | 'sequences'> = {
  id: 'selective-copy',
  title: 'Selective copying',
  description:
    'Pick out a few symbols scattered among zeros, and repeat them in order on the cue (the highest symbol).',
  settings: {
    items: whole('Items', 3, 1, 50),
    symbols: whole('Symbols', 4, 2, 30),
    zeros: whole('Zeros', 20, 1, 2000),
    sequences: SEQUENCES,
  },
  task: ({ zeros, ...settings }) => copy.task({ ...settings, wait: zeros }),
  sequence({ items, symbols, zeros }, random) {
    const shown = range(items).map(() => 1 + random.below(symbols));
    const places = drawDistinct(items, items + zeros, random).sort((a, b) => a - b);
    const scattered = range(items + zeros).map((step) => shown[places.indexOf(step)] ?? 0);
    return {
      symbol: [...scattered, ...shown.map(() => symbols + 1)],
      recall: [...scattered.map(() => 0), ...shown],
    };
  },
};

function keyColumns(count: number): string[] {
  return range(count).map((key) => `key_${String.fromCharCode('A'.charCodeAt(0) + key)}`);
}

export const recall: DataGenerator<'keys' | 'sequences'> = {
  id: 'recall',
  title: 'Associative recall',
  description: 'Each key is shown with a value. Then the keys return alone, in a new order: give the value of each.',
  settings: { keys: whole('Keys', 8, 2, 26), sequences: SEQUENCES },
  task: ({ keys }) => ({
    input: { columns: [...keyColumns(keys), 'value'] },
    target: { columns: ['recall'] },
    window: 2 * keys,
    warmup: 0,
  }),
  sequence({ keys }, random) {
    const values = range(keys).map(() => random.uniform(-1, 1));
    const order = [...drawDistinct(keys, keys, random), ...drawDistinct(keys, keys, random)];
    return {
      ...Object.fromEntries(keyColumns(keys).map((name, key) => [name, order.map((shown) => Number(shown === key))])),
      value: order.map((key, step) => (step < keys ? values[key] : 0)),
      recall: order.map((key) => values[key]),
    };
  },
};

export const parity: DataGenerator<'length' | 'sequences'> = {
  id: 'parity',
  title: 'Parity',
  description: 'Say at the last step whether the number of ones was odd. Every single bit changes the answer.',
  settings: { length: whole('Length', 8, 2, 1000), sequences: SEQUENCES },
  task: ({ length }) => ({
    input: { columns: ['bit'] },
    target: { columns: ['parity'], classes: digits(2) },
    scored: 'last',
    window: length,
    warmup: 0,
  }),
  sequence({ length }, random) {
    const bit = range(length).map(() => random.below(2));
    const odd = [bit[0]];
    for (let step = 1; step < length; step++) odd.push(odd[step - 1] ^ bit[step]);
    return { bit, parity: odd };
  },
};

function numbered(name: string, count: number): string[] {
  return range(count).map((index) => `${name}_${index + 1}`);
}

export const flipFlop: DataGenerator<'bits' | 'gap' | 'length' | 'sequences'> = {
  id: 'flip-flop',
  title: 'Flip-flop',
  description: 'Each input gives a rare pulse of +1 or −1. Its output must hold the sign of the latest one.',
  settings: {
    bits: whole('Bits', 3, 1, 8),
    gap: whole('Mean gap', 12, 2, 1000),
    length: whole('Length', 200, 2, 5000),
    sequences: { ...SEQUENCES, initial: 200 },
  },
  task: ({ bits, length }) => ({
    input: { columns: numbered('pulse', bits) },
    target: { columns: numbered('bit', bits) },
    window: length,
    warmup: 0,
  }),
  sequence({ bits, gap, length }, random) {
    // Every input has a pulse at the first step, so that no target is left to guess.
    const pulseAt = (step: number): number => (step === 0 || random.below(gap) === 0 ? 2 * random.below(2) - 1 : 0);
    const pulses = range(bits).map(() => range(length).map(pulseAt));
    const held = pulses.map((pulse) => {
      const bit = [...pulse];
      for (let step = 1; step < length; step++) bit[step] ||= bit[step - 1];
      return bit;
    });
    const names = [...numbered('pulse', bits), ...numbered('bit', bits)];
    return Object.fromEntries([...pulses, ...held].map((values, index) => [names[index], values]));
  },
};

export const echo: DataGenerator<'delay' | 'length'> = {
  id: 'echo',
  title: 'Delayed echo',
  description: 'Repeat a random signal a fixed number of steps later.',
  settings: { delay: whole('Delay', 5, 1, 500), length: ROWS },
  task: ({ delay }) => ({ ...U_TO_Y, window: Math.max(32, 4 * delay), warmup: delay }),
  sequence({ delay, length }, random) {
    const u = range(length).map(() => random.uniform(-1, 1));
    return { u, y: u.map((_, step) => (step < delay ? 0 : u[step - delay])) };
  },
};
