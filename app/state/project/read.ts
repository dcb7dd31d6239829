import { loadProject } from '../../../engine/files/load.ts';
import { analyse } from '../../../engine/graph/analyse.ts';
import { checkWeights } from '../../../engine/model/weights.ts';
import type { Project } from '../../../engine/project/schema.ts';

/** Like `loadProject`, but also refuses weights that opening the project would silently drop. */
export function readProject(source: unknown): Project {
  const project = loadProject(source);
  const { nodes } = analyse(project);
  const expected = [...nodes.values()].flatMap(({ weights }) => weights);
  // A node that is not wired up yet has no shapes to compare with, and keeps what it has.
  const unwired = [...nodes].filter(([, { parameters }]) => parameters === undefined).map(([id]) => `${id}.`);
  const known = new Set(expected.map(({ name }) => name));
  const judged = Object.entries(project.weights ?? {}).filter(
    ([name]) => known.has(name) || !unwired.some((prefix) => name.startsWith(prefix)),
  );
  checkWeights(expected, Object.fromEntries(judged));
  return project;
}

export function nameOf({ name }: Pick<Project, 'name'>): string {
  return name?.trim() || 'Untitled';
}
