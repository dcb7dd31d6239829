import { type Remote, wrap } from 'comlink';
import { UnrollError } from '../../../engine/errors.ts';
import type { ExportWorker } from '../../../workers/export.ts';

/** Each job has a worker of its own, so ending it frees all that the job took. */
export async function inExportWorker<Result>(work: (remote: Remote<ExportWorker>) => Promise<Result>): Promise<Result> {
  const worker = new Worker(new URL('../../../workers/export.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise((resolve, reject) => {
      worker.onerror = () => reject(new UnrollError('The converter did not start. Reload the page and try again.'));
      work(wrap<ExportWorker>(worker)).then(resolve, reject);
    });
  } finally {
    worker.terminate();
  }
}
