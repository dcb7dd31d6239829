import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { cell, dense, fromVector, input, output, outputError, plant, project } from '../graphs.ts';
import { expectMatchesVector, VECTORS } from '../support.ts';
import { csv, read, start, unroll, write } from './unroll.ts';

const model = write('model.json', outputError({ training: { steps: 600, warmup: 5 } }));
const data = write('plant.csv', csv(plant(400)));

test('summary lists widths and counts, as text and as JSON', () => {
  expect(unroll('summary', model).stdout).toMatch(/hidden +dense +5 +10 +60\n[\s\S]*total +71\n$/);
  expect(JSON.parse(unroll('summary', model, '--json').stdout).parameters).toBe(71);
});

test('train, run and export agree with each other, and a seed repeats', () => {
  for (const name of ['a.json', 'b.json'])
    expect(unroll('train', model, '--data', data, '--out', name, '--seed', '3').status).toBe(0);
  expect(read('a.json')).toBe(read('b.json'));

  const { outputs, rmse, states } = JSON.parse(unroll('run', 'a.json', '--data', data, '--json').stdout);
  expect(rmse.y).toBeLessThan(0.2);
  expect(states['past_y.line'][0]).toHaveLength(3);

  expect(unroll('export', 'a.json', '--to', 'json', '--out', 'weights.json').status).toBe(0);
  expect(unroll('run', 'weights.json', '--data', data).stdout).toBe(`y1\n${outputs.y.join('\n')}\n`);
});

test('a large model trains to the same file on one core and on several', () => {
  const training = { steps: 40, refineSteps: 3, refineWindows: 64 };
  const large = project([input(), cell('rnn', 'lstm', 48), dense('head', 1), output()], 'x>rnn rnn>head head>y', {
    training,
  });
  for (const cores of ['1', '3']) {
    const args = [write('large.json', large), '--data', data, '--out', `${cores}.json`, '--cores', cores];
    expect(unroll('train', ...args).status).toBe(0);
  }
  expect(read('3.json')).toBe(read('1.json'));
});

test('run needs no measured outputs', () => {
  const { stdout, status } = unroll('run', model, '--data', write('inputs.csv', 'x1\n1\n2\n3\n'));
  expect([status, stdout.trim().split('\n').length]).toEqual([0, 4]);
});

test.each(['wasm', 'tfjs'])('run --gradients on %s reproduces a reference vector', (backend) => {
  const vector = VECTORS.find(({ name }) => name === 'stacked-lstm');
  const made = fromVector(vector);
  const args = [write('vector.json', made.project), '--data', write('vector.csv', csv(made.data))];
  expectMatchesVector(JSON.parse(unroll('run', ...args, '--json', '--gradients', '--backend', backend).stdout), vector);
});

test.each([
  [['summary', 'absent.json'], 'Cannot read "absent.json"'],
  [
    ['summary', write('cell.json', project([input(), cell('rnn', 'lsmt', 1), output()], 'x>rnn rnn>y'))],
    'Node "rnn": there is no cell "lsmt"',
  ],
  [
    ['summary', write('wide.json', project([input(), dense('a', 2), output()], 'x>a a>y'))],
    'Node "y": it receives 2 values',
  ],
  [
    ['run', write('part.json', outputError({ weights: { 'head.b': [0] } })), '--data', data],
    'Weight "hidden.W" is missing',
  ],
  [['run', model, '--data', write('other.csv', 'a,b\n1,2\n')], /"x".*"x1"/],
  [['train', model, '--out', 'o.json', '--data', write('text.csv', 'x1,y1\n1,2\n2,3\noops,3\n4,5\n')], /"oops"/],
  [['train', model, '--data', data, '--out', 'nowhere/o.json'], 'Cannot write "nowhere/o.json"'],
  [['run', model, '--data', data, '--backend', 'webgl'], 'needs a browser'],
  [['trian'], 'Did you mean "train"?'],
])('a mistake gives one message and a failing exit: %j', (args, message) => {
  const { status, stdout, stderr } = unroll(...args);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr.trim().split('\n').at(-1)).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('serve prints a loopback address, and serves the app and nothing else', async () => {
  const server = start('--port', '0');
  try {
    const { hostname, port, href } = new URL(String((await once(server.stdout, 'data'))[0]));
    expect(hostname).toBe('127.0.0.1');
    expect(await (await fetch(href)).text()).toContain('<title>Unroll</title>');
    for (const path of ['/package.json', '/../cli/main.js', '/%2e%2e/%2e%2e/package.json', '/%']) {
      const [response] = await once(get({ hostname, port, path }), 'response');
      expect(response.resume().statusCode, path).toBe(404);
    }
    expect(unroll('serve', '--port', port).stderr).toContain('it is in use');
  } finally {
    server.kill();
  }
});
