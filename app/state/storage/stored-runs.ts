// Kept runs in the form in which a record holds them.
import * as z from 'zod/mini';
import { loadProject } from '../../../engine/files/load.ts';
import { saveProject } from '../../../engine/files/save.ts';
import type { Project } from '../../../engine/project/schema.ts';
import type { KeptRun } from '../training/runs.ts';

/** The loss of a run that diverged is not finite, which `z.number` would refuse. */
const loss = z.custom<number>((value) => typeof value === 'number');

const runSchema = z.object({
  key: z.string(),
  number: z.int(),
  /** The text of a project file. */
  project: z.string(),
  parameters: z.number(),
  curve: z.array(z.object({ step: z.number(), loss, validationLoss: z.optional(loss) })),
  steps: z.number(),
  isContinued: z.optional(z.boolean()),
  isFinished: z.boolean(),
  validationLoss: z.optional(loss),
});

/** Every save holds all the runs, but only the latest has changed. */
const texts = new WeakMap<Project, string>();

export function encodeRuns(runs: KeptRun[]): z.infer<typeof runSchema>[] {
  return runs.map((run) => {
    const project = texts.get(run.project) ?? saveProject(run.project);
    texts.set(run.project, project);
    return { ...run, project };
  });
}

/** A run that cannot be read is left out, since it must not keep its project from opening. */
export function decodeRuns(stored: unknown): KeptRun[] {
  return (Array.isArray(stored) ? stored : []).flatMap((raw: unknown) => {
    try {
      const run = runSchema.parse(raw);
      return [{ ...run, project: loadProject(run.project) }];
    } catch {
      return [];
    }
  });
}
