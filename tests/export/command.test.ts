import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, read, unroll, write } from '../cli/unroll.ts';
import { gru } from './state-dicts.ts';

test('an imported model exports in every format', () => {
  const result = unroll('import', write('gru.json', gru('rnn.')), '--out', 'model.json', '--inputs', 'a, b,c');
  expect(result.stderr).toContain('An nn.GRU with 3 inputs');
  for (const format of ['json', 'js', 'onnx', 'pytorch', 'c']) {
    expect(unroll('export', 'model.json', '--to', format, '--out', `out.${format}`).status).toBe(0);
  }
  expect(read('out.js')).toContain('export const inputs = ["a", "b", "c"];');
  expect(read('out.pytorch/project.json')).toBe(read('out.json'));
});

test('each format takes only its own options, and C states its cost', () => {
  const exportTo = (format, ...args) =>
    unroll('export', 'model.json', '--to', format, '--out', `own.${format}`, ...args);
  expect(exportTo('c', '--name', 'tank').stderr).toMatch(/Flash: \d+ bytes.*\nRAM: .*\nMultiply-adds: \d+/);
  expect(exportTo('c', '--name', 'pump').status).toBe(0);
  expect(read('own.c/tank.h')).toContain('#define TANK_INPUTS 3');
  expect(read('own.c/examples/SelfTest/SelfTest.ino')).toContain('pump_step(');
  expect(exportTo('onnx', '--sequence').status).toBe(0);
  expect(read('own.onnx')).toContain('Scan');
  expect(exportTo('js', '--name', 'tank').stderr).toContain('Only the c format');
  expect(exportTo('c', '--sequence').stderr).toContain('Only the onnx format');
});

test("a folder takes a new export over an earlier one, but someone else's files are kept", () => {
  const exportTo = (...args) => unroll('export', 'model.json', '--to', 'pytorch', '--out', ...args);
  write('out.pytorch/notes.txt', 'mine');
  expect(exportTo('out.pytorch').status).toBe(0);
  expect(read('out.pytorch/notes.txt')).toBe('mine');

  mkdirSync(join(folder, 'work'));
  write('work/train.py', 'mine');
  expect(exportTo('work').stderr).toMatch(/train.py" is not from an earlier export.*--force/);
  expect([read('work/train.py'), existsSync(join(folder, 'work/model.py'))]).toEqual(['mine', false]);
  expect(exportTo('work', '--force').status).toBe(0);
});

test('a missing weight or a wrong shape is named', () => {
  const project = JSON.parse(read('out.json'));
  for (const [weight, message] of [
    [undefined, 'Weight "rnn.b_r" is missing'],
    [[1], 'Weight "rnn.b_r" must be a list of 2'],
  ]) {
    write('bad.json', { ...project, weights: { ...project.weights, 'rnn.b_r': weight } });
    const { status, stderr } = unroll('export', 'bad.json', '--to', 'js', '--out', 'bad.js');
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  }
});
