// What the user can do to a run.

import { withoutWeights } from '../../../engine/edits/weights.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { dismiss, notify, useToasts } from '../../ui/toasts.ts';
import { dataOnItsWay } from '../data/arrival.ts';
import { edit, useProject } from '../project/store.ts';
import { bringToFront, showTab, useView } from '../view/view.ts';
import { obstacle, useProgress } from './store.ts';
import { trainer } from './trainer.ts';

export async function train(): Promise<void> {
  // Train, pressed while a file is being read, means that file and not the data that it replaces.
  const arrival = dataOnItsWay();
  if (arrival && !(await arrival)) return;
  if (!isClearToStart()) return;
  // The Data tab, where a new file leaves the user, would show nothing of the run.
  const { tab, hidden } = useView.getState();
  if (tab === 'data' && !hidden.includes('training')) showTab('training');
  bringToFront('lower');
  useProgress.setState({ phase: 'running' });
  await trainer().ask((session) => session.train());
}

/** The button changes at once, even if a very large model has a step to finish first. */
export async function pause(): Promise<void> {
  const showPaused = (): void => {
    if (useProgress.getState().phase === 'running') useProgress.setState({ phase: 'paused' });
  };
  showPaused();
  await trainer()
    .ask((session) => session.pause())
    .finally(useProgress.subscribe(showPaused));
}

export function toggleTraining(): Promise<void> {
  return useProgress.getState().phase === 'running' ? pause() : train();
}

export async function stepOnce(): Promise<void> {
  if (isClearToStart()) await trainer().ask((session) => session.step());
}

/** Back to the seeded starting weights. Undo brings back the trained ones, to the last step. */
export function reset(): Promise<void> {
  return replaceModel(withoutLearning);
}

/** Stops the run and puts another model in its place, as one undoable edit or branch. */
export async function replaceModel(change: (project: Project) => Project, commit = edit): Promise<void> {
  const { opened } = useProject.getState();
  await pause();
  await trainer().flush();
  if (useProject.getState().opened !== opened) return;
  dismissFailure();
  commit(change);
  trainer().startAfresh();
}

/** Frozen nodes did not learn their weights here, so they keep them, with the scaling that those assume. */
export function withoutLearning(project: Project): Project {
  if (!project.weights) return project;
  const { nodes } = useProject.getState().analysis;
  const frozen = project.nodes.filter((node) => 'frozen' in node && node.frozen);
  const names = new Set(frozen.flatMap(({ id }) => nodes.get(id)?.weights.map(({ name }) => name) ?? []));
  const kept = Object.entries(project.weights).filter(([name]) => names.has(name));
  return kept.length > 0 ? { ...project, weights: Object.fromEntries(kept) } : withoutWeights(project);
}

function isClearToStart(): boolean {
  const problem = obstacle();
  if (problem) notify(`Cannot train yet. ${problem}`);
  else dismissFailure();
  return problem === undefined;
}

function dismissFailure(): void {
  const { failure } = useProgress.getState();
  for (const toast of useToasts.getState()) if (toast.message === failure?.message) dismiss(toast);
}
