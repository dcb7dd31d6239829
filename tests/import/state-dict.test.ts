import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readStateDict } from '../../engine/import/checkpoint.ts';
import { importStateDict } from '../../engine/import/pytorch.ts';
import { createModel, UnrollError } from '../../engine/index.ts';
import { gru, matrix } from '../export/state-dicts.ts';
import { expectClose } from '../support.ts';

const imported = (dict, options?) => importStateDict(readStateDict(JSON.stringify(dict)), options);

test('layers are taken where they fit, and what is left out is named', () => {
  const linear = (name, rows) => ({ [`${name}.weight`]: matrix(rows, 2), [`${name}.bias`]: Array(rows).fill(0) });
  const types = ({ project }) => project.nodes.map(({ type }) => type).join(' ');

  const embedded = imported({ 'words.weight': matrix(5, 2), ...gru('rnn.'), ...linear('fc', 1) });
  expect(types(embedded)).toBe('input cell dense output');
  expect(embedded.warning).toMatch(/1 key left out.*"words.weight"/);

  const deep = imported({ ...gru('rnn.'), ...linear('fc1', 2), ...linear('fc2', 1) });
  expect(types(deep)).toBe('input cell dense dense output');
  expect(deep.notes.join(' ')).toMatch(/"rnn" → "fc1" → "fc2".*relu is assumed after "fc1"/);

  const twoHeads = { ...gru('rnn.'), ...linear('mean', 1), ...linear('spread', 1) };
  expect(types(imported(twoHeads))).toBe('input cell output');
  expect(imported(twoHeads).warning).toMatch(/4 keys left out/);
  expect(imported(twoHeads, { order: ['rnn', 'mean'] }).warning).toMatch(/2 keys left out.*"spread.weight"/);
  expect(() => imported(twoHeads, { order: ['mean', 'rnn'] })).toThrow('"mean" has a width of 1, but "rnn" takes 3');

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
  expect(() => readStateDict('{"a": NaN}')).toThrow('The state_dict is not valid JSON');
  expect(() => imported({ format: 'unroll' })).toThrow('already an Unroll project');
  expect(() => imported({ 'fc.weight': [[1]] })).toThrow('no nn.RNN');
});

test("GuitarML's skip adds the input to the output", async () => {
  const file = JSON.parse(readFileSync('tests/fixtures/models/import-skip.json', 'utf8'));
  const x = [[0.5], [-1], [2]];
  const run = async (dict) => (await createModel(imported(dict).project)).run(x).output;
  const plain = await run(file.state_dict);
  expectClose(
    await run(file),
    plain.map(([y], step) => y + x[step][0]),
  );
});

test('two cells in a row are imported whole', () => {
  const { project, warning } = importStateDict(readStateDict(readFileSync('tests/fixtures/models/import-chain.json')));
  expect([project.nodes.map(({ id }) => id), warning]).toEqual([['x', 'rnn', 'rnn2', 'head', 'y'], undefined]);
});
