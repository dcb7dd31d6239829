import { create } from 'zustand';
import type { BackendChoice } from '../../../engine/backends/choose.ts';
import { isError } from '../../../engine/graph/analyse.ts';
import type { Progress } from '../../../engine/session/messages.ts';
import type { Pace } from '../../../engine/session/pace.ts';
import type { Resumption } from '../../../engine/session/resumption.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import type { View } from '../../../engine/session/stretch.ts';
import { useData } from '../data/store.ts';
import { useProject } from '../project/store.ts';

export const NO_PROGRESS: Progress = { phase: 'ready', step: 0, began: 0, end: 0, curve: [], updateShare: 0 };

/** The worker's latest word on the run. */
export const useProgress = create<Progress>(() => NO_PROGRESS);

/** What is stored beside a project's weights, so that their training can carry on. */
export interface StoredResumption extends Resumption {
  wasRunning: boolean;
}

/** Always of the weights that the open project has; undefined after an edit, until the next step. */
export const useResumption = create<StoredResumption | undefined>(() => undefined);

/** The latest look inside the model; undefined while there is nothing to run. */
export const useSnapshot = create<Snapshot | undefined>(() => undefined);

/** What the snapshots are of. The inspector and the training panel share it. */
export const useStretch = create<View>(() => ({}));

/** How to run. They belong to this machine and this moment, so they are no part of the project. */
export const useRunOptions = create<{ backend: BackendChoice; pace: Pace }>(() => ({ backend: 'auto', pace: 'eased' }));

/** How many jobs, such as a search, have a worker on every core. While there are any, training keeps to one core. */
export const useCoreClaims = create<number>(() => 0);

/** Gives the function that ends the claim, which may be called more than once. */
export function claimCores(): () => void {
  let isHeld = true;
  useCoreClaims.setState((claims) => claims + 1, true);
  return () => {
    if (isHeld) useCoreClaims.setState((claims) => claims - 1, true);
    isHeld = false;
  };
}

/** How many workers a new search or comparison may start, beside the training and the claims that are under way. */
export function spareCores(): number {
  const cores = navigator.hardwareConcurrency || 2;
  // A core is left for the page, unless that would halve the speed.
  const free = cores - Number(cores > 2) - Number(useProgress.getState().phase === 'running');
  return Math.max(1, Math.floor(free / (1 + useCoreClaims.getState())));
}

function graphProblem({ project, analysis, opened } = useProject.getState()): string | undefined {
  if (opened === 0 && project.nodes.length === 0) return undefined;
  if (project.nodes.length === 0) return 'The canvas is empty. Add an input, a cell and an output, or open an example.';
  return analysis.problems.find(isError)?.message;
}

function dataProblem({ problem, loading } = useData.getState()): string | undefined {
  return loading ? undefined : problem;
}

/** Why the model cannot train, if it cannot. What is still on its way is no obstacle: a run waits for it. */
export function obstacle(): string | undefined {
  return graphProblem() ?? dataProblem() ?? useProgress.getState().problem;
}

export function useObstacle(): string | undefined {
  const problems = [useProject(graphProblem), useData(dataProblem), useProgress(({ problem }) => problem)];
  return problems.find((problem) => problem !== undefined);
}
