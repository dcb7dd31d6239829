// The command line's side of the Data panel: the same reader and the same choices, as flags.
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { builtInTable } from '../engine/data/built-in.ts';
import { DataError } from '../engine/data/data-error.ts';
import { tableFor } from '../engine/data/node-columns.ts';
import { readTable } from '../engine/data/read-table.ts';
import type { Series, Splits } from '../engine/data/series.ts';
import { splitData } from '../engine/data/split.ts';
import type { Table } from '../engine/data/table.ts';
import { resamplingWarning } from '../engine/data/times.ts';
import { wholeSeries } from '../engine/data/whole-series.ts';
import { plural, quote, UnrollError } from '../engine/errors.ts';
import { checkFileSize } from '../engine/project/data-limits.ts';
import type { DataSettings, ReadOptions } from '../engine/project/data-settings.ts';
import type { Project } from '../engine/project/schema.ts';
import { type DataOptions, dataFlags, REMEDY_FLAGS } from './data-flags.ts';

export type { DataOptions };

export function addDataOptions(command: Command): Command {
  for (const flag of dataFlags()) command.addOption(flag);
  return command;
}

function given<Settings extends object>(settings: Settings): Partial<Settings> {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as Partial<Settings>;
}

/** A project's overrides describe one file, so they are not forced on a file of another name. */
function fileSetting(
  path: string,
  options: DataOptions,
  saved?: DataSettings['testFile'],
): { name: string; reading?: ReadOptions } {
  const { headerRow, delimiter, decimal, encoding, sheet, dateOrder, rowOrder, missingCodes } = options;
  const name = basename(path);
  // Missing codes belong to the instrument, so they hold for its other files too.
  const kept = saved?.name === name ? saved.reading : given({ missingCodes: saved?.reading?.missingCodes });
  const reading = {
    ...kept,
    ...given({ headerRow, delimiter, decimal, encoding, sheet, dateOrder, rowOrder, missingCodes }),
  };
  return Object.keys(reading).length > 0 ? { name, reading } : { name };
}

/** The project with the flags written into its `data` section, which is what a trained project should record. */
export function withDataOptions(project: Project, options: DataOptions): Project {
  const { timeColumn, sequenceColumn, testColumns, testShare, gaps, textAsGaps, unevenTimes } = options;
  const { source } = project.data ?? {};
  // The ranges and columns of built-in data say nothing about a file that replaces it.
  const saved = options.data && source && source.type !== 'file' ? {} : project.data;
  const data: DataSettings = {
    ...saved,
    ...given({ timeColumn, sequenceColumn, testColumns, testShare, gaps, textAsGaps, unevenTimes }),
    ...given({ train: options.trainRows, validation: options.validationRows, test: options.testRows }),
  };
  if (options.data) {
    data.source = { type: 'file', ...fileSetting(options.data, options, source?.type === 'file' ? source : undefined) };
  }
  if (options.testData) data.testFile = fileSetting(options.testData, options, saved?.testFile);
  if ((options.testData || testColumns) && !options.testRows && !saved?.testFile && !saved?.testColumns)
    delete data.test;
  // A share is drawn only where there is no other test set, so the flag replaces a saved one.
  if (testShare !== undefined) for (const key of ['test', 'testFile', 'testColumns'] as const) delete data[key];
  return { ...project, data };
}

export async function readDataFile(path: string, reading?: ReadOptions): Promise<Table> {
  const found = await stat(path).catch(() => undefined);
  if (!found || found.isDirectory()) throw new UnrollError(`There is no data file ${JSON.stringify(path)}.`);
  checkFileSize(basename(path), found.size);
  const bytes = await readFile(path).catch(() => {
    throw new UnrollError(`The data file ${JSON.stringify(path)} cannot be opened. Check its permissions.`);
  });
  const table = await readTable(bytes, basename(path), reading);
  const skipped = table.file?.skipped.filter(({ reason }) => reason !== 'empty') ?? [];
  for (const { line, count, reason } of skipped.slice(0, 5)) {
    console.error(`${table.name}: skipped ${plural(count, 'line')} from line ${line} (${reason}).`);
  }
  if (skipped.length > 5) console.error(`${table.name}: skipped lines in ${plural(skipped.length - 5, 'more place')}.`);
  for (const note of table.file?.notes ?? []) console.error(`${table.name}: ${note}`);
  const suspects = table.file?.suspectCodes?.map(({ code }) => code) ?? [];
  if (suspects.length > 0) {
    const codes = [...(reading?.missingCodes ?? []), ...suspects].join(',');
    console.error(
      `warning: Use --missing-codes ${codes} to read it as blank, or --missing-codes none if it is a reading.`,
    );
  }
  return table;
}

/** This file runs from cli/ in development and from dist/cli/ once built. */
function readSample(file: string): Promise<Uint8Array> {
  const [near, far] = ['..', '../..'].map((root) => new URL(`${root}/public/data/${file}`, import.meta.url));
  return readFile(existsSync(near) ? near : far);
}

async function loadTable({ source }: DataSettings, path?: string): Promise<Table> {
  if (source && source.type !== 'file') return builtInTable(source, readSample);
  if (path) return readDataFile(path, source?.reading);
  throw new UnrollError(
    `Give the data with --data FILE.${source ? ` The project was made with ${quote(source.name)}.` : ''}`,
  );
}

export function namingFlags<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof DataError ? new UnrollError(`${error.message} Use ${REMEDY_FLAGS[error.remedy]}.`) : error;
  }
}

function warnOfResampling(table: Table, data: DataSettings = {}): void {
  const warning = namingFlags(() => resamplingWarning(table, data));
  if (warning) console.error(`warning: ${table.name}: ${warning}`);
}

/** For a project that has the flags written in. */
export async function loadTables(chosen: Project, options: DataOptions): Promise<{ table: Table; testTable?: Table }> {
  const { data = {} } = chosen;
  if (data.testFile && !options.testData) {
    throw new UnrollError(`The project's test set is in ${quote(data.testFile.name)}. Give it with --test-data FILE.`);
  }
  const table = tableFor(chosen, await loadTable(data, options.data));
  const testTable = options.testData
    ? tableFor(chosen, await readDataFile(options.testData, data.testFile?.reading))
    : undefined;
  for (const each of testTable ? [table, testTable] : [table]) warnOfResampling(each, data);
  return { table, testTable };
}

export async function loadSplits(project: Project, options: DataOptions): Promise<Splits> {
  const chosen = withDataOptions(project, options);
  const { table, testTable } = await loadTables(chosen, options);
  return namingFlags(() => splitData(chosen, table, testTable));
}

/** Every row as one series, and the table that it was cut from. */
export async function loadSeries(project: Project, options: DataOptions): Promise<{ series: Series; table: Table }> {
  const chosen = withDataOptions(project, options);
  const table = tableFor(chosen, await loadTable(chosen.data ?? {}, options.data));
  warnOfResampling(table, chosen.data);
  return { series: namingFlags(() => wholeSeries(chosen, table)), table };
}
