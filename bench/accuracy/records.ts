// The suite's manifest and files.
import { join } from 'node:path';
import { readBytes } from '../../cli/files.ts';
import { readTable } from '../../engine/data/read-table.ts';
import type { Table } from '../../engine/data/table.ts';
import type { TaskName } from '../../engine/search/problem.ts';

export interface Task {
  kind: TaskName;
  outputs: string[];
  warmup?: number;
  season?: number;
  horizon?: number;
}

export interface SuiteRecord extends Task {
  id: string;
  baseline: { name: string; value: number };
  published: { method: string; value: number }[];
}

export async function readManifest(folder: string): Promise<SuiteRecord[]> {
  return JSON.parse(new TextDecoder().decode(await readBytes(join(folder, 'suite', 'manifest.json'))));
}

export async function readPart(folder: string, { id }: SuiteRecord, part: 'train' | 'test'): Promise<Table> {
  return readTable(await readBytes(join(folder, 'suite', id, `${part}.csv`)), `${part}.csv`);
}
