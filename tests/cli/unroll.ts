// Runs the built command, as users do. `npm test` builds it first.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

const COMMAND = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.unroll);

export const folder = mkdtempSync(join(tmpdir(), 'unroll-'));
afterAll(() => rmSync(folder, { recursive: true }));

export const unroll = (...args) => spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, encoding: 'utf8' });
export const start = (...args) => spawn(process.execPath, [COMMAND, ...args], { cwd: folder });
export const read = (name) => readFileSync(join(folder, name), 'utf8');

export function write(name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return name;
}

export function csv({ columns, length }) {
  const rows = Array.from({ length }, (_, row) => [...columns.values()].map((values) => values[row]));
  return [[...columns.keys()], ...rows].join('\n');
}
