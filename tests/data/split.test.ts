import { describe, expect, test } from 'vitest';
import { splitData } from '../../engine/data/split.ts';
import { wholeSeries } from '../../engine/data/whole-series.ts';
import { csv, projectWith, read } from './helpers.ts';

const RAMP = csv('u,y', 10, (row) => `${row},${10 * row}`);
const spans = (list) => list.map(({ start, length }) => [start, start + length]);
const valuesOf = (list, name) => list.map(({ columns }) => [...columns.get(name)]);
const split = async (text, data, options) => splitData(projectWith(data, options), await read(text));

describe('ranges', () => {
  test('training takes what is left, and validation its end', async () => {
    const { train, validation, test } = await split(RAMP, { test: [2, 4] }, { validation: 0.25 });
    expect([train, validation, test].map(spans)).toEqual([
      [
        [0, 2],
        [4, 8],
      ],
      [[8, 10]],
      [[2, 4]],
    ]);
  });

  test('ranges may neither overlap, run past the end nor leave nothing', async () => {
    await expect(split(RAMP, { train: [0, 6], test: [5, 10] })).rejects.toThrow(
      /\[0, 6\) and the test range \[5, 10\) overlap/,
    );
    await expect(split(RAMP, { test: [5, 11] })).rejects.toThrow(/which has 10 rows/);
    await expect(split(RAMP, { test: [0, 10] })).rejects.toThrow(/No rows are left/);
  });

  test('the test set can be other columns or another file', async () => {
    const text = 'u,y,u2,y2\n1,2,3,4\n5,6,7,8\n';
    expect(valuesOf((await split(text, { testColumns: { u: 'u2', y: 'y2' } })).test, 'y')).toEqual([[4, 8]]);
    await expect(split(text, { testColumns: { u: 'u2', y: 'Y' } })).rejects.toThrow(/none stands in for "y"/);
    const project = projectWith({ testFile: { name: 'b.csv' }, test: [8, 10] });
    const { train, test } = splitData(project, await read(text), await read(RAMP));
    expect([valuesOf(train, 'y'), valuesOf(test, 'y')]).toEqual([[[2, 6]], [[80, 90]]]);
  });

  test('sequences may be interleaved and unequal, and validation takes whole ones', async () => {
    const text = 'id,u,y\na,1,0\nb,2,0\na,3,0\nc,4,0\nd,5,0\ne,6,0\ne,7,0\ne,8,0\n';
    const { train, validation } = await split(text, { sequenceColumn: 'id' }, { validation: 0.15 });
    expect([valuesOf(train, 'u'), valuesOf(validation, 'u')]).toEqual([[[1, 3], [2], [4], [5]], [[6, 7, 8]]]);
  });

  test('a sequence scored at its last step is never cut, and needs a target only there', async () => {
    const text = 'id,u,y\n1,1,\n1,2,5\n2,3,\n2,4,6\n3,5,\n3,6,7\n';
    const options = { output: { scored: 'last' } };
    const { train, test } = await split(text, { sequenceColumn: 'id', test: [3, 6] }, options);
    expect([spans(train), valuesOf(test, 'y')]).toEqual([
      [
        [0, 2],
        [2, 4],
      ],
      [[NaN, 7]],
    ]);
    await expect(split(text.replace('2,4,6', '2,4,'), { sequenceColumn: 'id' }, options)).rejects.toThrow(/line 5/);
  });
});

describe('columns', () => {
  test('names match exactly first, then loosely, and junk elsewhere does not matter', async () => {
    const { train } = await split('U,u, Y ,junk\n1,2,3,?!\n4,5,6,7\n');
    expect([valuesOf(train, 'u'), valuesOf(train, 'y')]).toEqual([[[2, 5]], [[3, 6]]]);
  });

  test('a missing column or a non-numeric value names the node, column and row', async () => {
    await expect(split('u,z\n1,2\n')).rejects.toThrow(/Node "out" needs column "y", but "log.csv" has "u", "z"/);
    await expect(split('u,y\n1,2\n3,oops\n5,6\n')).rejects.toThrow(
      'Node "out": column "y" has "oops" on line 3 (data row 1)',
    );
    await expect(split('u,y\n1,2\n3,1e39\n5,6\n')).rejects.toThrow(/line 3/);
  });

  test('labels become positions in the classes', async () => {
    const options = { input: { classes: ['2', '1'] }, output: { classes: ['off', 'on'] } };
    const { train } = await split('u,y\n1.0,on\n2,OFF\n', {}, options);
    expect([valuesOf(train, 'u'), valuesOf(train, 'y')]).toEqual([[[1, 0]], [[1, 0]]]);
    await expect(split('u,y\n1,on\n2,idle\n', {}, options)).rejects.toThrow(/"idle" on line 3/);
  });
});

describe('gaps', () => {
  const text = 'u,y\n,0\n1,1\n,2\nNaN,3\n4,4\n';

  test('are named, and never filled unasked', async () => {
    await expect(split(text)).rejects.toMatchObject({
      remedy: 'gaps',
      message: expect.stringMatching(/line 2 .*line 4, 5/),
    });
  });

  test('are interpolated or cut out on request', async () => {
    expect(valuesOf((await split(text, { gaps: 'interpolate' })).train, 'u')).toEqual([[1, 2, 3, 4]]);
    expect(spans((await split(text, { gaps: 'split' })).train)).toEqual([
      [1, 2],
      [4, 5],
    ]);
    const mended = await split(text.replace('NaN', 'ERR'), { gaps: 'interpolate', textAsGaps: true });
    expect(valuesOf(mended.train, 'u')).toEqual([[1, 2, 3, 4]]);
  });

  test('are not interpolated from test rows', async () => {
    const { train } = await split('u,y\n1,1\n2,\n3,100\n', { gaps: 'interpolate', test: [2, 3] });
    expect(valuesOf(train, 'y')).toEqual([[1]]);
  });
});

describe('times', () => {
  const text = `t,u,y\n${[0, 1, 2, 2, 4, 3, 6, 7, 8].map((time) => `${time},${10 * time},0`).join('\n')}`;

  test('repeated, unordered and uneven ones are named', async () => {
    const message = /repeats on line 5 .*unevenly on line 6 .*backwards on line 7/;
    await expect(split(text, { timeColumn: 't' })).rejects.toThrow(message);
  });

  test('each remedy does what it says', async () => {
    const trainWith = async (unevenTimes) => (await split(text, { timeColumn: 't', unevenTimes })).train;
    expect(valuesOf(await trainWith('resample'), 'u')).toEqual([[0, 10, 20, 30, 40, 50, 60, 70, 80]]);
    expect(spans(await trainWith('split'))).toEqual([
      [0, 3],
      [3, 4],
      [4, 5],
      [5, 6],
      [6, 9],
    ]);
    expect(spans(await trainWith('ignore'))).toEqual([[0, 9]]);
  });

  test('calendar months are even', async () => {
    const months = csv('t,u,y', 12, (row) => `2023-${String(row + 1).padStart(2, '0')},1,2`);
    expect((await split(months, { timeColumn: 't' })).train).toHaveLength(1);
  });
});

describe('the whole series', () => {
  const whole = async (text, data, options) => wholeSeries(projectWith(data, options), await read(text));

  test('targets may be absent or stop early, and ranges do not apply', async () => {
    expect([...(await whole('u\n1\n2\n', { train: [0, 500] })).columns.keys()]).toEqual(['u']);
    expect(valuesOf([await whole('u,y\n1,5\n2,\n3,\n')], 'y')).toEqual([[5, NaN, NaN]]);
  });

  test('a blank input needs a remedy', async () => {
    await expect(whole('u,y\n1,5\n,6\n3,7\n')).rejects.toThrow(/Node "in".*line 3/);
    const { runs } = await whole('u,y\n1,5\n,6\n3,7\n', { gaps: 'split' });
    expect(runs.map(({ rows }) => [...rows])).toEqual([[0], [2]]);
  });
});
