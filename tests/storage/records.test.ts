import { expect, test } from 'vitest';
import { readProject } from '../../app/state/project/read.ts';
import { Damaged, decodeRecord, NewerVersion, salvage } from '../../app/state/storage/records.ts';
import { encodeRuns } from '../../app/state/storage/stored-runs.ts';
import { RECORD_V1 } from './record-v1.ts';
import { RECORD_V2 } from './record-v2.ts';

const { summary, content } = RECORD_V1;
const project = JSON.parse(content.project);
const withText = (text) => ({ ...RECORD_V1, content: { project: text } });

test('a version 1 record opens with its weights, data and checkpoint', () => {
  const work = decodeRecord(RECORD_V1);
  expect(work).toMatchObject({ revision: 7, files: RECORD_V1.files, checkpoint: content.checkpoint, runs: [] });
  expect(work.project.weights).toEqual({ 'gain.W': [[2.5]], 'gain.b': [-0] });
});

test('a version 2 record opens with its kept runs, and an unreadable run costs only itself', () => {
  const { runs } = decodeRecord(RECORD_V2);
  expect(runs.map((run) => [run.number, run.project.weights['gain.W'], run.validationLoss])).toEqual([
    [1, [[2]], 0.25],
    [2, [[900]], Number.POSITIVE_INFINITY],
  ]);
  expect(runs[1].curve).toEqual(RECORD_V2.content.runs[1].curve);
  const stored = [{ project: '{' }, ...encodeRuns(runs)];
  expect(decodeRecord({ ...RECORD_V2, content: { ...RECORD_V2.content, runs: stored } }).runs).toEqual(runs);
});

test('a newer record or project is told apart from a damaged one', () => {
  expect(() => decodeRecord({ summary: { version: 3 }, content: 'anything', files: 5 })).toThrow(NewerVersion);
  expect(() => decodeRecord(withText(JSON.stringify({ ...project, version: 2 })))).toThrow(NewerVersion);
  const damages = [{ content: undefined }, { summary: { ...summary, revision: 'x' } }, { files: [{ name: 'a' }] }];
  for (const damage of damages) expect(() => decodeRecord({ ...RECORD_V1, ...damage })).toThrow(Damaged);
});

test('a damaged record gives up its text and data as they are', () => {
  const record = withText(content.project.slice(0, 90));
  expect(() => decodeRecord(record)).toThrow(/not valid JSON/);
  expect(salvage(record)).toEqual({ text: content.project.slice(0, 90), files: RECORD_V1.files });
});

test('weights that would be dropped are refused by name, but a half-wired graph keeps its own', () => {
  expect(() => readProject({ ...project, weights: { 'gain.W': [[1, 2]] } })).toThrow(/"gain.W" must be a 1 × 1/);
  expect(() => readProject({ ...project, weights: { 'lost.W': [[1]] } })).toThrow(/"lost.W" belongs to no node/);
  expect(readProject({ ...project, edges: [] }).weights).toEqual(project.weights);
});
