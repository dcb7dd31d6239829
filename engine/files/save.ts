import { isRecord } from '../collections.ts';
import type { Project } from '../project/schema.ts';

/** JSON that people can read and compare: a node, an edge or a row of a matrix takes one line. */
export function saveProject(project: Project): string {
  const { format, version, scaling, weights, ...rest } = project;
  return `${write({ format, version, ...rest, scaling, weights }, 0)}\n`;
}

function write(value: unknown, level: number): string {
  if (Array.isArray(value)) {
    const items = value.map((item) => write(item, level + 1));
    const isTall = typeof value[0] === 'object' && (level < 2 || Array.isArray(value[0]));
    return isTall ? `[${indent(items, level)}]` : `[${items.join(', ')}]`;
  }
  if (isRecord(value)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    const items = entries.map(([key, item]) => `${JSON.stringify(key)}: ${write(item, level + 1)}`);
    if (items.length === 0) return '{}';
    return level < 2 ? `{${indent(items, level)}}` : `{ ${items.join(', ')} }`;
  }
  // JSON.stringify would drop the sign, and weights must read back bit for bit.
  return Object.is(value, -0) ? '-0.0' : JSON.stringify(value);
}

function indent(lines: string[], level: number): string {
  const margin = '  '.repeat(level);
  return `\n${lines.map((line) => `${margin}  ${line}`).join(',\n')}\n${margin}`;
}
