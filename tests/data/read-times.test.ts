import { describe, expect, test } from 'vitest';
import { guessColumns, timeAxisOf } from '../../engine/data/guess.ts';
import { nodeColumn } from '../../engine/data/node-columns.ts';
import { pieceOf, sequencesOf } from '../../engine/data/pieces.ts';
import { splitData } from '../../engine/data/split.ts';
import { cellText, rowsInFileOrder } from '../../engine/data/table.ts';
import { clockOf, mendTimes, resamplingWarning } from '../../engine/data/times.ts';
import { contents, csv, projectWith, read } from './helpers.ts';

const moment = (hours) => new Date(Date.UTC(2023, 11, 18) + hours * 3_600_000);
const iso = (hours) => moment(hours).toISOString();
const day = (days) => iso(24 * days).slice(0, 10);
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const tableOf = (names, times, options = {}) =>
  read(
    csv(`${names},u,y`, times.length, (row) => `${times[row]},${row},${row % 3}`),
    options,
  );
const lengths = (table, data) => splitData(projectWith(data), table).train.map(({ length }) => length);
const WEEKDAYS = upTo(70).filter((days) => days % 7 < 5 && ![7, 14].includes(days));

describe('a file that runs newest first', () => {
  test.each([
    ['when', upTo(5).map(day)],
    ['when', upTo(5).map((days) => day(days).replaceAll('-', ''))],
    ['timestamp', upTo(5).map((step) => 1.7e9 + 60 * step)],
    ['Year', upTo(5).map((step) => 2000 + step)],
    [
      'Date,Time',
      upTo(5).map((step) =>
        iso(9 * step)
          .slice(0, 16)
          .replace('T', ','),
      ),
    ],
    ['clock', ['09:58', '09:59', '10:00', '10:01', '10:02']],
  ])('is reversed by %s, %#', async (names, times) => {
    const table = await tableOf(names, times.toReversed());
    expect([contents(table).u, [...rowsInFileOrder(table)]]).toEqual([
      [4, 3, 2, 1, 0],
      [4, 3, 2, 1, 0],
    ]);
    expect(table.file.notes[0]).toMatch(/newest first/);
    expect(lengths(table, { timeColumn: guessColumns(table).timeColumn })).toEqual([5]);
  });

  test('still names the right line, and can be kept as written', async () => {
    const text = 't,u,y\n3,oops,1\n2,1,1\n1,2,1\n0,3,1';
    const table = await read(text);
    expect(() => lengths(table, {})).toThrow(/"oops" on line 2 \(data row 3\)/);
    expect(contents(await read(text, { rowOrder: 'as-written' })).t).toEqual([3, 2, 1, 0]);
  });

  test('is not one with a countdown or a cooling curve', async () => {
    for (const name of ['time to failure', 'T'])
      expect(contents(await tableOf(name, [9, 8, 7, 6])).u).toEqual([0, 1, 2, 3]);
  });
});

test.each([
  ['Date,Time', (text) => `${text.slice(0, 10)},${text.slice(11, 19)}`],
  ['Time,Date', (text) => `${text.slice(11, 16)},${text.slice(0, 10)}`],
  ['Date,Time', (text) => `${text.slice(0, 10)},${text.slice(11, 19).replaceAll(':', '.')}`],
  ['Date,Time', (text) => `${text.slice(0, 10).replaceAll('-', '')},${text.slice(11, 16).replace(':', '')}`],
  ['Date,Hour', (text) => `${text.slice(0, 10)},${Number(text.slice(11, 13))}`],
])('%s form one axis, whichever is named, %#', async (names, spell) => {
  const table = await tableOf(
    names,
    upTo(20).map((step) => spell(iso(4 * step))),
  );
  for (const timeColumn of names.split(',')) {
    expect(cellText(timeAxisOf(table, timeColumn), 7)).toBe('2023-12-19 04:00:00');
    expect(lengths(table, { timeColumn })).toEqual([20]);
  }
});

test('a doubt about the date is also one about its time', async () => {
  const table = await tableOf('Date,Time', ['01/02/2024,00:00', '01/02/2024,12:00', '02/02/2024,00:00']);
  expect(() => lengths(table, { timeColumn: 'Time' })).toThrow(/day or month/);
});

test.each(
  Object.entries({
    'trading days': WEEKDAYS.map(day),
    'trading days from Sunday to Thursday': WEEKDAYS.map((days) => day(days - 1)),
    'compact trading days': WEEKDAYS.map((days) => day(days).replaceAll('-', '')),
    'compact hours': upTo(60).map((hours) => iso(hours).slice(0, 16).replace(/\D/g, '')),
    'compact months': upTo(30).map((month) => 202001 + 100 * Math.floor(month / 12) + (month % 12)),
    'ends of months': upTo(30).map((month) => new Date(Date.UTC(2020, month + 1, 0)).toISOString()),
    'weeks with a holiday': [4, 11, 17, 25, 32].map(day),
    'clock times past midnight': ['23:58', '23:59', '00:00', '00:01'],
    'every thirty days': upTo(80).map((step) => day(30 * step)),
    '300 Hz to the millisecond': upTo(40).map((step) => (step / 300).toFixed(3)),
  }),
)('%s are even, and resampling leaves them alone', async (_, times) => {
  const table = await tableOf('t', times);
  for (const unevenTimes of [undefined, 'resample']) {
    expect(lengths(table, { timeColumn: 't', unevenTimes })).toEqual([times.length]);
  }
});

test('a lost day, or a lost month of trading, is still a gap', async () => {
  const daily = await tableOf(
    't',
    upTo(30)
      .filter((days) => days !== 12)
      .map(day),
  );
  expect(() => lengths(daily, { timeColumn: 't' })).toThrow(/steps unevenly/);
  const market = await tableOf('t', WEEKDAYS.filter((days) => days < 28 || days >= 49).map(day));
  expect(() => lengths(market, { timeColumn: 't' })).toThrow(/here 1 trading day/);
  expect(lengths(market, { timeColumn: 't', unevenTimes: 'resample' })).toEqual([WEEKDAYS.length]);
});

test.each([
  [[0, 1, 2, 3, 100, 101], /makes up most of the data: 6 rows become 102 rows/],
  [[0, 1, 2, 0, 1, 2, 0, 1, 2], /merges most of the data: 9 rows become 3 rows/],
])('resampling that does harm says so first, %#', async (times, harm) => {
  const table = await tableOf('t', times);
  expect(() => lengths(table, { timeColumn: 't' })).toThrow(harm);
  expect(resamplingWarning(table, { timeColumn: 't', unevenTimes: 'resample' })).toMatch(harm);
});

test('resampling marks the values that it makes up', async () => {
  const table = await tableOf('t', [0, 1, 2.2, 3, 6, 7, 8]);
  const columns = [nodeColumn(table, projectWith().nodes[2], 'y')];
  const sequences = sequencesOf(table, undefined);
  const [{ filled }] = mendTimes(
    table,
    pieceOf(sequences[0], columns),
    columns,
    clockOf(table, 't', sequences),
    'resample',
  );
  expect([...filled[0]]).toEqual([0, 0, 0, 0, 1, 1, 0, 0, 0]);
  expect(resamplingWarning(table, { timeColumn: 't', unevenTimes: 'resample' })).toBeUndefined();
});
