import { once } from 'node:events';
import { expect, test } from 'vitest';
import { csv, read, start, unroll, write } from '../cli/unroll.ts';
import { outputError, plant } from '../graphs.ts';

const data = write('plant.csv', csv(plant(400)));

test('train prints the table of results, and run forecasts', () => {
  const model = write('model.json', outputError({ training: { steps: 200 } }));
  const { stdout } = unroll('train', model, '--data', data, '--test-rows', '300:400', '--out', 'trained.json');
  expect(stdout).toMatch(
    /test, "y1" +Free run RMSE.*One step RMSE.*\nThis model +0\.\d+.*\nLinear ARX.*\nTraining mean/,
  );
  expect(stdout).toContain('beats the mean but not the linear model');

  const forecast = unroll('run', 'trained.json', '--data', data, '--forecast', '7');
  expect(forecast.stdout).toMatch(/^y1\n([\d.]+\n){7}$/);
  expect(forecast.stderr).toContain('"x1" is assumed to stay at its last value');
});

test('Ctrl-C leaves a usable project, and says how to carry on', async () => {
  const model = write('endless.json', outputError({ training: { steps: 10_000_000 } }));
  const child = start('train', model, '--data', data, '--out', 'half way.json');
  let messages = '';
  child.stderr.on('data', (chunk) => {
    messages += chunk;
    if (!child.killed && /step \d{3,}/.test(messages)) child.kill('SIGINT');
  });
  expect(await once(child, 'close')).toEqual([130, null]);
  expect(messages).toContain("unroll train 'half way.json' --data plant.csv --out 'half way.json'");
  expect(JSON.parse(read('half way.json')).training.warmup).toBe(10);
  expect(JSON.parse(unroll('run', 'half way.json', '--data', data, '--json').stdout).rmse.y).toBeLessThan(0.5);
});

test.each(['split', 'interpolate'])(
  'run keeps a row for each row of a file that starts blank, with --gaps %s',
  (gaps) => {
    const model = write('blank.json', outputError({ training: { steps: 5 } }));
    const file = write('blank.csv', csv(plant(100)).replace(/\n[^,]+,/, '\nNA,'));
    expect(unroll('train', model, '--data', file, '--gaps', gaps, '--out', 'mended.json').status).toBe(0);
    const rows = unroll('run', 'mended.json', '--data', file).stdout.split('\n').slice(1, -1);
    expect(rows.map((row) => /\d/.test(row))).toEqual([false, ...Array(99).fill(true)]);
  },
);
