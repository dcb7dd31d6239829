import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { createModel, saveProject } from '../../engine/index.ts';
import { folder } from '../cli/unroll.ts';
import { runPython, testWithPyTorch } from '../export/python.ts';
import { expectOnlyClearErrors } from '../fuzz.ts';
import { expectClose } from '../support.ts';
import { importBytes } from './support.ts';

const bytesOf = (name) => new Uint8Array(readFileSync(join(folder, name)));
const imported = (name, options?) => importBytes(bytesOf(name), name, options);

testWithPyTorch("real modules, in every form of file, give PyTorch's outputs", async () => {
  const cases = JSON.parse((await runPython(resolve('tests/import/torch_modules.py'))).stdout);
  expect(cases).toHaveLength(96);
  for (const { file, x, y } of cases) {
    const { project, warning } = await imported(file, file.startsWith('relu') ? { nonlinearity: 'relu' } : {});
    expect(warning, file).toBeUndefined();
    expectClose((await createModel(saveProject(project))).run(x).output, y, file);
  }
});

testWithPyTorch('code in a pickle is named and never run', async () => {
  for (const name of ['whole.pt', 'whole.old.pth', 'whole.script.pt']) {
    await expect(imported(name)).rejects.toThrow(/whole module.*torch.save\(model.state_dict\(\)/s);
  }
  await expect(imported('payload.pt')).rejects.toThrow(/mkdir", which is not plain data/);
  expect((await imported('gru.ckpt')).notes.join(' ')).toMatch(/not used: "epoch".*neither read nor run.*mkdir/);
  expect([existsSync('was-run'), existsSync(join(folder, 'was-run'))]).toEqual([false, false]);
  await expect(imported('expanded.pt')).rejects.toThrow('"weight_ih" must be a matrix');
});

testWithPyTorch('damaged copies of each form get clear errors', async () => {
  for (const name of ['tagger.pt', 'tagger.old.pth', 'tagger.ckpt', 'tagger.safetensors']) {
    await expectOnlyClearErrors(bytesOf(name), 250, (copy) => importBytes(copy, name));
  }
});

test('a safetensors file is known by its content, and its sizes are checked', async () => {
  const bytes = readFileSync('tests/fixtures/models/import-binary.safetensors');
  expect((await importBytes(bytes, 'download')).summary).toMatch(/nn.LSTM.*then an nn.Linear to 1 output/);
  const huge = Buffer.from(bytes.toString('latin1').replace('[12,1]', '[9e12]'), 'latin1');
  await expect(importBytes(huge, 'huge')).rejects.toThrow('a shape does not fit its bytes');
});
