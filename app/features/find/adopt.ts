// Puts a model that the search found on the canvas.
import { quote } from '../../../engine/errors.ts';
import { saveProject } from '../../../engine/files/save.ts';
import type { Project, Weights } from '../../../engine/project/schema.ts';
import type { Candidate } from '../../../engine/search/strategy.ts';
import { readProject } from '../../state/project/read.ts';
import { branch, currentProject, edit } from '../../state/project/store.ts';
import { latestProject } from '../../state/storage/save-file.ts';
import { replaceModel } from '../../state/training/controls.ts';
import { laidOut } from '../editor/layout.ts';
import { fitView } from '../editor/view.ts';
import { type Search, useFind } from './store.ts';

const signatures = new WeakMap<Weights, string>();

/** The same before and after a project has been stored, which keeps weights to single precision. */
function signatureOf(weights: Weights): string {
  const signature =
    signatures.get(weights) ??
    JSON.stringify(Object.entries(weights).sort(), (_, value) =>
      typeof value === 'number' ? Math.fround(value) : value,
    );
  signatures.set(weights, signature);
  return signature;
}

export function leaderboardOf(search?: Search): Candidate[] {
  return search?.found?.leaderboard ?? search?.progress?.leaderboard ?? [];
}

/** The candidate whose weights these are, if they have not been trained further. */
export function candidateWith(weights: Weights | undefined, candidates: Candidate[]): Candidate | undefined {
  if (!weights) return undefined;
  const names = Object.keys(weights).length;
  return candidates.find(
    ({ project }) =>
      project?.weights &&
      Object.keys(project.weights).length === names &&
      signatureOf(project.weights) === signatureOf(weights),
  );
}

/**
 * One undoable change. A trained model that is neither on the leaderboard nor `spare` stays in storage as it is, and the
 * adopted one goes to a new project.
 */
export async function adopt({ project, name }: Candidate, spare: Candidate[] = []): Promise<void> {
  if (!project) throw new Error(`Internal error: ${quote(name)} is no graph.`);
  const checked = readProject(JSON.parse(saveProject(project)));
  const model = checked.nodes.every(({ position }) => position) ? checked : laidOut(checked);
  await latestProject();
  const { weights } = currentProject();
  const isPrecious = weights && !candidateWith(weights, [...spare, ...leaderboardOf(useFind.getState().search)]);
  const change = (open: Project): Project => ({ ...model, name: open.name, cells: withOwnCells(open, model) });
  await replaceModel(change, isPrecious ? branch : edit);
  requestAnimationFrame(fitView);
}

/** The user's own cells stay in the palette, unless one would stand in for a cell that the model uses. */
function withOwnCells({ cells }: Project, model: Project): Project['cells'] {
  const isUsed = (name: string): boolean => model.nodes.some((node) => node.type === 'cell' && node.cell === name);
  const own = Object.entries(cells ?? {}).filter(([name]) => !isUsed(name));
  return own.length > 0 ? { ...Object.fromEntries(own), ...model.cells } : model.cells;
}
