// Keeps the search in storage beside its project, job by job, so that a reload loses nothing that has finished.
import { isRecord } from '../../../engine/collections.ts';
import type { FinishedJob } from '../../../engine/search/search.ts';
import { useAutosave } from '../../state/storage/autosave.ts';
import { explainFailure } from '../../state/storage/database.ts';
import { writeJob, writeSearch } from '../../state/storage/searches.ts';
import { notify } from '../../ui/toasts.ts';
import { type Search, useFind } from './store.ts';

/** Raise it when a stored search can no longer be read. One of another version is passed over. */
const VERSION = 1;

let jobs: FinishedJob[] = [];
let hasWarned = false;

function warn(error: unknown): void {
  if (!hasWarned) notify(`The search goes on, but a reload would lose it. ${explainFailure(error)}`, 'warning');
  hasWarned = true;
}

export function finishedJobs(): FinishedJob[] {
  return jobs;
}

export function setFinishedJobs(finished: FinishedJob[]): void {
  jobs = finished;
  hasWarned = false;
}

export function rememberJob(job: FinishedJob): void {
  const { id } = useAutosave.getState();
  if (id) writeJob(id, jobs.length, job).catch(warn);
  jobs = [...jobs, job];
}

/** Stores the present search, or that there is none, for the open project. */
export function rememberSearch(): void {
  const { id } = useAutosave.getState();
  const { search } = useFind.getState();
  if (id) writeSearch(id, search && { ...search, progress: undefined, version: VERSION }, jobs).catch(warn);
}

/** Only the version is checked. A model is checked in full when it is adopted. */
export function recall(stored: { search: unknown; jobs: unknown[] }): [Search, FinishedJob[]] | undefined {
  const isReadable = isRecord(stored.search) && stored.search.version === VERSION;
  return isReadable ? [stored.search as Search, stored.jobs as FinishedJob[]] : undefined;
}
