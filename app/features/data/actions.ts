// Bringing data in. It is read first and only then made the project's, so a bad file changes nothing.

import { resolveGenerator } from '../../../engine/data/generators/index.ts';
import { findSample } from '../../../engine/data/samples.ts';
import type { Table } from '../../../engine/data/table.ts';
import type { Task } from '../../../engine/data/task.ts';
import { textTask } from '../../../engine/data/text.ts';
import { carryOver } from '../../../engine/edits/carry-over.ts';
import { updateData, withBuiltIn, withFile, withoutUndefined, withSuitedTestSet } from '../../../engine/edits/data.ts';
import { isTrained } from '../../../engine/edits/weights.ts';
import { plural, quote, UnrollError } from '../../../engine/errors.ts';
import type { DataSettings, ReadOptions, SourceOf } from '../../../engine/project/data-settings.ts';
import { nodesOfType, type Project } from '../../../engine/project/schema.ts';
import { expectData } from '../../state/data/arrival.ts';
import { Cancelled, type DataFile, makeBuiltInTable, readFileTable } from '../../state/data/reader.ts';
import { fileOf, provideTable, refresh, useData } from '../../state/data/store.ts';
import { FIXED, isDataLocked, isLocked, LOCKED } from '../../state/project/lock.ts';
import { nameOf } from '../../state/project/read.ts';
import { branch, currentProject, EMPTY_PROJECT, edit, useProject } from '../../state/project/store.ts';
import type { NewFile } from '../../state/results/store.ts';
import { latestProject } from '../../state/storage/save-file.ts';
import { useRuns } from '../../state/training/runs.ts';
import { isOffered, showTab } from '../../state/view/view.ts';
import { pickFile } from '../../ui/files.ts';
import { notify, notifyError } from '../../ui/toasts.ts';
import { contentOf, DATA_ENDINGS, describeReading, stemOf } from './files.ts';
import { offerPrediction } from './offer-prediction.ts';
import { purposeOf } from './purpose.ts';

type BuiltIn = SourceOf<'sample' | 'generator' | 'text'>;

let latestRequest = 0;

/** `prepare` reads, and returns the step that changes the project. That is dropped if the user has moved on meanwhile. */
function request(prepare: () => Promise<() => void>): Promise<boolean> {
  return expectData(prepareAndCommit(prepare));
}

async function prepareAndCommit(prepare: () => Promise<() => void>): Promise<boolean> {
  const [ticket, { opened }] = [++latestRequest, useProject.getState()];
  try {
    const commit = await prepare();
    // A project that is left behind must have its very last training step.
    await latestProject();
    if (ticket !== latestRequest || opened !== useProject.getState().opened) return false;
    commit();
    refresh();
    return true;
  } catch (error) {
    if (!(error instanceof Cancelled)) notifyError(error);
    return false;
  }
}

/** Makes a file the data of the open project. */
function attach(source: SourceOf<'file'>, file: DataFile, table: Table): void {
  const isAwaited = !fileOf(currentProject().data?.source);
  provideTable(source, table, file);
  if (isDataLocked()) return;
  edit((project) => {
    const changed = withFile(project, source, table, isAwaited);
    return nameOf(project) === EMPTY_PROJECT.name ? { ...changed, name: stemOf(file.name) } : changed;
  });
}

/** Carries the graph over to a new project that is named after the file. The open one stays as it is stored. */
function branchTo(source: SourceOf<'file'>, file: DataFile, table: Table): void {
  const isAwaited = !fileOf(currentProject().data?.source);
  const before = useProject.getState();
  provideTable(source, table, file);
  branch((project) => ({
    ...carryOver(project, source, table, isAwaited),
    name: stemOf(file.name),
  }));
  // The file may have the name of the last one, and then nothing else tells that the runs are of other data.
  useRuns.setState([], true);
  const { project, analysis } = useProject.getState();
  if (project.weights && isTrained(before.project, before.analysis) && !isTrained(project, analysis)) {
    notify('The model was made for another number of columns, so some of its weights are now random.', 'warning');
  }
}

function announce(table: Table): void {
  showTab('data');
  notify(describeReading(table, describeChoice(currentProject())), 'success');
}

const MOST_NAMED = 6;

function describeChoice(project: Project): string {
  const [inputs, targets] = (['input', 'output'] as const).map((type) => {
    const names = [...new Set(nodesOfType(project, type).flatMap(({ columns }) => columns))].map(quote);
    if (names.length <= MOST_NAMED) return names.join(', ');
    return `${plural(names.length, 'column')} (${names[0]} to ${names.at(-1)})`;
  });
  if (!inputs || !targets) return '';
  return `Predicting ${targets} from ${inputs === targets ? 'the past' : inputs}.`;
}

/** Takes a file that is dropped, pasted or opened, and does with it what `purposeOf` says. */
export function loadFile(chosen: File): Promise<boolean> {
  // The Data panel shows the progress of reading. A trained model's user may well be on the way to Results.
  if (!currentProject().weights) showTab('data');
  return request(async () => {
    const file = await contentOf(chosen);
    const saved = currentProject().data?.source;
    const source =
      saved?.type === 'file' && saved.name === file.name ? saved : { type: 'file' as const, name: file.name };
    const table = await readFileTable(file, source.reading);
    return () => {
      const { project, analysis } = useProject.getState();
      const canPredict = isTrained(project, analysis) && isOffered('results');
      const hasRuns = useRuns.getState().length > 0;
      const purpose = purposeOf({ file, table }, project, { canPredict, hasRuns, loaded: fileOf(saved) });
      if (purpose === 'predict') return void offerPrediction(file, source.reading, table);
      // A locked project still takes the file that it names, which no link carries.
      if (isDataLocked() && (source !== saved || purpose === 'branch'))
        throw new UnrollError(isLocked() ? LOCKED : FIXED.data);
      (purpose === 'attach' ? attach : branchTo)(source, file, table);
      announce(table);
    };
  });
}

/** For a file that was offered for prediction, but is meant for training. */
export function startProjectFrom({ file, table, reading }: NewFile): Promise<boolean> {
  return request(async () => () => {
    branchTo(withoutUndefined({ type: 'file', name: file.name, reading }), file, table);
    announce(table);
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
      changeData(isSaved ? { test } : { testFile, test: undefined, testShare: undefined, testColumns: undefined });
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
  const file = await pickFile(DATA_ENDINGS);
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
      if (which === 'source') return attach(source, file, table);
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
  editChoices((project) => updateData(project, changes));
}

function editChoices(change: (project: Project) => Project): void {
  const { table } = useData.getState();
  edit((project) => (table ? withSuitedTestSet(project, change(project), table) : change(project)));
}

/** For an edit that may be refused. */
export function tryEdit(change: (project: Project) => Project): void {
  try {
    editChoices(change);
  } catch (error) {
    notifyError(error);
  }
}
