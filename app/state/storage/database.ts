// The project list in IndexedDB. Each change is one transaction, so it happens whole or not at all.

import { isRecord } from '../../../engine/collections.ts';
import { messageOf } from '../../../engine/errors.ts';
import { saveProject } from '../../../engine/files/save.ts';
import { newId } from '../project/new-id.ts';
import { nameOf } from '../project/read.ts';
import { connector } from './connection.ts';
import { type RawRecord, RECORD_VERSION, type Summary, summarySchema, type Work } from './records.ts';
import { encodeRuns } from './stored-runs.ts';

/** All three are keyed by the project's id. */
const STORES = ['summaries', 'contents', 'files'];

const database = connector('unroll', STORES);

export function explainFailure(error: unknown): string {
  const name = error instanceof DOMException ? error.name : undefined;
  if (name === 'QuotaExceededError') return "The browser's storage is full. Delete old projects to make room.";
  if (name === 'VersionError') return "The browser's storage belongs to a newer Unroll. Reload the page to update.";
  return `The browser's storage is unavailable (${messageOf(error)}).`;
}

export async function readSummaries(): Promise<{ id: string; summary: unknown }[]> {
  const { store } = (await database()).transaction('summaries');
  const [ids, summaries] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, index) => ({ id: String(id), summary: summaries[index] }));
}

export async function readRecord(id: string): Promise<RawRecord | undefined> {
  const transaction = (await database()).transaction(STORES);
  const [summary, content, files] = await Promise.all(STORES.map((name) => transaction.objectStore(name).get(id)));
  return summary === undefined && content === undefined ? undefined : { summary, content, files };
}

export async function deleteRecord(id: string): Promise<void> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  await Promise.all([...STORES.map((name) => transaction.objectStore(name).delete(id)), transaction.done]);
}

/** Only the list's entry is marked. The content stays exactly as it was found. */
export async function markDamaged(id: string, damage: string): Promise<void> {
  const { store, done } = (await database()).transaction('summaries', 'readwrite');
  const mark = (summary: unknown): unknown => isRecord(summary) && store.put({ ...summary, damage }, id);
  await Promise.all([store.get(id).then(mark), done]);
}

export interface Write extends Omit<Work, 'files'> {
  id: string;
  /** The revision that this work grew from; 0 for a new project. */
  revision: number;
  writer: string;
  /** Undefined keeps those that are stored, as it does for `runs`. */
  files?: Work['files'];
  /** Spares writing large files again. */
  areFilesStored?: boolean;
}

export interface Written {
  id: string;
  revision: number;
  /** The name of the copy that it went into, if someone else had written first. */
  copyName?: string;
}

/** Never overwrites what the writer has not seen: the work then becomes a project of its own. */
export async function writeRecord(write: Write): Promise<Written> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  const [summaries, contents, fileStore] = STORES.map((name) => transaction.objectStore(name));

  async function compareAndPut(): Promise<Written> {
    const found: unknown = await summaries.get(write.id);
    const stored = summarySchema.safeParse(found).data;
    const follows = stored !== undefined && (stored.revision === write.revision || stored.writer === write.writer);
    const copyName = found !== undefined && !follows ? `${nameOf(write.project)} (copy)` : undefined;
    const project = copyName ? { ...write.project, name: copyName } : write.project;
    const [id, revision] = [copyName ? newId() : write.id, follows ? stored.revision + 1 : 1];
    const files: Work['files'] = write.files ?? (await fileStore.get(write.id)) ?? [];
    const summary: Summary = {
      version: RECORD_VERSION,
      revision,
      writer: write.writer,
      savedAt: Date.now(),
      name: nameOf(project),
      nodes: project.nodes.length,
      hasWeights: project.weights !== undefined,
      fileNames: files.map(({ name }) => name),
    };
    const runs: unknown = write.runs ? encodeRuns(write.runs) : (await contents.get(write.id))?.runs;
    await contents.put({ project: saveProject(project), checkpoint: write.checkpoint, runs }, id);
    if (!follows || !write.areFilesStored) await fileStore.put(files, id);
    await summaries.put(summary, id);
    return { id, revision, copyName };
  }

  // A request that throws, unlike one that fails later, leaves the transaction to commit its first half.
  const abandon = (error: unknown): never => {
    if (!transaction.error) transaction.abort();
    throw transaction.error ?? error;
  };
  const [written] = await Promise.all([compareAndPut().catch(abandon), transaction.done]);
  return written;
}
