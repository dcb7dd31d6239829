import { lookUp } from '../../collections.ts';
import { quote, suggest, UnrollError } from '../../errors.ts';
import { checkTableSize } from '../../project/data-limits.ts';
import type { SourceOf } from '../../project/data-settings.ts';
import { Random } from '../../random.ts';
import { numberColumn, type Table } from '../table.ts';
import { mackeyGlass, narma } from './dynamics.ts';
import type { DataGenerator } from './generator.ts';
import { adding, copy, echo, flipFlop, parity, recall, selectiveCopy } from './memory.ts';
import { backlash, duffing, plant, tanks } from './plants.ts';

export const PLANTS: DataGenerator[] = [plant, tanks, duffing, backlash];
export const SEQUENCE_TASKS: DataGenerator[] = [
  adding,
  copy,
  selectiveCopy,
  recall,
  parity,
  flipFlop,
  echo,
  mackeyGlass,
  narma,
];
export const GENERATORS = [...PLANTS, ...SEQUENCE_TASKS];
export const DEFAULT_SEED = 1;

/** The source's generator, and all of its settings, checked. */
export function resolveGenerator({ id, settings: given = {} }: SourceOf<'generator'>): {
  generator: DataGenerator;
  settings: Record<string, number>;
} {
  const generator = GENERATORS.find((candidate) => candidate.id === id);
  if (!generator) {
    const ids = GENERATORS.map((other) => other.id);
    throw new UnrollError(`There is no generator ${quote(id)}.${suggest(id, ids) || ` There are: ${ids.join(', ')}.`}`);
  }
  for (const [key, value] of Object.entries(given)) {
    const setting = lookUp(generator.settings, key);
    if (!setting) {
      const keys = Object.keys(generator.settings).join(', ');
      throw new UnrollError(`Generator ${quote(id)} has no setting ${quote(key)}. It has: ${keys}.`);
    }
    if (!(value >= setting.min && value <= setting.max) || (!setting.step && !Number.isInteger(value))) {
      const allowed = `a ${setting.step ? '' : 'whole '}number from ${setting.min} to ${setting.max}`;
      throw new UnrollError(`Generator ${quote(id)}: ${quote(key)} must be ${allowed}, not ${value}.`);
    }
  }
  const initial = Object.entries(generator.settings).map(([key, setting]) => [key, setting.initial]);
  return { generator, settings: { ...Object.fromEntries(initial), ...given } };
}

export function generateTable(source: SourceOf<'generator'>): Table {
  const { generator, settings } = resolveGenerator(source);
  const random = new Random(source.seed ?? DEFAULT_SEED, generator.id);
  const count = lookUp(settings, 'sequences') ?? 1;
  const first = generator.sequence(settings, random);
  const { length } = Object.values(first)[0];
  const rowCount = count * length;
  checkTableSize(generator.title, rowCount, Object.keys(first).length);

  const columns = Object.keys(first).map((name) => numberColumn(name, new Float64Array(rowCount)));
  for (let index = 0; index < count; index++) {
    const sequence = index === 0 ? first : generator.sequence(settings, random);
    for (const { name, values } of columns) values.set(sequence[name], index * length);
  }
  const table = { name: generator.title, rowCount, columns };
  if (count === 1) return table;
  const ids = new Float64Array(rowCount).map((_, row) => Math.floor(row / length));
  return { ...table, columns: [numberColumn('sequence', ids), ...columns], sequenceColumn: 'sequence' };
}
