import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fillSlots } from '../../engine/export/slots.ts';
import { runtimeModules } from '../../scripts/embed-runtimes.ts';
import { findPythonWith } from '../../scripts/python.ts';
import { testWithTool } from './python.ts';

test('the embedded runtime files are current', () => {
  const modules = runtimeModules();
  const stale = modules.filter(({ path, text }) => readFileSync(path, 'utf8') !== text).map(({ path }) => path);
  expect(modules).not.toEqual([]);
  expect(stale, 'Run `npx tsx scripts/embed-runtimes.ts`').toEqual([]);
});

const python = findPythonWith('flake8');

testWithTool('flake8', python, 'the Python files pass flake8', () => {
  const { status, stdout, stderr } = spawnSync(python, ['-m', 'flake8', 'engine', 'tests'], { encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
});

const SOURCE = 'a\n  # <slot one>\n  example\n  # </slot>\nb\n/* <slot two> */\n/* </slot> */\n';

test('a slot takes its code word for word', () => {
  const one = '"$& <slot two> </slot>"';
  expect(fillSlots(SOURCE, { one, two: '' })).toBe(`a\n${one}\nb\n\n`);
});

test('a slot without code, and code without a slot, are named', () => {
  expect(() => fillSlots(SOURCE, { one: '' })).toThrow('No code was given for the slot "two"');
  expect(() => fillSlots(SOURCE, { one: '', two: '', three: '' })).toThrow('no slot "three"');
});
