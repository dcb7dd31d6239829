import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import { expect, test } from 'vitest';
import { exportProject } from '../../engine/export/formats.ts';
import { findPythonWith } from '../../scripts/python.ts';
import { folder } from '../cli/unroll.ts';
import { CASES, caseNamed, expectSameOutputs, randomCases } from './cases.ts';
import { testWithTool } from './python.ts';

env.wasm.numThreads = 1;

const open = ({ project }, options?) => InferenceSession.create(exportProject(project, 'onnx', options).file);
const tensor = (rows) => new Tensor('float32', Float32Array.from(rows.flat()), [rows.length, rows[0].length]);

// A case's runs go through side by side, as one batch.
test.each(CASES.filter(({ isWhole }) => !isWhole))('the ONNX model reproduces $name', async (each) => {
  const { x, runs } = each;
  const session = await open(each);
  const feeds = Object.fromEntries(
    session.inputMetadata.map(({ name, shape }) => [name, tensor(runs.map(() => Array(shape[1]).fill(0)))]),
  );
  for (const [t, row] of x.entries()) {
    feeds.input = tensor(runs.map(() => row));
    if (feeds.measured) {
      const known = runs.at(-1).measured[t];
      feeds.measured = tensor(runs.map(() => known));
      feeds.use_measured = tensor(runs.map(({ measured }) => known.map(() => Number(t < measured.length))));
    }
    const { output, ...states } = await session.run(feeds);
    const wanted = runs.map(({ expected }) => expected[t]);
    expectSameOutputs(output.data, wanted, `step ${t}`);
    for (const [name, value] of Object.entries(states)) feeds[name.replace('state_out', 'state_in')] = value;
  }
  await session.release();
});

test.each([...CASES, ...randomCases()])('the ONNX model for whole sequences reproduces $name', async (each) => {
  const { x, runs } = each;
  const session = await open(each, { sequence: true });
  const batch = (sequences) => tensor(sequences.flat()).reshape([runs.length, x.length, sequences[0][0].length]);
  const feeds = { input: batch(runs.map(() => x)) };
  if (session.inputNames.includes('measured')) {
    const known = runs.at(-1).measured;
    feeds.measured = batch(runs.map(() => known));
    feeds.use_measured = batch(
      runs.map(({ measured }) => known.map((row, t) => row.map(() => Number(t < measured.length)))),
    );
  }
  const { output } = await session.run(feeds);
  expect(output.dims).toEqual([runs.length, x.length, runs[0].expected[0].length]);
  expectSameOutputs(
    output.data,
    runs.map(({ expected }) => expected),
    'output',
  );
  await session.release();
});

const python = findPythonWith('onnx');

testWithTool('ONNX', python, "both forms pass ONNX's own checker, with its inference of shapes", () => {
  const paths = CASES.flatMap(({ project, isWhole }, index) =>
    (isWhole ? [true] : [true, false]).map((sequence) => {
      const path = join(folder, `${index}-${sequence}.onnx`);
      writeFileSync(path, exportProject(project, 'onnx', { sequence }).file);
      return path;
    }),
  );
  const check =
    'import onnx, sys\nfor path in sys.argv[1:]: onnx.checker.check_model(onnx.load(path), True); print(path)';
  expect(
    execFileSync(python, ['-c', check, ...paths], { encoding: 'utf8' })
      .trim()
      .split('\n'),
  ).toEqual(paths);
});

test('inputs and outputs have the documented names, which are safe whatever the nodes are called', async () => {
  const session = await open(caseNamed('output-error'));
  const states = (side) => [`state_${side}_past_x_line`, `state_${side}_past_y_line`];
  expect(session.inputNames).toEqual(['input', ...states('in'), 'measured', 'use_measured']);
  expect(session.outputNames).toEqual(['output', ...states('out')]);
  for (const name of (await open(caseNamed('hostile names'))).inputNames) expect(name).toMatch(/^\w+$/);
});

test.each(CASES.filter(({ isWhole }) => isWhole))('$name is refused with the reason', ({ project }) => {
  expect(() => exportProject(project, 'onnx')).toThrow(/bidirectional: state "rnn.*backward.*--sequence/);
});
