// The data of the open project. It follows the project: whatever changes `data` or a node's columns, be it the panel,
// undo or opening a file, the tables and splits are derived here.
import { create } from 'zustand';
import { DataError, type Remedy } from '../../../engine/data/data-error.ts';
import { dataNodes, tableFor } from '../../../engine/data/node-columns.ts';
import type { Splits } from '../../../engine/data/series.ts';
import { splitData } from '../../../engine/data/split.ts';
import type { Table } from '../../../engine/data/table.ts';
import { messageOf, quote } from '../../../engine/errors.ts';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import type { Source } from '../../../engine/project/data-settings.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { currentProject, useProject } from '../project/store.ts';
import { type DataFile, makeBuiltInTable, readFileTable } from './reader.ts';

export type { DataFile };

interface DataState {
  /** The data that the graph's nodes name. A new object only when it has really changed. */
  splits?: Splits;
  /** Why there are no splits. */
  problem?: string;
  /** The setting that would settle the problem. */
  remedy?: Remedy;
  /** Whether the only problem is that the data is still on its way. */
  loading?: boolean;
  table?: Table;
  testTable?: Table;
  /** The user's files that the project names, for storing beside it. A new array only when they have changed. */
  files: DataFile[];
}

/** A table, the reason why there is none, or neither while it is being read. */
interface Outcome {
  table?: Table;
  problem?: string;
}

/** Earlier files and tables stay at hand, so that undo brings them back. */
const FILES_KEPT = 8;
const TABLES_KEPT = 4;

const filesByName = new Map<string, DataFile>();
const outcomes = new Map<string, Outcome & { file?: DataFile }>();

export const useData = create<DataState>(() => ({ files: [] }));

function keepRecent<Value>(map: Map<string, Value>, key: string, value: Value, most: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete([...map.keys()][0]);
}

export function fileOf(source: Source | undefined): DataFile | undefined {
  return source?.type === 'file' ? filesByName.get(source.name) : undefined;
}

/** Hands over a table that is already read, just before the edit that makes the project use it. */
export function provideTable(source: Source, table: Table, file?: DataFile): void {
  if (file) keepRecent(filesByName, file.name, file, FILES_KEPT);
  keepRecent(outcomes, keyOf(source), { table, file }, TABLES_KEPT);
}

/** Brings back stored files. Call it just after opening the project that names them. */
export function restoreFiles(files: DataFile[]): void {
  for (const file of files) keepRecent(filesByName, file.name, file, FILES_KEPT);
  refresh();
}

function keyOf(source: Source): string {
  return JSON.stringify(source.type === 'file' ? [source.name, source.reading ?? {}] : source);
}

function startReading(source: Source, file: DataFile | undefined): Outcome {
  const outcome: Outcome & { file?: DataFile } = { file };
  const reading = source.type === 'file' ? file && readFileTable(file, source.reading) : makeBuiltInTable(source);
  reading
    ?.then(
      (table) => Object.assign(outcome, { table }),
      (error) => Object.assign(outcome, { problem: messageOf(error) }),
    )
    .then(refresh);
  return outcome;
}

function outcomeOf(source: Source): Outcome {
  const file = fileOf(source);
  if (source.type === 'file' && !file) {
    return { problem: `This project uses ${quote(source.name)}. Open that file in the Data panel, or drop it here.` };
  }
  const known = outcomes.get(keyOf(source));
  const outcome = known && known.file === file ? known : startReading(source, file);
  keepRecent(outcomes, keyOf(source), outcome, TABLES_KEPT);
  return outcome;
}

function derive(project: Project, main: Outcome, test?: Outcome): Partial<DataState> {
  const problem = main.problem ?? test?.problem;
  if (problem) return { problem };
  if (!main.table || (test && !test.table)) return { problem: 'The data is still loading.', loading: true };
  try {
    return { splits: splitData(project, main.table, test?.table) };
  } catch (error) {
    return { problem: messageOf(error), remedy: error instanceof DataError ? error.remedy : undefined };
  }
}

let derivedFrom: unknown[] = [];

export function refresh(): void {
  const project = currentProject();
  const { source, ...settings } = project.data ?? {};
  const testSource: Source | undefined = settings.testFile && { type: 'file', ...settings.testFile };
  const main = source ? outcomeOf(source) : { problem: 'There is no data yet. Choose some in the Data panel.' };
  const test = testSource && outcomeOf(testSource);
  const nodes = dataNodes(project).map(({ position: _, ...node }) => node);
  const choices = JSON.stringify([settings, nodes, trainingSettings(project).validation]);
  const files = [...new Set([fileOf(source), fileOf(testSource)])].filter((file) => file !== undefined);
  const inputs = [choices, main.table, main.problem, test?.table, test?.problem, files[0], files[1]];
  if (inputs.every((input, index) => input === derivedFrom[index])) return;
  derivedFrom = inputs;

  const before = useData.getState().files;
  const sameFiles = files.length === before.length && files.every((file, index) => file === before[index]);
  const [table, testTable] = [main.table, test?.table].map((read) => read && tableFor(project, read));
  const derived = derive(project, { ...main, table }, test && { ...test, table: testTable });
  useData.setState({ table, testTable, files: sameFiles ? before : files, ...derived }, true);
}

/** Reads again whatever failed or was cancelled. */
export function retry(): void {
  for (const [key, { problem }] of outcomes) if (problem) outcomes.delete(key);
  refresh();
}

export function followData(): void {
  useProject.subscribe(({ project, opened }, { project: before, opened: openedBefore }) => {
    const isAnother = opened !== openedBefore;
    // Two projects may each have a log.csv, and neither must get the other's.
    if (isAnother) filesByName.clear();
    const isChanged = (['data', 'nodes', 'training'] as const).some((part) => project[part] !== before[part]);
    if (isAnother || isChanged) refresh();
  });
  refresh();
}
