// Bringing data in. It is read first and only then made the project's, so a bad file changes nothing.

import { resolveGenerator } from '../../engine/data/generators/index.ts';
import { checkFileSize } from '../../engine/data/limits.ts';
import { dataNodes } from '../../engine/data/node-columns.ts';
import { findSample } from '../../engine/data/samples.ts';
import type { DataSettings, ReadOptions, SourceOf } from '../../engine/data/settings.ts';
import type { Table } from '../../engine/data/table.ts';
import type { Task } from '../../engine/data/task.ts';
import { textTask } from '../../engine/data/text.ts';
import { plural, quote, UnrollError } from '../../engine/errors.ts';
import type { Project } from '../../engine/project/schema.ts';
import { isLocked, LOCKED } from '../editor/lock.ts';
import { currentProject, edit, useProject } from '../project/store.ts';
import { showTab } from '../shell/view.ts';
import { pickFile } from '../ui/files.ts';
import { notify, notifyError } from '../ui/toasts.ts';
import { updateData, withBuiltIn, withFile, withoutUndefined } from './edits.ts';
import { Cancelled, type DataFile, makeBuiltInTable, readFileTable } from './reader.ts';
import { fileOf, provideTable, refresh } from './store.ts';

type BuiltIn = SourceOf<'sample' | 'generator' | 'text'>;

const ENDINGS = '.csv,.tsv,.tab,.txt,.dat,.log,.lvm,.prn,.xlsx';

let latestRequest = 0;

/** `prepare` reads, and returns the step that changes the project. That is dropped if the user has moved on meanwhile. */
async function request(prepare: () => Promise<() => void>): Promise<boolean> {
  const [ticket, { opened }] = [++latestRequest, useProject.getState()];
  try {
    const commit = await prepare();
    if (ticket !== latestRequest || opened !== useProject.getState().opened) return false;
    commit();
    refresh();
    return true;
  } catch (error) {
    if (!(error instanceof Cancelled)) notifyError(error);
    return false;
  }
}

async function contentOf(file: File): Promise<DataFile> {
  checkFileSize(file.name, file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new UnrollError(`${quote(file.name)} could not be opened. Choose a file, not a folder.`);
  });
  return { name: file.name, bytes: new Uint8Array(buffer) };
}

function adopt(source: SourceOf<'file'>, file: DataFile, table: Table): void {
  const before = currentProject();
  const after = withFile(before, source, table, !fileOf(before.data?.source));
  provideTable(source, table, file);
  if (isLocked()) return;
  edit(() => after);
  if (before.weights && !after.weights) notify('The weights belonged to the earlier data. Undo brings both back.');
}

function describeChoice(project: Project): string {
  const names = (type: string): string =>
    dataNodes(project)
      .flatMap((node) => (node.type === type ? node.columns : []))
      .slice(0, 6)
      .map(quote)
      .join(', ');
  return names('input') && names('output') ? ` Predicting ${names('output')} from ${names('input')}.` : '';
}

export function loadFile(chosen: File): Promise<boolean> {
  showTab('data');
  return request(async () => {
    const file = await contentOf(chosen);
    const saved = currentProject().data?.source;
    const source =
      saved?.type === 'file' && saved.name === file.name ? saved : { type: 'file' as const, name: file.name };
    // A locked project still takes the file that it names, which no link carries.
    if (isLocked() && source !== saved) throw new UnrollError(LOCKED);
    const table = await readFileTable(file, source.reading);
    return () => {
      adopt(source, file, table);
      notify(`Read ${plural(table.rowCount, 'row')}.${describeChoice(currentProject())}`, 'success');
    };
  });
}

export function loadPasted(text: string): Promise<boolean> {
  // The time keeps one pasted table from being taken for another.
  return loadFile(new File([text], `Pasted at ${new Date().toTimeString().slice(0, 8)}`));
}

export function loadTestFile(chosen: File): Promise<boolean> {
  return request(async () => {
    const file = await contentOf(chosen);
    const { source, testFile: saved, test } = currentProject().data ?? {};
    const isSaved = saved?.name === file.name;
    // Files go by name, and two folders may each hold a log.csv.
    const name = fileOf(source)?.name === file.name ? `${file.name} (test)` : file.name;
    const testFile = isSaved ? saved : { name };
    const table = await readFileTable({ ...file, name }, testFile.reading);
    return () => {
      provideTable({ type: 'file', ...testFile }, table, { ...file, name });
      changeData(isSaved ? { test } : { testFile, test: undefined, testColumns: undefined });
    };
  });
}

/** Takes dropped files. One that the project names as its test set goes there. */
export async function loadFiles(files: File[]): Promise<void> {
  const isTest = ({ name }: File): boolean => name === currentProject().data?.testFile?.name;
  const [main, ...surplus] = files.filter((file) => !isTest(file));
  const test = files.find(isTest);
  if (main) await loadFile(main);
  if (test) await loadTestFile(test);
  if (surplus.length > 0) notify(`Only ${quote(main.name)} was read. A second file can be chosen under "Test set".`);
}

export async function pickData(load = loadFile): Promise<void> {
  const file = await pickFile(ENDINGS);
  if (file) await load(file);
}

/** Reads the main or the test file again, in another way. */
export function changeReading(which: 'source' | 'testFile', changes: ReadOptions): Promise<boolean> {
  return request(async () => {
    const { source: main, testFile } = currentProject().data ?? {};
    const saved = which === 'source' ? main : testFile && { type: 'file' as const, ...testFile };
    const file = fileOf(saved);
    if (saved?.type !== 'file' || !file)
      throw new UnrollError('Only a file that is loaded can be read in another way.');
    const source = { ...saved, reading: withoutUndefined({ ...saved.reading, ...changes }) };
    const table = await readFileTable(file, source.reading);
    return () => {
      if (which === 'source') return adopt(source, file, table);
      provideTable(source, table, file);
      changeData({ testFile: { name: source.name, reading: source.reading } });
    };
  });
}

export function taskOf(source: BuiltIn): Task {
  if (source.type === 'sample') return findSample(source.id).task;
  if (source.type === 'text') return textTask(source.text);
  const { generator, settings } = resolveGenerator(source);
  return generator.task(settings);
}

/** Switches to built-in data, and sets the input and output nodes and the training window to suit it. */
export function chooseBuiltIn(source: BuiltIn): Promise<boolean> {
  return request(async () => {
    const task = taskOf(source);
    const table = await makeBuiltInTable(source);
    return () => {
      provideTable(source, table);
      edit((project) => withBuiltIn(project, source, table, task));
    };
  });
}

export function changeData(changes: DataSettings): void {
  edit((project) => updateData(project, changes));
}

/** For an edit that may be refused. */
export function tryEdit(change: (project: Project) => Project): void {
  try {
    edit(change);
  } catch (error) {
    notifyError(error);
  }
}
