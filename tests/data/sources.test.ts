import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, describe, expect, test } from 'vitest';
import { addDataOptions, loadSeries, loadSplits } from '../../cli/data.ts';
import { sum } from '../../engine/collections.ts';
import { GENERATORS, generateTable, resolveGenerator } from '../../engine/data/generators/index.ts';
import { SAMPLES } from '../../engine/data/samples.ts';
import { textTask } from '../../engine/data/text.ts';
import { contents, csv, projectWith } from './helpers.ts';

const generate = (id, settings, seed) => contents(generateTable({ type: 'generator', id, settings, seed }));

function projectFor(source, { input, target, scored, timeColumn }) {
  return projectWith({ source, timeColumn }, { input, output: { ...target, scored }, validation: 0.15 });
}

describe('generators', () => {
  test.each(GENERATORS.map(({ id }) => id))('%s is seeded, finite and fits its own task', async (id) => {
    const source = { type: 'generator', id };
    const { generator, settings } = resolveGenerator(source);
    const small = 'sequences' in settings ? { sequences: 10 } : { length: 100 };
    expect(generate(id, small, 1)).toEqual(generate(id, small, 1));
    expect(generate(id, small, 1)).not.toEqual(generate(id, small, 2));
    const task = generator.task(settings);
    const { train, validation } = await loadSplits(projectFor(source, task), {});
    for (const series of [train[0], validation[0]]) {
      expect(series.length).toBeGreaterThanOrEqual(task.window);
      expect([...series.columns.values()].every((values) => values.every(Number.isFinite))).toBe(true);
    }
  });

  test('the adding problem marks two values, and guessing 1 scores a sixth', () => {
    const data = generate('adding', { length: 10, sequences: 4000 });
    expect(sum(data.marker)).toBe(8000);
    expect(data.sum[9]).toBeCloseTo(sum(data.value.slice(0, 10).map((value, step) => value * data.marker[step])), 12);
    expect(sum(data.sum.filter((_, row) => row % 10 === 9).map((total) => (total - 1) ** 2)) / 4000).toBeCloseTo(
      1 / 6,
      1,
    );
  });

  test('copy, parity, echo and NARMA follow their definitions', () => {
    const { symbol, recall } = generate('copy', { items: 2, wait: 3, symbols: 4 });
    expect([symbol.slice(2, 7), recall.slice(0, 7)]).toEqual([
      [0, 0, 5, 0, 0],
      [0, 0, 0, 0, 0, symbol[0], symbol[1]],
    ]);
    const { bit, parity } = generate('parity', { length: 9 });
    expect(parity[17]).toBe(sum(bit.slice(9, 18)) % 2);
    const echo = generate('echo', { delay: 7 });
    expect(echo.y.slice(7)).toEqual(echo.u.slice(0, -7));
    const { u, y } = generate('narma');
    expect(y[51]).toBeCloseTo(0.3 * y[50] + 0.05 * y[50] * sum(y.slice(41, 51)) + 1.5 * u[41] * u[50] + 0.1, 12);
  });

  test('each bit of the flip-flop holds the sign of its latest pulse', () => {
    const table = generate('flip-flop', { bits: 2, length: 50 });
    for (const [pulses, bits] of [
      [table.pulse_1, table.bit_1],
      [table.pulse_2, table.bit_2],
    ]) {
      expect(new Set(pulses)).toEqual(new Set([-1, 0, 1]));
      expect(pulses[50]).not.toBe(0);
      expect(bits).toEqual(pulses.map((pulse, step) => pulse || bits[step - 1]));
    }
  });

  test('selective copying scatters its symbols, and asks for them in order', () => {
    const { symbol, recall } = generate('selective-copy', { items: 3, zeros: 5, symbols: 4 });
    const layouts = new Set();
    for (let from = 0; from < 20 * 11; from += 11) {
      const shown = symbol.slice(from, from + 8);
      expect(symbol.slice(from + 8, from + 11)).toEqual([5, 5, 5]);
      expect(recall.slice(from, from + 11)).toEqual([...shown.map(() => 0), ...shown.filter(Boolean)]);
      layouts.add(shown.map(Boolean).join());
    }
    expect(layouts.size).toBeGreaterThan(10);
  });

  test('associative recall shows each key once with its value, and once without', () => {
    const { key_A, key_B, key_C, value, recall } = generate('recall', { keys: 3 });
    for (let from = 0; from < 20 * 6; from += 6) {
      for (const key of [key_A, key_B, key_C]) {
        const [shown, asked] = [key.indexOf(1, from), key.indexOf(1, from + 3)];
        expect(sum(key.slice(from, from + 6))).toBe(2);
        expect([recall[shown], recall[asked], value[asked]]).toEqual([value[shown], value[shown], 0]);
      }
    }
  });

  test('a wrong id or setting is named', () => {
    expect(() => generate('ading')).toThrow(/Did you mean "adding"/);
    expect(() => generate('echo', { lag: 1 })).toThrow(/no setting "lag"/);
    expect(() => generate('echo', { delay: 0.5 })).toThrow(/whole number from 1 to 500/);
    expect(() => generate('adding', { length: 5000, sequences: 100_000 })).toThrow(/limit/);
  });
});

test.each(SAMPLES)('the sample $id is evenly sampled and has no gaps', async ({ id, task }) => {
  const { train } = await loadSplits(projectFor({ type: 'sample', id }, task), {});
  expect(train.map(({ length }) => length > 500)).toEqual([true]);
});

test('text pairs each character with the next', async () => {
  const text = 'a A\r\n😀a';
  const task = textTask(text);
  const { columns } = (await loadSeries(projectFor({ type: 'text', text }, task), {})).series;
  const spelled = (name) => Array.from(columns.get(name), (position) => task.input.classes[position]).join('');
  expect([spelled('character'), spelled('next')]).toEqual(['a A\n😀', ' A\n😀a']);
});

describe('the command line', () => {
  const folder = mkdtempSync(join(tmpdir(), 'unroll-data-'));
  const path = join(folder, 'rig.csv');
  writeFileSync(
    path,
    csv('u;y', 10, (row) => `${row},5;${row === 3 ? '' : row}`),
  );
  afterAll(() => rmSync(folder, { recursive: true }));
  const flags = (...words) => addDataOptions(new Command()).parse(words, { from: 'user' }).opts();

  test('flags make the choices, and a problem names its flag', async () => {
    await expect(loadSplits(projectWith(), flags('--data', path))).rejects.toThrow(/line 5.*--gaps interpolate\|split/);
    const splits = await loadSplits(
      projectWith(),
      flags('--data', path, '--gaps', 'interpolate', '--test-rows', '8:10'),
    );
    expect([splits.train[0].columns.get('y')[3], [...splits.test[0].columns.get('u')]]).toEqual([NaN, [8.5, 9.5]]);
  });

  test('a file replaces built-in data along with its ranges', async () => {
    const project = projectWith({ source: { type: 'generator', id: 'plant' }, test: [2400, 3000] });
    expect((await loadSplits(project, flags('--data', path, '--gaps', 'split'))).test).toEqual([]);
  });

  test('a missing file is named', async () => {
    await expect(loadSeries(projectWith(), {})).rejects.toThrow(/--data FILE/);
    await expect(loadSeries(projectWith(), { data: join(folder, 'nope.csv') })).rejects.toThrow(
      /no data file.*nope.csv/,
    );
  });
});
