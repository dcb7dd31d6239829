import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { sum } from '../../engine/collections.ts';
import { parseDate } from '../../engine/data/read/dates.ts';
import { cellText } from '../../engine/data/table.ts';
import { writeCsv } from '../../engine/data/write-csv.ts';
import { UnrollError } from '../../engine/errors.ts';
import { checkFileSize, checkTableSize } from '../../engine/project/data-limits.ts';
import { contents, csv, read } from './helpers.ts';

const BODY = '1.5,-2\n1500,0.25\n3,4\n';
const CLEAN = `u,y\n${BODY}`;
const EXPECTED = { u: [1.5, 1500, 3], y: [-2, 0.25, 4] };
const SETTINGS = csv('Logger 3000', 20, (row) => `Setting ${row},${row % 2 ? row : 'on'}`);

const MESSY = {
  'Windows line endings': CLEAN.replaceAll('\n', '\r\n'),
  'old Mac line endings': CLEAN.replaceAll('\n', '\r'),
  'no final line ending': CLEAN.trim(),
  'a byte-order mark': `\ufeff${CLEAN}`,
  'semicolons and decimal commas': 'u;y\n1,5;-2\n1.500,0;0,25\n3;4\n',
  'a declared separator': `sep=;\n${CLEAN.replaceAll(',', ';')}`,
  'quoted decimal commas': 'u,y\n"1,5",-2\n1500,"0,25"\n3,4\n',
  'quoted thousands': 'u,y\n1.5,-2\n"1,500.0",0.25\n3,4\n',
  tabs: CLEAN.replaceAll(',', '\t'),
  bars: CLEAN.replaceAll(',', '|'),
  'aligned spaces': '   u     y\n 1.5    -2\n1500  0.25\n   3     4\n',
  'spaces and quotes around names': ` "u" , "y" \n${BODY}`,
  'trailing separators': CLEAN.replaceAll('\n', ',\n'),
  'trailing separators below the header only': `u,y\n${BODY.replaceAll('\n', ',\n')}`,
  'every exponent form': 'u,y\n15E-1,−2.\n1.5e+003,.25\n+3,0.4D+01\n',
  'full-width digits': 'u,y\n１.５,-2\n1500,0.25\n3,4\n',
  'a title with a stray quote': `"Rig 4, 12 inch pipe\n\n${CLEAN}`,
  'twenty lines of settings': `${SETTINGS}\n${CLEAN}${'#\n'.repeat(3)}`,
  'comments above and between': '# made by hand, today\n; second note\nu,y\n1.5,-2\n# pause\n1500,0.25\n3,4\n',
  'names in a comment': `# u y\n${BODY.replaceAll(',', ' ')}`,
  'a units row': `u,y\nV,m/s\n${BODY}`,
  'units in brackets': `Rig,Four\nu,y\n[furlong],[-]\n${BODY}`,
  'empty rows': '\n\nu,y\n\n1.5,-2\n,\n1500,0.25\n  \n3,4\n\n',
  'a repeated header': 'u,y\n1.5,-2\nu,y\n1500,0.25\n3,4\n',
  'a footer': `${CLEAN}Total,2.25\nEnd of log\n`,
};

describe('a file as people save it reads like a clean one', () => {
  test.each(Object.entries(MESSY))('%s', async (_, text) => {
    const table = await read(text);
    expect(contents(table)).toEqual(EXPECTED);
    const lines = text.replace(/(\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/).length;
    expect(1 + table.rowCount + sum(table.file.skipped.map(({ count }) => count))).toBe(lines);
  });

  test.each([
    ['UTF-16', Buffer.from('\ufeffu,°C €\n1,2\n', 'utf16le')],
    ['UTF-16, big-endian', Buffer.from('\ufeffu,°C €\n1,2\n', 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from('u,°C €\n1,2\n', 'utf16le')],
    ['Windows-1252', Buffer.from('u,\xb0C \x80\n1,2\n', 'latin1')],
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('u,°C €\n1,2\n#'), Buffer.from([0xe9])])],
  ])('%s', async (_, bytes) => {
    expect(contents(await read(bytes))).toEqual({ u: [1], '°C €': [2] });
  });

  test('a guessed code page is reported, and can be overridden', async () => {
    const bytes = Buffer.from('u,\xf2\xee\xea\n1,2\n', 'latin1');
    expect((await read(bytes)).file.notes[0]).toMatch(/Windows-1252/);
    expect((await read(bytes, { encoding: 'windows-1251' })).columns[1].name).toBe('ток');
  });
});

describe('the header', () => {
  test('a file without one has numbered columns, and an exponent is not a name', async () => {
    expect(contents(await read('  1.5e+003\t  2\t\n  3\t  4\t\n'))).toEqual({ 1: [1500, 3], 2: [2, 4] });
  });

  test('names may hold commas and line breaks, repeat, or be numbers', async () => {
    const table = await read('"flow, in","two\nlines",y,y,__proto__\n1,2,3,4,5\n');
    expect(table.columns.map(({ name }) => name)).toEqual(['flow, in', 'two lines', 'y', 'y (2)', '__proto__']);
    expect([...table.file.lines]).toEqual([3]);
    expect(contents(await read('time,1,2\n0,5,6\n1,7,8\n'))).toEqual({ time: [0, 1], 1: [5, 7], 2: [6, 8] });
  });

  test('it can be moved', async () => {
    const table = await read(`a,b\nlong name,other name\n${BODY}`, { headerRow: 1 });
    expect(table.columns.map(({ name }) => name)).toEqual(['a', 'b']);
    expect(contents(await read(CLEAN, { headerRow: 0 }))).toEqual({ 1: EXPECTED.u, 2: EXPECTED.y });
    await expect(read(CLEAN, { headerRow: 9 })).rejects.toThrow(/Line 9/);
  });

  test('settings that look like labelled data are skipped', async () => {
    const table = await read(`Gain,5\nRate,10\n\n${csv('state,y', 8, (row) => `on,${row}`)}`);
    expect([table.rowCount, table.file.headerRow]).toEqual([8, 4]);
  });

  test('a column filled in the first row only keeps its name', async () => {
    const table = await read('"u","y","Ts",\n1,2,4,\n3,4,,\n5,6,,\n\n');
    expect(contents(table)).toEqual({ u: [1, 3, 5], y: [2, 4, 6], Ts: [4, NaN, NaN] });
  });

  test('one column with decimal commas stays one column', async () => {
    expect(contents(await read('y\n1,5\n2,25\n3,5\n'))).toEqual({ y: [1.5, 2.25, 3.5] });
  });
});

describe('no row is lost and no value invented', () => {
  test.each([0, 1, 4, 9])('a failed reading in row %i stays a row', async (bad) => {
    for (const junk of ['ERR,ERR', 'oops,7', ',7', 'NaN,NaN', 'abc,def', 'abc,']) {
      const table = await read(csv('u,y', 10, (row) => (row === bad ? junk : `${row},${row}`)));
      if (bad === 0 && junk === 'abc,def') continue; // No reader can tell this from a header below a title.
      if (bad === 9 && junk === 'abc,') continue; // Nor this from a footer.
      expect([junk, table.rowCount, table.columns[0].name, table.columns[0].values[bad]]).toEqual([junk, 10, 'u', NaN]);
    }
  });

  test('a blank in a file of one column is a gap', async () => {
    expect(contents(await read('y\n1\n\n3\n4\n\n'))).toEqual({ y: [1, NaN, 3, 4] });
  });

  test('a row with a cell too many is unreadable', async () => {
    const { columns } = await read('u,y\n1,2\n1,5,2\n3,4\n5,6\n');
    expect(cellText(columns[1], 1)).toBe('3 cells, not 2: 1,5,2');
  });

  test('1,234 is left in doubt until the mark is given', async () => {
    const text = 'u\ty\n1,234\t1\n2,500\t2\n';
    expect((await read(text)).columns[0].doubt).toEqual({ about: 'decimal', row: 0, text: '1,234' });
    expect(contents(await read(text, { decimal: ',' })).u).toEqual([1.234, 2.5]);
    expect(contents(await read(text, { decimal: '.' })).u).toEqual([1234, 2500]);
  });

  test('a decimal comma among decimal points is not taken for thousands', async () => {
    expect((await read('u;y\n0.5;1\n1,234;2\n0.25;3\n')).columns[0].doubt?.text).toBe('1,234');
  });

  test('any text gives a table or a clear refusal', async () => {
    const scraps = fc.constantFrom('1', '2.5', ',', ';', '\t', ' ', '\n', '\n', '"', '#', 'u', '-', 'V', '1/2/24', ':');
    const survives = async (parts) => {
      const table = await read(parts.join('')).catch((error) => void expect(error).toBeInstanceOf(UnrollError));
      for (const { values } of table?.columns ?? []) expect(values).toHaveLength(table.rowCount);
    };
    await fc.assert(fc.asyncProperty(fc.array(scraps, { maxLength: 40, size: 'max' }), survives), {
      seed: 1,
      numRuns: 1000,
    });
  });
});

describe('dates', () => {
  test.each([
    '2024-03-15T14:30:00Z',
    '2024-03-15 16:30+02:00',
    '2024/3/15 14:30:00.000',
    '15.03.2024 14:30',
    '15/03/24 2:30 PM',
    '15-Mar-2024 14:30',
    'Fri, March 15, 2024, 14:30',
  ])('%s', (text) => {
    expect(parseDate(text, 'day-first')).toBe(Date.UTC(2024, 2, 15, 14, 30) / 1000);
  });

  test('the order comes from the column, or is left in doubt', async () => {
    const firstOf = async (text, options) => (await read(text, options)).columns[0];
    expect(cellText(await firstOf('t,y\n01/02/2024,1\n01/13/2024,2\n'), 0)).toBe('2024-01-02');
    expect((await firstOf('t,y\n01/02/2024,1\n01/03/2024,2\n')).doubt.about).toBe('dateOrder');
    expect(cellText(await firstOf('t,y\n01/02/2024,1\n', { dateOrder: 'day-first' }), 0)).toBe('2024-02-01');
  });

  test('timestamps keep their milliseconds', async () => {
    const { values } = (await read('t,y\n2024-03-15 14:30:00.001,1\n2024-03-15 14:30:00.002,2\n')).columns[0];
    expect(values[1] - values[0]).toBeCloseTo(0.001, 6);
  });
});

function workbook(sheets) {
  const entries = Object.entries(sheets);
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, 'AB'[column] + (at + 1))).join('')}</row>`;
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${entries.map(([name], at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${entries.map((_, at) => `<Relationship Id="r${at}" Type="${type}/worksheet" Target="worksheets/sheet${at}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      entries.map(([, rows], at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
}

test('a workbook gives its longest sheet, or the one asked for', async () => {
  const bytes = workbook({ Notes: [['a'], [7]], Log: [['Rig 4'], [], ['u', 'y'], [1.5, -2], [1500, 0.25], [3, 4]] });
  const table = await read(bytes);
  expect([contents(table), table.file.sheet, table.file.headerRow]).toEqual([EXPECTED, 'Log', 3]);
  expect(contents(await read(bytes, { sheet: 'Notes' }))).toEqual({ a: [7] });
  await expect(read(bytes, { sheet: 'Logs' })).rejects.toThrow(/Did you mean "Log"/);
  await expect(read(bytes.subarray(0, 100))).rejects.toThrow(/not a readable xlsx/);
});

test('what is not a table is refused with the cause', async () => {
  await expect(read('')).rejects.toThrow(/is empty/);
  await expect(read('u,y\n')).rejects.toThrow(/no rows of data/);
  await expect(read('{"u": [1, 2]}')).rejects.toThrow(/JSON/);
  await expect(read(Uint8Array.from({ length: 500 }, (_, at) => (at * 37) % 256))).rejects.toThrow(/not text/);
  expect(() => checkFileSize('big.csv', 200_000_001)).toThrow(/limit is 200 MB/);
  expect(() => checkTableSize('big.csv', 5_000_001, 1)).toThrow(/5,000,000 rows/);
});

test('written CSV keeps formulas as text and numbers as numbers, and reads back', async () => {
  const text = writeCsv(
    ['=cmd', 'a,"b"'],
    [
      [-1.5, NaN],
      [0.1 + 0.2, 1e-30],
    ],
  );
  expect(text).toBe(`'=cmd,"a,""b"""\n-1.5,0.30000000000000004\n,1e-30\n`);
  expect(contents(await read(text))).toEqual({ '=cmd': [-1.5, NaN], 'a,"b"': [0.1 + 0.2, 1e-30] });
  expect(writeCsv(['x'], [['@sum', '-1', '+a', '\t=1']])).toBe(`x\n'@sum\n-1\n'+a\n"'\t=1"\n`);
});
