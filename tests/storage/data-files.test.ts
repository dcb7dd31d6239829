import { expect, test, vi } from 'vitest';
import { followData, restoreFiles, useData } from '../../app/state/data/store.ts';
import { EMPTY_PROJECT, openProject } from '../../app/state/project/store.ts';

vi.mock('../../app/state/data/reader.ts', () => ({ readFileTable: () => new Promise(() => undefined) }));
followData();

test("a project opened without its data file asks for it, instead of taking the last project's", () => {
  const project = { ...EMPTY_PROJECT, data: { source: { type: 'file' as const, name: 'log.csv' } } };
  const file = { name: 'log.csv', bytes: new Uint8Array(1) };
  openProject(project);
  restoreFiles([file]);
  expect(useData.getState()).toMatchObject({ files: [file], loading: true });

  openProject({ ...project, name: 'Another rig' });
  expect(useData.getState().files).toEqual([]);
  expect(useData.getState().problem).toContain('This project uses "log.csv"');
});
