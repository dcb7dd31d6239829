// The self-contained project: it has every weight, and means the same whatever becomes of the catalogue.
import { CATALOGUE } from '../cells/catalogue/index.ts';
import { cellSource } from '../cells/resolve.ts';
import { compile } from '../graph/compile.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import { flattenWeights, nestWeights } from '../model/weights.ts';
import { isSaved } from '../program/program.ts';
import { nodesOfType, type Project, type Weights } from '../project/schema.ts';

export type WholeProject = Project & { weights: Weights };

/** Weights that are given keep their digits, and the others are initialised from the seed. */
export function selfContained(project: Project): WholeProject {
  const { parameters } = compile(project);
  const flat = flattenWeights(parameters, project.weights, trainingSettings(project).seed);
  const weights = { ...nestWeights(parameters, flat), ...project.weights };
  const used = nodesOfType(project, 'cell').map(({ cell }) => [cell, cellSource(cell, project)]);
  const cells = used.length > 0 ? { ...project.cells, ...Object.fromEntries(used) } : project.cells;
  return { ...project, cells, weights };
}

/** The weights that a project leaves out because its equations work them out. */
export function derivedWeights(project: WholeProject): Weights {
  const { parameters } = compile(project);
  const derived = parameters.flatMap((parameter) => (isSaved(parameter) ? [] : { ...parameter, fixed: undefined }));
  return derived.length > 0 ? nestWeights(derived, flattenWeights(parameters, project.weights, 0)) : {};
}

/** Drops carried equations that are word for word the catalogue's, so that those cells show under their own names. */
export function withoutCatalogueCopies(project: Project): Project {
  const all = Object.entries(project.cells ?? {});
  const own = all.filter(([id, equations]) => CATALOGUE.get(id)?.equations !== equations);
  if (own.length === all.length) return project;
  return { ...project, cells: own.length > 0 ? Object.fromEntries(own) : undefined };
}
