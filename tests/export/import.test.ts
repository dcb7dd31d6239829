import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { importStateDict } from '../../engine/import/pytorch.ts';
import { readStateDict } from '../../engine/import/state-dict.ts';
import { createModel, saveProject, UnrollError } from '../../engine/index.ts';
import { expectClose } from '../support.ts';
import { runPython, testWithPyTorch } from './python.ts';
import { gru, matrix } from './state-dicts.ts';

const imported = (dict, options?) => importStateDict(readStateDict(JSON.stringify(dict)), options);

testWithPyTorch("weights from real modules give PyTorch's outputs", async () => {
  const { x, cases } = JSON.parse((await runPython(resolve('tests/export/torch_modules.py'))).stdout);
  expect(Object.keys(cases)).toHaveLength(6);
  for (const [name, { weights, y }] of Object.entries(cases)) {
    const { project, warning } = imported(weights, name === 'relu' ? { nonlinearity: 'relu' } : {});
    expect(warning).toBeUndefined();
    expectClose((await createModel(saveProject(project))).run(x).output, y, name);
  }
});

test('a read-out is taken only when it is the one candidate, and what is left out is named', () => {
  const linear = (name, rows) => ({ [`${name}.weight`]: matrix(rows, 2), [`${name}.bias`]: Array(rows).fill(0) });
  const types = ({ project }) => project.nodes.map(({ type }) => type).join(' ');

  const embedded = imported({ 'words.weight': matrix(5, 2), ...gru('rnn.'), ...linear('fc', 1) });
  expect(types(embedded)).toBe('input cell dense output');
  expect(embedded.warning).toMatch(/1 key left out.*"words.weight"/);

  const deep = imported({ ...gru('rnn.'), ...linear('fc1', 2), ...linear('fc2', 1) });
  expect(types(deep)).toBe('input cell output');
  expect(deep.warning).toMatch(/4 keys left out/);

  const sorted = Object.entries({ ...gru('rnn.'), ...linear('fc', 1) }).sort(([a], [b]) => (a < b ? -1 : 1));
  expect(imported({ state_dict: Object.fromEntries(sorted) }).summary).toBe(
    'An nn.GRU with 3 inputs and 1 layer of 2 units, then an nn.Linear to 1 output.',
  );
});

test('a prefix chooses among modules, and columns can be named', () => {
  const both = { ...gru('encoder.'), ...gru('decoder.') };
  expect(() => imported(both)).toThrow('Choose a prefix: "encoder.", "decoder."');
  const { project } = imported(both, { prefix: 'decoder', inputs: ['a', 'b', 'c'] });
  expect(project.nodes[0].columns).toEqual(['a', 'b', 'c']);
  expect(() => imported(gru(), { inputs: ['a'] })).toThrow('The model has 3 inputs');
});

test('a bare module can be given a read-out, and is never scaled', () => {
  const { project } = imported(gru(), { addReadOut: true, outputs: ['a', 'b', 'c'] });
  expect(project).toMatchObject({ nodes: [{}, {}, { type: 'dense', size: 3 }, {}], training: { scale: false } });
});

test.each([
  [{ weight_hr_l0: matrix(1, 2) }, /"weight_hr_l0".*proj_size/],
  [{ bias_hh_l0: undefined }, /"bias_hh_l0" is missing/],
  [{ weight_hh_l1: matrix(6, 2) }, /"weight_ih_l1" is missing/],
  [{ weight_hh_l999999999: [] }, /limit is 64/],
  [{ weight_ih_l0: matrix(5, 3) }, /"weight_ih_l0" must have shape \[6, 3\], but it has shape \[5, 3\]/],
  [{ weight_ih_l0: [...matrix(5, 3), [1]] }, /"weight_ih_l0"\[5\] must have shape \[3\]/],
  [{ weight_hh_l0: matrix(4, 2) }, /"weight_hh_l0" has shape \[4, 2\]/],
  [{ weight_hh_l0: 'tensor([[0.1]])' }, /tolist/],
  [{ bias_ih_l0: [0, 0, null, 0, 0, 0] }, /"bias_ih_l0"\[2\] must be a float32 number/],
])('a damaged state_dict is named: %#', (change, message) => {
  const attempt = () => imported({ ...gru(), ...change });
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(UnrollError);
});

test('other files are told apart', () => {
  expect(() => readStateDict(Uint8Array.of(0x50, 0x4b, 3, 4))).toThrow(/torch.save.*tolist/s);
  expect(() => readStateDict('{"a": NaN}')).toThrow('The state_dict is not valid JSON');
  expect(() => imported({ format: 'unroll' })).toThrow('already an Unroll project');
  expect(() => imported({ 'fc.weight': [[1]] })).toThrow('no nn.RNN');
});
