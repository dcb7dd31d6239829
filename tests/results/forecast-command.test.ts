import { expect, test } from 'vitest';
import { range } from '../../engine/collections.ts';
import { Random } from '../../engine/random.ts';
import { unroll, write } from '../cli/unroll.ts';

const random = new Random(1);
const endOf = (month) => new Date(Date.UTC(2018, month + 1, 0)).toISOString().slice(0, 10);
const expected = (month, offer) => 200 + month + 40 * Math.sin((Math.PI * month) / 6) + 30 * offer;
const lines = range(72).map((month) => {
  const offer = Number(random.next() < 0.3);
  return `${endOf(month)},${offer},${expected(month, offer) + 2 * random.normal()}`;
});
const data = write('sales.csv', ['month,offer,sales', ...lines].join('\n'));

test('a found forecaster gives dates and a band, takes future inputs, and is set beside seasonal naive', () => {
  const fit = unroll('fit', '--data', data, '--inputs', 'offer', '--test-rows', '60:72', '--out', 'sales.json');
  expect(fit.stderr).toContain('The season is 12 steps');
  expect(fit.stdout).toMatch(/This model.*\n(.*\n)?Seasonal naive \(12\)/);

  const run = (...flags) => unroll('run', 'sales.json', '--data', data, '--forecast', '3', ...flags);
  const plans = write('plans.csv', 'month,offer\n2023-12-31,1\n2024-01-31,0\n2024-02-29,1\n2024-03-31,0\n');
  const { forecast, lower, upper, times } = JSON.parse(run('--json', '--future', plans).stdout);
  expect(times).toEqual(['2024-01-31', '2024-02-29', '2024-03-31']);
  for (const [step, value] of forecast.sales.entries()) {
    expect(Math.abs(value - expected(72 + step, step % 2))).toBeLessThan(8);
    expect([lower.sales[step] < value, value < upper.sales[step]]).toEqual([true, true]);
  }
  expect(run('--band').stdout).toMatch(/^month,sales,sales lower,sales upper\n2024-01-31,/);
  expect(run('--future', write('late.csv', 'month,offer\n2024-05-31,1\n2024-06-30,0\n')).stderr).toContain(
    'The forecast begins at 2024-01-31',
  );
});
