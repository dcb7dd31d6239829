// What a file that the user brings is for.
import type { Table } from '../../../engine/data/table.ts';
import { nodesFit } from '../../../engine/edits/data.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { hasNeededColumns } from '../../../engine/results/predict-file.ts';
import type { DataFile } from '../../state/data/reader.ts';

/** It becomes the open project's data, is run through the trained model, or starts a new project. */
export type Purpose = 'attach' | 'predict' | 'branch';

function isSame({ bytes }: DataFile, other: DataFile): boolean {
  return bytes.length === other.bytes.length && bytes.every((byte, at) => byte === other.bytes[at]);
}

/** `loaded` is the data file that the project has now, and `hasRuns` says whether any runs are kept with it. */
export function purposeOf(
  { file, table }: { file: DataFile; table: Table },
  project: Project,
  { canPredict, hasRuns, loaded }: { canPredict: boolean; hasRuns: boolean; loaded?: DataFile },
): Purpose {
  const source = project.data?.source;
  const isExpected = !source || (source.type === 'file' && source.name === file.name);
  if (!project.weights && !(hasRuns && loaded))
    return isExpected || (source?.type === 'file' && !loaded) ? 'attach' : 'branch';
  // Loggers give every file the same name, so a name alone must not replace the data that a model or a run was trained on.
  if (isExpected && (loaded ? isSame(file, loaded) : nodesFit(project, table))) return 'attach';
  return canPredict && hasNeededColumns(project, table) ? 'predict' : 'branch';
}
