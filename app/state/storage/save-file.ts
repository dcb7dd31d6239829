import { UnrollError } from '../../../engine/errors.ts';
import { saveProject } from '../../../engine/files/save.ts';
import { compile } from '../../../engine/graph/compile.ts';
import { missingWeights } from '../../../engine/model/weights.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { download } from '../../ui/files.ts';
import { nameOf } from '../project/read.ts';
import { currentProject } from '../project/store.ts';
import { trainer } from '../training/trainer.ts';

/** A worker that hangs must not stand between users and their work. */
const LONGEST_WAIT_MS = 3000;

/** The open project, with the newest trained weights. */
export async function latestProject(): Promise<Project> {
  await Promise.race([trainer().flush(), new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]);
  return currentProject();
}

/** The open project, if it is a whole model with every weight. */
export async function trainedProject(): Promise<Project> {
  const project = await latestProject();
  if (missingWeights(compile(project).parameters, project.weights).length > 0) {
    throw new UnrollError('There are no trained weights to export yet. Press Train first.');
  }
  return project;
}

export function downloadProject(project: Project): void {
  download(`${nameOf(project)}.unroll.json`, saveProject(project), 'application/json');
}

export async function saveToFile(): Promise<void> {
  downloadProject(await latestProject());
}
