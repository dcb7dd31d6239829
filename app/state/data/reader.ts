// The page's side of the data worker. Each job has a worker of its own, so ending it frees all that reading took.
import { proxy, type Remote, wrap } from 'comlink';
import { create } from 'zustand';
import type { Table } from '../../../engine/data/table.ts';
import { UnrollError } from '../../../engine/errors.ts';
import type { ReadOptions, SourceOf } from '../../../engine/project/data-settings.ts';
import type { DataWorker } from '../../../workers/data.ts';

export interface DataFile {
  name: string;
  bytes: Uint8Array;
}

interface Job {
  label: string;
  worker: Worker;
  fraction?: number;
  cancel(): void;
}

export class Cancelled extends UnrollError {}

export const useJobs = create<Job[]>(() => []);

async function inWorker(
  label: string,
  work: (remote: Remote<DataWorker>, onProgress: (fraction: number) => void) => Promise<Table>,
): Promise<Table> {
  const worker = new Worker(new URL('../../../workers/data.ts', import.meta.url), { type: 'module' });
  const report = (fraction: number): void =>
    useJobs.setState((jobs) => jobs.map((job) => (job.worker === worker ? { ...job, fraction } : job)), true);
  try {
    return await new Promise<Table>((resolve, reject) => {
      const cancel = (): void => reject(new Cancelled(`${label} was cancelled.`));
      useJobs.setState((jobs) => [...jobs, { label, worker, cancel }], true);
      worker.onerror = () => reject(new UnrollError(`${label} failed. Reload the page and try again.`));
      work(wrap<DataWorker>(worker), report).then(resolve, reject);
    });
  } finally {
    worker.terminate();
    useJobs.setState((jobs) => jobs.filter((job) => job.worker !== worker), true);
  }
}

export function readFileTable({ name, bytes }: DataFile, options?: ReadOptions): Promise<Table> {
  return inWorker(`Reading ${name}`, (remote, onProgress) => remote.read(bytes, name, options, proxy(onProgress)));
}

export function makeBuiltInTable(source: SourceOf<'sample' | 'generator' | 'text'>): Promise<Table> {
  return inWorker('Preparing the data', (remote) => remote.builtIn(source, new URL('data/', document.baseURI).href));
}
