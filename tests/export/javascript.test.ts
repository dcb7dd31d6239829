import { expect, test } from 'vitest';
import { exportProject } from '../../engine/export/formats.ts';
import { CASES, caseNamed, expectSameOutputs } from './cases.ts';

const sourceOf = ({ project }) => exportProject(project, 'js').file;
const load = (each) => import(`data:text/javascript;base64,${Buffer.from(sourceOf(each)).toString('base64')}`);

test.each(CASES)('the module reproduces $name', async (each) => {
  const { step, run, reset } = await load(each);
  for (const { measured, expected } of each.runs) {
    expectSameOutputs(run(each.x, measured), expected, 'run');
    if (each.isWhole) continue;
    reset();
    const stepped = each.x.map((row, t) => step(row, measured[t]));
    expectSameOutputs(stepped, expected, 'step');
  }
  if (each.isWhole) expect(() => step(each.x[0])).toThrow(/bidirectional.*Use run/);
});

test('run, step and each runner keep their states apart', async () => {
  const each = caseNamed('output-error');
  const { step, run, reset, createRunner } = await load(each);
  reset();
  const first = each.x.slice(0, 5).map(step);
  run(each.x);
  createRunner().step([9]);
  expectSameOutputs([...first, ...each.x.slice(5).map(step)], each.runs[0].expected, 'interleaved');
});

test('a class goes in by label too, and a wrong row is refused', async () => {
  const { run, step, inputs, outputs } = await load(caseNamed('classes'));
  expect([inputs, outputs]).toEqual([['symbol'], ['no', 'yes']]);
  expect(run([['c'], ['a']], [['yes']])).toEqual(run([[2], [0]], [[1]]));
  expect(() => step([3])).toThrow('Column "symbol" must be one of its classes');
  expect(() => step([0, 1])).toThrow('one value for each of ["symbol"]');
});

test('a line reads like its equation', () => {
  expect(sourceOf(caseNamed('lstm'))).toContain(
    'const rnn_c_next = vector(3, (k) => rnn_f[k] * rnn_c[k] + rnn_i[k] * rnn_g[k]);',
  );
  expect(sourceOf(caseNamed('every node'))).not.toContain('unused');
});

test('hostile names stay text, even inside a script element', async () => {
  const each = caseNamed('hostile names');
  const { inputs, run } = await load(each);
  run(each.x);
  expect(inputs).toEqual(each.project.nodes.flatMap((node) => (node.type === 'input' ? node.columns : [])));
  expect(globalThis.pwned).toBeUndefined();
  expect(sourceOf(each)).not.toMatch(/<\/script|<img|[\u2028\u2029\u202e\r]/);
});
