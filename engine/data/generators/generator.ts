import type { Random } from '../../random.ts';
import type { Task } from '../task.ts';

export interface GeneratorSetting {
  label: string;
  initial: number;
  min: number;
  max: number;
  /** Only whole numbers are allowed unless this is set. */
  step?: number;
}

/** Seeded data with adjustable difficulty. `length` rows make one sequence, and `sequences` says how many there are. */
export interface DataGenerator<Key extends string = string> {
  id: string;
  title: string;
  description: string;
  settings: Record<Key, GeneratorSetting>;
  task(settings: Record<Key, number>): Task;
  /** One sequence, by column. */
  sequence(settings: Record<Key, number>, random: Random): Record<string, ArrayLike<number>>;
}

export function whole(label: string, initial: number, min: number, max: number): GeneratorSetting {
  return { label, initial, min, max };
}

export const U_TO_Y = { input: { columns: ['u'] }, target: { columns: ['y'] } };
export const ROWS = whole('Rows', 3000, 100, 1_000_000);
