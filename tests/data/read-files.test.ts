import { readFileSync } from 'node:fs';
import { gzipSync, strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { sum } from '../../engine/collections.ts';
import { guessColumns } from '../../engine/data/guess.ts';
import { tableFor } from '../../engine/data/node-columns.ts';
import { splitData } from '../../engine/data/split.ts';
import { cellText, findColumn } from '../../engine/data/table.ts';
import { contents, csv, projectWith, read } from './helpers.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/files/${name}`, import.meta.url));
const EXPECTED = JSON.parse(fixture('expected.json').toString());
const U = [1.5, 2.5, 4.25, 3.5, 2.75, 1.25];
const Y = [20.5, 21.5, 23.5, 22.5, 24.5, 25.5];
const lines = (lineAt) => U.map((u, row) => lineAt(u, Y[row], row)).join('\n');

function trainingOn(table, inputs, targets, data = {}) {
  const project = projectWith(data, { input: { columns: inputs }, output: { columns: targets } });
  return splitData(project, tableFor(project, table)).train;
}

test.each(Object.keys(EXPECTED).filter((name) => !name.startsWith('import-')))('%s', async (name) => {
  const table = await read(fixture(name), name === 'missing-code.csv' ? { missingCodes: [-200] } : {});
  const names = Object.keys(EXPECTED[name].columns);
  for (const column of names) {
    expect(contents(table)[column]).toEqual(EXPECTED[name].columns[column].map((value) => value ?? NaN));
  }
  expect(table.file.suspectCodes).toEqual([]);
  const { inputs, targets, timeColumn } = guessColumns(table);
  expect([...inputs, ...targets]).toEqual(names);
  expect(trainingOn(table, inputs, targets, { timeColumn, gaps: 'interpolate' })).toHaveLength(1);
});

describe('the line of names is found', () => {
  const timed = lines((u, y, row) => `${row / 10},${u},${y}`);
  const dated = lines((u, y, row) => `2024-03-1${row},${u},${y}`);
  const untimed = lines((u, y) => `,${u},${y}`);
  test.each(
    Object.entries({
      'above spelled units': `t,u,y\nseconds,Volts,Amperes\n${timed}`,
      'above units with a label': `Model,DS1,Rev B\nt,u,y\nUnits,V,degC\n${timed}`,
      'above units and statistics': `LOG,Site,Box\nSTAMP,u,y\nTS,klx,Deg C\n,Avg,Smp\n${dated}`,
      'above unknown units and one statistic': `STAMP,u,y\nTS,furlongs,\n,,Avg\n${dated}`,
      'above types': `t,u,y\nfloat64,float32,float32\n${timed}`,
      'above a date format': `day,u,y\nyyyy-mm-dd,mm,m3/s\n${dated}`,
      'above a ticker': `Price,u,y\nTicker,ABC,ABC\nDate,,\n${dated}`,
      'below a ticker': `Ticker,ABC,ABC\nPrice,u,y\nDate,,\n${dated}`,
      'above a time base': `X,u,y,Start,Increment\nSequence,VOLT,AMPERE,0,1e-3\n${timed}`,
      'below settings with numbers': `Channels,2,\nSamples,6,6\nDelta,0.1,0.1\nX,u,y,Comment\n${untimed}`,
      'among settings': `Model,DL\nTrace,u,y\nSize,6,6\nUnit,V,V\nOffset,0,0\n${untimed}`,
      'below a title as wide': `Rig,Four,Monday\nt,u,y\n${timed}`,
      'below a title, with an unnamed index': `Rig,Four,Monday\n,u,y\n${timed}`,
    }),
  )('%s', async (_, text) => {
    const table = await read(text);
    expect(contents(table)).toMatchObject({ u: U, y: Y });
    expect(1 + table.rowCount + sum(table.file.skipped.map(({ count }) => count))).toBe(text.split('\n').length);
  });

  test.each([
    [`x-axis,1,2\nsecond,Volt,Volt\n${timed}`, ['x-axis', '1', '2']],
    [`Price,Close\nTicker,ABC\nDate,\n${lines((u, _, row) => `2024-03-1${row},${u}`)}`, ['Date', 'Close']],
    [
      `Price,Close,Close,Open\nTicker,A1,B1,A1\nDate,,,\n${dated.replace(/$/gm, ',7')}`,
      ['Date', 'Close A1', 'Close B1', 'Open'],
    ],
    [`Exported today\n,0,1\n${timed}`, ['index', '0', '1']],
    [`t,10m,50m\n${timed}`, ['t', '10m', '50m']],
    [`0,1\n${lines((u, y) => `${u},${y}`)}`, ['0', '1']],
    [`0,1\n${lines((u, y) => `${u / 9},${y / 30}`)}`, ['0', '1']],
    [`0\n${lines((_, y) => y)}`, ['0']],
    [`,0\n${lines((u, _, row) => `${row},${u}`)}`, ['index', '0']],
  ])('names of other forms, %#', async (text, names) => {
    const { columns, rowCount } = await read(text);
    expect([columns.map(({ name }) => name), rowCount]).toEqual([names, U.length]);
  });

  test.each(['0,1\n0.1,0.99\n0.2,0.98\n0.3,0.95', '0,1\n1,0\n1,1\n0,0', '0\n0.1\n0.19\n0.27', '1,2\n3,4\n5,6\n7,8'])(
    'a first sample that counts up stays a sample, %#',
    async (text) => expect((await read(text)).rowCount).toBe(4),
  );
});

test.each([
  ['campbell-toa5.dat', ['Min', 'Avg'], ['Batt_Min', 'Air_Avg']],
  ['scope-spelled-units.csv', ['Volt', 'Volt (2)'], ['CH1', 'CH2']],
  ['ticker-header.csv', ['AAAA', 'AAAA (3)'], ['Close', 'Volume']],
  ['labview-no-x.lvm', ['2', '3'], ['Drive', 'Speed']],
  ['numbered-header.csv', ['2', '3'], ['0', '1']],
  [`0,1\n${lines((u, y) => `${u},${y}`)}`, ['1', '2'], ['0', '1']],
  [lines((u, y, row) => `10:00:0${row}.000 -> ${u} ${y}`), ['3', '4'], ['1', '2']],
])('a project that names columns by another line or by position finds them, %#', async (file, used, meant) => {
  const table = await read(file.includes('\n') ? file : fixture(file));
  const [{ columns }] = trainingOn(table, [used[0]], [used[1]]);
  expect(used.map((name) => columns.get(name))).toEqual(meant.map((name) => findColumn(table, name).values));
});

describe('numbers with something around them', () => {
  const column = async (cells, name = 'u') =>
    (await read(csv(`${name}\tk`, cells.length, (row) => `${cells[row]}\t${row}`))).columns[0];
  test.each([
    [
      ['$1,180.12', '-$5.00', '($7.50)', '$-2'],
      [1180.12, -5, -7.5, -2],
    ],
    [
      ['1.180,12 €', '5,50 €', 'n/a'],
      [1180.12, 5.5, NaN],
    ],
    [
      ['USD 5', 'USD 6.5'],
      [5, 6.5],
    ],
    [
      ['21.5°C', '-3 °C'],
      [21.5, -3],
    ],
    [
      ['+1.9%', '−0.2%'],
      [1.9, -0.2],
    ],
    [
      ['950', '96.4K', '1.2M', '3B', '12'],
      [950, 96400, 1.2e6, 3e9, 12],
    ],
    [
      ['950', '900', '1.1k'],
      [950, 900, 1100],
    ],
    [
      ['$1.5M', '$900K'],
      [1.5e6, 9e5],
    ],
    [
      ['1.2 V', '980 mV', '1.1 V'],
      [1.2, 0.98, 1.1],
    ],
    [
      ['5m', '6m'],
      [5, 6],
    ],
    [
      ['9.8 m/s2', '9.7 m/s2'],
      [9.8, 9.7],
    ],
    [
      ['TRUE', 'false', ''],
      [1, 0, NaN],
    ],
    [
      ['On', 'Off'],
      [1, 0],
    ],
    [
      ['1', '2', '3abc'],
      [1, 2, NaN],
    ],
  ])('%j', async (cells, values) => {
    const found = await column(cells);
    expect([found.kind, ...found.values]).toEqual(['number', ...values]);
  });

  test('labels stay labels, kelvin stay kelvin, and a doubt stays a doubt', async () => {
    for (const cells of [
      ['1a', '1b', '2a', '2c'],
      ['1B', '2B', '1A'],
      ['yes', 'no', 'maybe'],
      ['RUN 1', 'RUN 2'],
      ['$5', '€5'],
    ]) {
      expect([cells, (await column(cells)).kind]).toEqual([cells, 'text']);
    }
    expect([...(await column(['300K', '301K'], 'temperature')).values]).toEqual([300, 301]);
    expect((await column(['$1,234', '$2,500'])).doubt.about).toBe('decimal');
  });

  test('they may fill a file, are noted, and can still be classes', async () => {
    expect(contents(await read('y\n21.5 °C\n22 °C\n23 °C'))).toEqual({ y: [21.5, 22, 23] });
    const table = await read('u;y\n$1,180.12;True\n$2,000.50;False\n');
    expect(table.file.notes).toEqual(['Read as numbers: "$1,180.12" in "u" is 1180.12; "True" in "y" is 1.']);
    const [{ columns }] = splitData(projectWith({}, { output: { classes: ['True', 'False'] } }), table).train;
    expect([...columns.get('y')]).toEqual([0, 1]);
  });
});

test.each(
  Object.entries({
    commas: lines((u, y) => `u:${u},y:${y}`),
    'spaces and units': lines((u, y) => `u: ${u} V  y: ${y} *C`),
    'equals signs': lines((u, y) => `u = ${u}\ty = ${y}`),
    'a line for each label': lines((u, y) => `u: ${u}\ny: ${y}\n-----`),
    'messages and half a line': `y:7\nSensor ready\n${lines((u, y, row) => `u:${u} y:${y}${row === 2 ? '\nWiFi lost' : ''}`)}`,
    'times in brackets': lines((u, y, row) => `[2024-03-15 10:00:0${row}.120] u=${u}; y=${y}`),
    'times and tabs': `10:00:00.000 -> Booting\n10:00:00.010 -> u\ty\n${lines((u, y, row) => `10:00:0${row}.120 -> ${u}\t${y}`)}`,
    'times and spaces': `10:00:00.010 > u y\n${lines((u, y, row) => `10:00:0${row}.120 > ${u} ${y}`)}\n10:00:07.000 > `,
  }),
)('a serial log with %s', async (_, text) => {
  expect(contents(await read(text))).toMatchObject({ u: U, y: Y });
});

describe('missing codes', () => {
  const suspects = async (values, options = {}) =>
    (await read(['y', ...values].join('\n'), options)).file.suspectCodes.map(({ code }) => code);

  test.each([-200, -9999, -999.9, 9999, 999.9, -127, 65535, -99.99])('%d is suspected', async (code) => {
    expect(await suspects([...Y, code, ...Y])).toEqual([code]);
  });

  test('readings are not', async () => {
    for (const values of [
      [-200, 200, -200, 200],
      [-200, -150, -90, 0, 40, 130],
      [...Y, 80],
      [950, 970, 999, 980],
      [-1, 0, 1, -1],
    ]) {
      expect(await suspects(values)).toEqual([]);
    }
  });

  test('the warning names the code, until it is declared or denied', async () => {
    expect((await read(fixture('missing-code.csv'))).file.notes[0]).toMatch(/-200, in 8 cells of "humidity", "temp"/);
    expect(await suspects([...Y, -9999, -999], { missingCodes: [-9999] })).toEqual([-999]);
    expect(await suspects([...Y, -9999], { missingCodes: [] })).toEqual([]);
  });
});

describe('packed files', () => {
  const table = strToU8(`u,y\n${lines((u, y) => `${u},${y}`)}`);

  test('an archive gives its one table', async () => {
    const bytes = zipSync({ 'data/log.csv': table, 'README.txt': strToU8('Hello'), '__MACOSX/._log.csv': table });
    expect(contents(await read(bytes))).toEqual({ u: U, y: Y });
    expect((await read(zipSync({ 'a.xlsx': fixture('date1904-true.xlsx') }))).rowCount).toBe(38);
    await expect(read(zipSync({ 'a.csv': table, 'b.csv': table }))).rejects.toThrow(
      /2 tables, such as "a.csv", "b.csv"/,
    );
  });

  test('a damaged one is refused, and so is one that unpacks past the limit', async () => {
    await expect(read(gzipSync(table).subarray(0, 35))).rejects.toThrow(/incomplete gzip/);
    const member = gzipSync(new Uint8Array(4_000_000).fill(49));
    await expect(read(Buffer.concat(Array(60).fill(member)))).rejects.toThrow(/more than the limit of 200 MB/);
    const archive = Buffer.from(zipSync({ 'a.csv': table }, { level: 0 }));
    archive.writeUInt32LE(300_000_000, archive.indexOf('PK\x01\x02') + 24);
    await expect(read(archive)).rejects.toThrow(/limit is 200 MB/);
  });
});

describe('workbooks', () => {
  const edited = (name, change) => {
    const parts = unzipSync(fixture(name));
    return zipSync({
      ...parts,
      'xl/worksheets/sheet1.xml': strToU8(change(strFromU8(parts['xl/worksheets/sheet1.xml']))),
    });
  };

  test.each([200, 1000, 3000])('times at %d Hz are even', async (rate) => {
    const serial = (row) => (45000.5 + row / rate / 86400).toPrecision(15);
    const change = (xml) => xml.replace(/(r="A(\d+)" s="5"><v>)[^<]*/g, (_, start, row) => start + serial(row));
    const table = await read(rate === 200 ? fixture('even-200hz.xlsx') : edited('even-200hz.xlsx', change));
    const [time, u, y] = table.columns;
    expect((time.values[30] - time.values[0]) * rate).toBeCloseTo(30, 1);
    expect(trainingOn(table, [u.name], [y.name], { timeColumn: time.name })).toHaveLength(1);
  });

  test('the 1904 calendar is known in either spelling', async () => {
    expect(cellText((await read(fixture('date1904-true.xlsx'))).columns[0], 0)).toBe('2027-03-18');
  });

  test.each(['XFD1048576', 'A1048576', 'ZZ45', 'H60'])('a stray value in %s is left out', async (place) => {
    const change = (xml) => xml.replace('XFD1048576', place).replace('r="1048576"', `r="${place.replace(/\D+/, '')}"`);
    const { rowCount, columns, file } = await read(edited('stray-last-cell.xlsx', change));
    expect([rowCount, columns.length]).toEqual([38, 3]);
    expect(file.notes.join().includes(place) || file.skipped.at(-1).reason === 'below the table').toBe(true);
  });
});
