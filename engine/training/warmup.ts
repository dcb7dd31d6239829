import type { Series } from '../data/series.ts';
import { reachOfDelays } from '../graph/reach.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import { nodesOfType, type Project } from '../project/schema.ts';

const SHARE_OF_WINDOW = 1 / 6;

/**
 * The project's warm-up, or one that suits it. A window cut from the middle of a record starts from a wrong state, and
 * scoring its first steps would teach the model to forget quickly. Whole sequences start where they really do.
 */
export function warmupFor(project: Project, train: Series[]): number {
  if (project.training?.warmup !== undefined) return project.training.warmup;
  const { window } = trainingSettings(project);
  const longestDelay = reachOfDelays(project).steps;
  const hasMemory = longestDelay > 0 || nodesOfType(project, 'cell').length > 0;
  const isCut =
    train.some(({ length }) => length > 2 * window) &&
    nodesOfType(project, 'output').every(({ scored }) => scored !== 'last');
  return hasMemory && isCut ? Math.floor(Math.min(Math.max(window * SHARE_OF_WINDOW, longestDelay), window / 2)) : 0;
}
