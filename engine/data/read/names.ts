// What the columns are called, and what else a project may call them.
import { range } from '../../collections.ts';
import type { Grid } from './collect.ts';
import type { Layout } from './layout.ts';

/** A column without a name is called by its position, and a second `y` becomes `y (2)`. */
function distinct(cells: string[], width: number, isStamped = false): string[] {
  const given = range(width).map((column) => cells[column]?.replace(/^'(?=[=+\-@])/, '').replace(/\s*\n\s*/g, ' '));
  const unnamed = (column: number): string => {
    if (isStamped && column === 0) return given.includes('time') ? 'received' : 'time';
    const position = String(isStamped ? column : column + 1);
    return column === 0 && (given.includes('0') || given.includes('1')) ? 'index' : position;
  };
  const names = new Set<string>();
  for (const column of range(width)) {
    const wanted = given[column] || unnamed(column);
    let name = wanted;
    for (let copy = 2; names.has(name); copy++) name = `${wanted} (${copy})`;
    names.add(name);
  }
  return [...names];
}

/** Values between spaces also go by their place among the words of a line. */
function placesAmongWords(words: string[], width: number): string[] {
  const places = words.flatMap((word, index) => (/^[+-]?\.?\d[^,;]*,?$/.test(word) ? [String(index + 1)] : []));
  return places.length === width ? places : [];
}

export function nameColumns(layout: Layout, { isStamped, words }: Grid): { name: string; aliases?: string[] }[] {
  const { names: cells = layout.header?.cells ?? [], otherNames = [], width } = layout;
  const names = distinct(cells, width, isStamped);
  const others = [...otherNames.map((other) => distinct(other, width)), words ? placesAmongWords(words, width) : []];
  const differing = others.filter((other) => other.some((name, column) => name !== names[column]));
  return names.map((name, column) =>
    differing.length > 0 ? { name, aliases: differing.map((other) => other[column]) } : { name },
  );
}
