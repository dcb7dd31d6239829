import { expect, test } from 'vitest';
import { compile } from '../../engine/graph/compile.ts';
import { differentiate } from '../../engine/program/differentiate.ts';
import { printProgram } from '../../engine/program/print.ts';
import { schedule } from '../../engine/schedule/schedule.ts';
import { cell, dense, input, output, project } from '../graphs.ts';

function passesOf(kind, inputWidth, settings) {
  const program = compile(
    project([input(inputWidth), cell('rnn', kind, 16, settings), dense('head', 1), output()], 'x>rnn rnn>head head>y'),
  );
  const outputs = program.outputs.map(({ value }) => value);
  const { forward, backward } = schedule({ program, record: outputs, gradient: { outputs } });
  return [...forward, ...backward].map(
    ({ order, kernels }) => `${order}: ${kernels.map(({ kind }) => kind).join(' ')}`,
  );
}

test('a plain RNN and its backward pass, as a program', () => {
  const program = compile(project([input(3), cell('rnn', 'rnn', 2), output(2)], 'x>rnn rnn>y'));
  expect(printProgram(differentiate(program, { outputs: [program.outputs[0].value] }).program)).toMatchInlineSnapshot(`
    "v0[3] = input x
    v1[2] = rnn.h[t-1]
    v2[2] = rnn.W @ v0
    v3[2] = rnn.U @ v1
    v4[2] = add(v2, v3)
    v5[2] = rnn.b
    v6[2] = add(v4, v5)
    v7[2] = tanh(v6)
    v8[2] = seed 
    v9[2] = ∂rnn.h[t+1]
    v10[2] = add(v8, v9)
    v11[2] = 1
    v12[2] = multiply(v7, v7)
    v13[2] = subtract(v11, v12)
    v14[2] = multiply(v10, v13)
    v15[2] = transpose(rnn.U) @ v14
    v16[3] = transpose(rnn.W) @ v14
    write rnn.h = v7
    write ∂rnn.h = v15
    output y = v7"
  `);
});

test("an LSTM's eight matrices and all its gates become two kernels a step, in each direction", () => {
  expect(passesOf('lstm', 3)).toMatchInlineSnapshot(`
    [
      "forward: product map",
      "parallel: product map",
      "parallel: product",
      "reverse: map product",
    ]
  `);
});

test('a wide input is projected outside the time loop', () => {
  expect(passesOf('lstm', 40).slice(0, 2)).toEqual(['parallel: product', 'forward: product map']);
});

test('a bidirectional cell is two scans', () => {
  const scans = passesOf('rnn', 3, { wrappers: [{ type: 'bidirectional' }] }).filter(
    (pass) => !pass.startsWith('parallel'),
  );
  expect(scans.slice(0, 2).sort()).toEqual(['forward: product map', 'reverse: map product map']);
});
