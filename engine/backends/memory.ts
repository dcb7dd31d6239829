import { UnrollError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Job } from '../program/job.ts';

/** Call this with what a job would take, before allocating any of it. */
export function checkMemory(own: number, job: Pick<Job, 'steps' | 'batch' | 'partOf'>): void {
  const { steps, partOf: batch = job.batch } = job;
  const bytes = (own * batch) / job.batch;
  if (bytes <= LIMITS.memory) return;
  const megabytes = (count: number): string => `${Math.ceil(count / 1024 ** 2).toLocaleString('en')} MB`;
  throw new UnrollError(
    `A batch of ${batch} with ${steps} steps would need ${megabytes(bytes)}, and the limit is ` +
      `${megabytes(LIMITS.memory)}. Reduce the window, the batch size or the size of the largest nodes, by ` +
      `${Math.ceil(bytes / LIMITS.memory)} times in all.`,
  );
}
