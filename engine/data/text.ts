// Next-character prediction: each row holds a character and the one after it.
import { plural, UnrollError } from '../errors.ts';
import { DATA_LIMITS } from '../project/data-limits.ts';
import { type Table, textColumn } from './table.ts';
import type { Task } from './task.ts';

const MOST_CLASSES = 1000;

function charactersOf(text: string): string[] {
  if (text.length > DATA_LIMITS.characters) {
    throw new UnrollError(`The text is past the limit of ${plural(DATA_LIMITS.characters, 'character')}.`);
  }
  return [...text.replace(/\r\n?/g, '\n')];
}

export function textTask(text: string): Task {
  const characters = charactersOf(text);
  const classes = [...new Set(characters)].sort();
  if (classes.length < 2 || classes.length > MOST_CLASSES) {
    const found = plural(classes.length, 'different character');
    throw new UnrollError(`The text has ${found}, and needs between 2 and ${MOST_CLASSES}.`);
  }
  const window = Math.max(1, Math.min(64, Math.floor(characters.length / 2)));
  return { input: { columns: ['character'], classes }, target: { columns: ['next'], classes }, window, warmup: 0 };
}

export function textTable(text: string): Table {
  const characters = charactersOf(text);
  const rowCount = characters.length - 1;
  if (rowCount < 1) throw new UnrollError('The text needs at least two characters.');
  const columns = [
    textColumn('character', rowCount, (row) => characters[row]),
    textColumn('next', rowCount, (row) => characters[row + 1]),
  ];
  return { name: 'Text', rowCount, columns };
}
