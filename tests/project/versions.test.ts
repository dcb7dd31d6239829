// Every released format version keeps a fixture, which must open whole and mean the same for ever.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createModel, loadProject } from '../../engine/index.ts';
import { expectClose } from '../support.ts';

test('a version 1 file opens whole and predicts what it did when it was saved', async () => {
  const text = readFileSync('tests/fixtures/projects/version-1.json', 'utf8');
  expect(loadProject(text)).toEqual(JSON.parse(text));
  const { output } = (await createModel(text)).run([[1], [-0.5], [0.25], [2]]);
  expectClose(output, [-0.0354083, -0.04086954, -0.01446978, -0.05633983]);
});
