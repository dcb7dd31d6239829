// The files were written by SciPy and NumPy: see write.py beside them.
import { readFileSync } from 'node:fs';
import { gzipSync, zlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { range } from '../../engine/collections.ts';
import { guessColumns } from '../../engine/data/guess.ts';
import { readTable } from '../../engine/data/read-table.ts';
import { cellText } from '../../engine/data/table.ts';
import { expectOnlyClearErrors } from '../fuzz.ts';

const bytesOf = (name) => new Uint8Array(readFileSync(`tests/fixtures/arrays/${name}`));
const read = (name, options?) => readTable(bytesOf(name), name, options);
const valuesOf = ({ columns }) =>
  Object.fromEntries(
    columns.map((column) => [
      column.name,
      [...column.values].map((value, row) => (column.kind === 'number' ? value : cellText(column, row))),
    ]),
  );

const t = range(24).map((row) => row / 4);
const u = range(24).map((row) => (row % 5) - 2);
const y = t.map((time) => time * time);
const label = range(24).map((row) => (row % 2 ? 'höch' : 'low'));
const day = range(24).map((row) => `2024-03-${String(row + 1).padStart(2, '0')}`);
const on = u.map((value) => Number(value > 0));

const FILES = [
  ['plain.mat', { t, u, y }, /Left out: "title" \(text\), "Ts" \(the single number 0.25\)/],
  ['compressed.mat', { t, u, y }, /"Ts"/],
  ['matrices.mat', { tall_1: u, tall_2: y, wide_1: t, wide_2: y }, /Each row of "wide".*"uVal" \(9 rows\)/],
  [
    'nested.mat',
    { 'rig.in.u': u, 'rig.on': on, 'rig.z.real': t, 'rig.z.imag': y, label, 'runs{1}': t, 'log.level': y },
    /"runs\{2\}" \(5 rows\).*"links" \(a sparse matrix/,
  ],
  ['matrix.npy', { 1: u, 2: y }, /^$/],
  ['fortran-big-endian.npy', { 1: u, 2: y }, /^$/],
  ['records.npy', { day, u, y, label }, /^$/],
  ['plain.npz', { t, u, y }, /"settings" \(pickled Python objects/],
  ['compressed.npz', { t, u, y: y.with(4, Number.NaN) }, /Infinite values were read as blanks in "y"/],
];

test.each(FILES)('%s gives its values, and says what was assumed', async (name, columns, notes) => {
  const table = await read(name);
  expect(valuesOf(table)).toEqual(columns);
  expect(table.file.notes.join(' ')).toMatch(notes);
});

test('a file is known by its content, packed or not', async () => {
  expect(valuesOf(await readTable(gzipSync(bytesOf('plain.mat')), 'download'))).toEqual({ t, u, y });
});

test('variables of another length are another sheet', async () => {
  const table = await read('matrices.mat', { sheet: 'yVal' });
  expect(valuesOf(table)).toEqual({ uVal: u.slice(0, 9), yVal: y.slice(0, 9) });
  expect(table.file).toMatchObject({ sheet: 'uVal', sheets: ['tall', 'uVal'] });
  await expect(read('matrices.mat', { sheet: 'tal' })).rejects.toThrow('no variable "tal". Did you mean "tall"?');
});

test('three axes are sequences, and a value for each is repeated', async () => {
  const table = await read('sequences.npz');
  expect(valuesOf(table)).toEqual({
    sequence: [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4],
    X_1: range(12).map((row) => 2 * row),
    X_2: range(12).map((row) => 2 * row + 1),
    label: [0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0],
  });
  expect(guessColumns(table).sequenceColumn).toBe('sequence');
});

test('forms that cannot be read say how to save them', async () => {
  const hdf5 = Buffer.from(`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM${'\0'.repeat(384)}\x89HDF`, 'latin1');
  await expect(readTable(hdf5, 'new.mat')).rejects.toThrow(/MATLAB 7\.3.*'-v7'/);
  await expect(read('version4.mat')).rejects.toThrow("'-v7'");
  const octave = Buffer.from('# Created by Octave\n# name: u\n1\n2\n\n# name: y\n3\n4\n');
  await expect(readTable(octave, 'text.mat')).rejects.toThrow("'-v7'");
  await expect(read('objects.npy')).rejects.toThrow(/pickled Python objects.*astype/);
});

test('a declared size is checked against the bytes that are there', async () => {
  const text = Buffer.from(bytesOf('matrix.npy')).toString('latin1');
  const huge = Buffer.from(text.replace('(24, 2), }       ', '(999999999, 2), }'), 'latin1');
  await expect(readTable(huge, 'huge.npy')).rejects.toThrow('declares more bytes than it holds');
  const packed = zlibSync(new Uint8Array(Uint32Array.of(14, 0xfffffff0).buffer));
  const tag = new Uint8Array(Uint32Array.of(15, packed.length).buffer);
  const file = Buffer.concat([bytesOf('plain.mat').subarray(0, 128), tag, packed]);
  await expect(readTable(file, 'huge.mat')).rejects.toThrow('declares more bytes than it holds');
});

test.each([...FILES.map(([name]) => name), 'sequences.npz'])('damaged copies of %s get clear errors', (name) =>
  expectOnlyClearErrors(bytesOf(name), 300, (copy) => readTable(copy, name)),
);
