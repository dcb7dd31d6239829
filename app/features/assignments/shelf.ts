// The assignments that this browser has: those that were set here, and those that were opened to work on.
import { type IDBPDatabase, openDB } from 'idb';
import { create } from 'zustand';
import { assignmentId, loadAssignment, saveWithProject } from '../../../engine/assignments/files.ts';
import { ASSIGNMENT_LIMITS, type Assignment } from '../../../engine/assignments/schema.ts';
import { isRecord } from '../../../engine/collections.ts';
import { messageOf, quote, UnrollError } from '../../../engine/errors.ts';
import { readProject } from '../../state/project/read.ts';
import { explainFailure } from '../../state/storage/database.ts';
import { notify } from '../../ui/toasts.ts';
import { untie } from './ties.ts';

export interface Kept {
  id: string;
  assignment: Assignment;
  /** Whether it was set in this browser. */
  isOwn: boolean;
}

const STORE = 'assignments';

export const useAssignments = create<{ all: Kept[] }>(() => ({ all: [] }));

/** They can carry megabytes of data, which is too much for the preferences where lessons are kept. */
async function inDatabase<Result>(work: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  const database = await openDB('unroll-assignments', 1, { upgrade: (made) => void made.createObjectStore(STORE) });
  return work(database).finally(() => database.close());
}

export function keptOf(source: unknown, isOwn = false): Kept {
  const assignment = loadAssignment(source);
  readProject(assignment.project);
  return { id: assignmentId(assignment), assignment, isOwn };
}

export async function keptIn(file: File): Promise<Kept> {
  const { assignmentFile } = ASSIGNMENT_LIMITS;
  if (file.size > assignmentFile) throw new UnrollError(`An assignment takes at most ${assignmentFile / 1e6} MB.`);
  return keptOf(new Uint8Array(await file.arrayBuffer()));
}

export function findKept(id: string): Kept | undefined {
  return useAssignments.getState().all.find((kept) => kept.id === id);
}

function show(kept: Kept): void {
  useAssignments.setState(({ all }) => ({ all: [...all.filter(({ id }) => id !== kept.id), kept] }));
}

/** Reads those that are new to this tab. */
export async function loadAssignments(): Promise<void> {
  const ids = await inDatabase((database) => database.getAllKeys(STORE)).catch(() => []);
  for (const id of ids.filter((each) => !findKept(String(each)))) {
    try {
      const record: unknown = await inDatabase((database) => database.get(STORE, id));
      if (isRecord(record)) show(keptOf(record.text, record.isOwn === true));
    } catch (error) {
      notify(`An assignment kept in this browser cannot be read. Open it again. ${messageOf(error)}`, 'warning');
    }
  }
}

/** Gives the copy that is kept. Nothing from outside replaces one that is here, whatever id it has. */
export async function keep(kept: Kept): Promise<Kept> {
  await loadAssignments();
  const known = findKept(kept.id);
  if (known && !kept.isOwn) return known;
  show(kept);
  const record = { text: saveWithProject(kept.assignment), isOwn: kept.isOwn };
  await inDatabase((database) => database.put(STORE, record, kept.id)).catch((error) => {
    const title = quote(kept.assignment.title);
    notify(`${title} could not be kept in this browser, so keep its file or link. ${explainFailure(error)}`, 'warning');
  });
  return kept;
}

export async function removeAssignment(id: string): Promise<void> {
  await inDatabase((database) => database.delete(STORE, id));
  useAssignments.setState(({ all }) => ({ all: all.filter((kept) => kept.id !== id) }));
  untie(id);
}
