// Which weights survive an edit.
import { lookUp } from '../collections.ts';
import { type Analysis, isError } from '../graph/analyse.ts';
import { hasShape, missingWeights } from '../model/weights.ts';
import type { Project, Weight, Weights } from '../project/schema.ts';

/**
 * Drops the weights that no longer fit the graph. A node that is only unwired for the moment has no shapes to compare
 * with, so it keeps its weights, and wiring it up again loses nothing.
 */
export function withFittingWeights(project: Project, { nodes }: Analysis): Project {
  const shapes = new Map([...nodes.values()].flatMap(({ weights }) => weights.map(({ name, shape }) => [name, shape])));
  const unwired = [...nodes].filter(([, { parameters }]) => parameters === undefined).map(([id]) => `${id}.`);
  const all = Object.entries(project.weights ?? {});
  const kept = all.filter(([name, weight]) => {
    const shape = shapes.get(name);
    return shape ? hasShape(weight, shape) : unwired.some((prefix) => name.startsWith(prefix));
  });
  return keeping(project, kept);
}

/** Whether it is a whole model with every weight, so that it can be used. */
export function isTrained({ weights }: Project, { nodes, problems }: Analysis): boolean {
  const expected = [...nodes.values()].flatMap((node) => node.weights);
  return weights !== undefined && !problems.some(isError) && missingWeights(expected, weights).length === 0;
}

/** Scaling goes with them, so that the next run fits it to whatever data is loaded then. */
export function withoutWeights(project: Project): Project {
  return { ...project, weights: undefined, scaling: undefined };
}

/** The node that a weight belongs to. Ids may hold dots, so the longest that fits wins. */
export function ownerOf(weight: string, { nodes }: Pick<Project, 'nodes'>): string | undefined {
  const fitting = nodes.filter(({ id }) => weight.startsWith(`${id}.`));
  return fitting.sort((a, b) => b.id.length - a.id.length).at(0)?.id;
}

export function withoutWeightsOf(project: Project, ids: string[]): Project {
  const all = Object.entries(project.weights ?? {});
  const kept = all.filter(([name]) => !ids.includes(ownerOf(name, project) ?? ''));
  return keeping(project, kept);
}

function keeping(project: Project, kept: [string, Weight][]): Project {
  if (kept.length === Object.keys(project.weights ?? {}).length) return project;
  return kept.length > 0 ? { ...project, weights: Object.fromEntries(kept) } : withoutWeights(project);
}

export function changedWeights(before: Weights = {}, after: Weights = {}): string[] {
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...names].filter((name) => lookUp(before, name) !== lookUp(after, name));
}

/** The weights of `current`, except that the named ones are as they were in `earlier`. */
export function restoreWeights(current: Weights = {}, earlier: Weights = {}, names: string[]): Weights | undefined {
  const entries = [
    ...Object.entries(current).filter(([name]) => !names.includes(name)),
    ...Object.entries(earlier).filter(([name]) => names.includes(name)),
  ];
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
