// Each project's latest search for a model. It can be run again, so it has a database of its own, and a failure here
// never keeps a project from being stored.
import { connector } from './connection.ts';

/** `searches` is keyed by the project's id, and `jobs` by that id and the job's number. */
const STORES = ['searches', 'jobs'];

const database = connector('unroll-searches', STORES);

function jobsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, 0], [id, Number.POSITIVE_INFINITY]);
}

/** Neither part is trusted yet. */
export async function readSearch(id: string): Promise<{ search: unknown; jobs: unknown[] }> {
  const transaction = (await database()).transaction(STORES);
  const [searches, jobStore] = STORES.map((name) => transaction.objectStore(name));
  const [search, jobs] = await Promise.all([searches.get(id), jobStore.getAll(jobsOf(id))]);
  return { search, jobs };
}

/** Replaces what is stored for the project. Without a `search`, nothing is left. */
export async function writeSearch(id: string, search?: object, jobs: object[] = []): Promise<void> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  const [searches, jobStore] = STORES.map((name) => transaction.objectStore(name));
  await Promise.all([
    search ? searches.put(search, id) : searches.delete(id),
    jobStore.delete(jobsOf(id)),
    ...jobs.map((job, number) => jobStore.put(job, [id, number])),
    transaction.done,
  ]);
}

export async function writeJob(id: string, number: number, job: object): Promise<void> {
  await (await database()).put('jobs', job, [id, number]);
}
