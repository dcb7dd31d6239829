// Weights mean something only for the data and columns that they were trained on. A change to those therefore goes to
// a new project, and the trained one stays in storage as it was.
import { dataNodes } from '../../../engine/data/node-columns.ts';
import { changedWeights } from '../../../engine/edits/weights.ts';
import type { Source } from '../../../engine/project/data-settings.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { nameOf } from './read.ts';

/** Weights that an earlier branch left behind, so that ticking five columns makes one new project and not five. */
const leftBehind = new WeakSet<object>();

function arraysOf({ weights = {} }: Project): object[] {
  return Object.values(weights).filter((weight) => typeof weight === 'object');
}

export function noteLeftBehind(project: Project): void {
  for (const weight of arraysOf(project)) leftBehind.add(weight);
}

/** The same for a file that is read in another way, and for a generator with other settings. */
export function identityOf(source: Source | undefined): string | undefined {
  if (!source) return undefined;
  return `${source.type} ${source.type === 'file' ? source.name : source.type === 'text' ? source.text : source.id}`;
}

/** Adding or deleting a node is an edit of the graph, so only the nodes that both projects have are compared. */
function hasOtherColumns(before: Project, after: Project): boolean {
  const choices = new Map(
    dataNodes(before).map(({ id, columns, classes }) => [id, JSON.stringify([columns, classes])]),
  );
  return dataNodes(after).some(
    ({ id, columns, classes }) => choices.has(id) && choices.get(id) !== JSON.stringify([columns, classes]),
  );
}

/** Whether storing `after` over `before` would lose a trained model to a choice of data. */
export function endangersWeights(before: Project, after: Project): boolean {
  if (arraysOf(before).every((weight) => leftBehind.has(weight))) return false;
  const [was, is] = [before.data?.source, after.data?.source];
  if (hasOtherColumns(before, after) || (was && identityOf(was) !== identityOf(is))) return true;
  return JSON.stringify(was) !== JSON.stringify(is) && changedWeights(before.weights, after.weights).length > 0;
}

/** Gives a branch a name of its own, unless the change has already done so: "Rig" leads to "Rig (2)". */
export function namedApart(before: Project, after: Project): Project {
  if (nameOf(after) !== nameOf(before)) return after;
  const [, stem = nameOf(before), number = '1'] = /^(.*) \((\d+)\)$/.exec(nameOf(before)) ?? [];
  return { ...after, name: `${stem} (${Number(number) + 1})` };
}
