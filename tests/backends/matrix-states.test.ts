import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { Network } from '../../engine/model/network.ts';
import { fuseRepeats } from '../../engine/schedule/repeats.ts';
import { schedule } from '../../engine/schedule/schedule.ts';
import { cell, dense, input, output, project } from '../graphs.ts';
import { runCase, SHAPED_CELL } from '../random-graphs.ts';
import { expectSameCase } from '../support.ts';

const [wasm, tfjs] = await Promise.all([loadBackend('wasm'), loadBackend('tfjs')]);
const model = (kind, size, options) =>
  project([input(4), cell('rnn', kind, size, { options }), dense('head', 1), output()], 'x>rnn rnn>head head>y', {
    cells: { shaped: SHAPED_CELL },
  });

test.each([
  ['mamba', 3, { modes: 4 }],
  ['mamba', 5, { modes: 36 }],
  ['matrix-lstm', 4, { keys: 12 }],
  ['matrix-lstm', 8, { keys: 3 }],
  ['shaped', 20, { keys: 4 }],
  ['shaped', 8, { keys: 8 }],
])('wasm equals tfjs where spreads and folds are fused: %s, %i units, %j', (kind, size, options) => {
  const [got, wanted] = [wasm, tfjs].map((on) => runCase(model(kind, size, options), { steps: 4, batch: 9 }, on));
  expectSameCase(got, wanted, kind);
});

test('Mamba trains without writing out any spread or anything that is only folded', () => {
  const { program } = new Network(model('mamba', 8), wasm);
  const outputs = program.outputs.map(({ value }) => value);
  const plan = schedule({ program, record: outputs, gradient: { outputs } });
  const matrices = () => plan.tapes.filter(({ width }) => width === 8 * 16).length;
  const before = matrices();
  const { forward, backward } = fuseRepeats(plan);
  const kinds = [...forward, ...backward].flatMap(({ kernels }) => kernels.map(({ kind }) => kind));
  expect(new Set(kinds)).toEqual(new Set(['product', 'map']));
  expect(matrices()).toBeLessThan(before / 2);
});
