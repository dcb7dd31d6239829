// What the user can do with the project list.

import { isRecord } from '../../../engine/collections.ts';
import { quote, UnrollError } from '../../../engine/errors.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { download } from '../../ui/files.ts';
import { newId } from '../project/new-id.ts';
import { nameOf } from '../project/read.ts';
import { EMPTY_PROJECT } from '../project/store.ts';
import { discard, flushAutosave, keepOpenProject, openWork, useAutosave } from './autosave.ts';
import { deleteRecord, markDamaged, readRecord, readSummaries, writeRecord } from './database.ts';
import { type Place, rememberPlace } from './place.ts';
import {
  Damaged,
  decodeRecord,
  isNewer,
  type RawRecord,
  RECORD_VERSION,
  type Summary,
  salvage,
  summarySchema,
} from './records.ts';
import { latestProject } from './save-file.ts';
import { writeSearch } from './searches.ts';

export interface Entry {
  id: string;
  name: string;
  condition: 'sound' | 'damaged' | 'newer';
  summary?: Summary;
}

/** Stores the open project down to its last training step. */
export async function storeEverything(): Promise<void> {
  await latestProject();
  await flushAutosave();
}

/** Opens a project that is not in the list. One with a `place` to come back from joins it only once it is changed. */
export async function switchTo(project: Project, place?: Place): Promise<void> {
  await latestProject();
  openWork({ project, files: [] });
  if (place) rememberPlace(place);
  else keepOpenProject();
}

export function newProject(): Promise<void> {
  return switchTo(EMPTY_PROJECT, 'new');
}

function nameIn(summary: unknown): string {
  return nameOf({ name: isRecord(summary) && typeof summary.name === 'string' ? summary.name : undefined });
}

/** The latest first. */
export async function listProjects(): Promise<Entry[]> {
  const entries = (await readSummaries()).map(({ id, summary: raw }): Entry => {
    const summary = summarySchema.safeParse(raw).data;
    const condition = isNewer(raw, RECORD_VERSION) ? 'newer' : !summary || summary.damage ? 'damaged' : 'sound';
    return { id, name: nameIn(raw), condition, summary };
  });
  return entries.sort((a, b) => (b.summary?.savedAt ?? 0) - (a.summary?.savedAt ?? 0));
}

export class Gone extends UnrollError {}

async function recordOf(id: string): Promise<RawRecord> {
  const record = await readRecord(id);
  if (!record) throw new Gone('That project is no longer in the list. It may have been deleted in another tab.');
  return record;
}

async function workOf(id: string): Promise<ReturnType<typeof decodeRecord>> {
  const record = await recordOf(id);
  try {
    return decodeRecord(record);
  } catch (error) {
    if (!(error instanceof UnrollError)) throw error;
    const name = quote(nameIn(record.summary));
    if (!(error instanceof Damaged)) throw new UnrollError(`${name} was not opened. ${error.message}`);
    // The message matters more than the mark, which a full store would refuse.
    await markDamaged(id, error.message).catch(() => undefined);
    throw new UnrollError(`${name} is damaged, and has been set aside in your projects. ${error.message}`);
  }
}

/** `isWanted` is asked at the last moment, since reading takes time. */
export async function openStored(id: string, isWanted = (): boolean => true): Promise<void> {
  const { revision, ...work } = await workOf(id);
  if (!isWanted()) return;
  openWork(work, { id, revision });
  rememberPlace(`project:${id}`);
}

export async function duplicateStored(id: string): Promise<void> {
  const work = await workOf(id);
  const project = { ...work.project, name: `${nameOf(work.project)} (copy)` };
  await writeRecord({ ...work, project, id: newId(), revision: 0, writer: newId() });
}

/** The project file as it is stored, even if damaged, and the data files that it names. */
export async function downloadStored(id: string): Promise<void> {
  const record = await recordOf(id);
  const { text, files } = salvage(record);
  download(`${nameIn(record.summary)}.unroll.json`, text, 'application/json');
  for (const { name, bytes } of files) download(name, bytes.slice(), 'application/octet-stream');
}

export async function deleteStored(id: string): Promise<void> {
  if (id === useAutosave.getState().id) await newProject();
  await flushAutosave();
  discard(id);
  await deleteRecord(id);
  await writeSearch(id).catch(() => undefined);
  // There may now be room for what did not fit.
  await flushAutosave();
}
