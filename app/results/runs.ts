// The runs of the open project so far, each with the model that it led to.
import { create } from 'zustand';
import { sum } from '../../engine/collections.ts';
import { nodesOfType, type Project } from '../../engine/project/schema.ts';
import type { CurvePoint } from '../../engine/session/curve.ts';
import type { Progress } from '../../engine/session/messages.ts';
import { trainingSettings } from '../../engine/training/settings.ts';
import { useProject } from '../project/store.ts';

export interface KeptRun {
  /** The same for every checkpoint of one run. */
  key: string;
  /** Counts from 1 in each project. */
  number: number;
  /** With the weights that it had reached. */
  project: Project;
  parameters: number;
  /** Its steps count from the run's own start. */
  curve: CurvePoint[];
  steps: number;
  /** Whether it went on from the weights of an earlier run. */
  isContinued?: boolean;
  isFinished: boolean;
  /** In free run, in the model's units. */
  validationLoss?: number;
}

const MOST_RUNS = 12;
const MOST_PARAMETERS = 5_000_000;

/** Oldest first. */
export const useRuns = create<KeptRun[]>(() => []);

/** Adds a run, or brings it up to date. To make room the oldest go, but never the one that did best on validation. */
export function addRun(run: Omit<KeptRun, 'number'>): void {
  const before = useRuns.getState();
  const runs = before.some(({ key }) => key === run.key)
    ? before.map((kept) => (kept.key === run.key ? { ...kept, ...run } : kept))
    : [...before, { ...run, number: (before.at(-1)?.number ?? 0) + 1 }];
  const best = bestOf(runs);
  const isFull = (): boolean => runs.length > MOST_RUNS || sum(runs.map((kept) => kept.parameters)) > MOST_PARAMETERS;
  while (runs.length > 2 && isFull()) runs.splice(runs[0] === best ? 1 : 0, 1);
  useRuns.setState(runs, true);
}

/** Errors can only be compared between runs for which this is the same. */
export function taskOf(project: Project): string {
  const targets = nodesOfType(project, 'output').map(({ columns }) => columns);
  return JSON.stringify([project.data, targets, trainingSettings(project).validation]);
}

/** Among the runs on the same data as the latest. */
export function bestOf(runs: KeptRun[]): KeptRun | undefined {
  const tasks = runs.map(({ project }) => taskOf(project));
  const judged = runs.filter(
    ({ validationLoss }, index) => Number.isFinite(validationLoss) && tasks[index] === tasks.at(-1),
  );
  return judged.sort((a, b) => Number(a.validationLoss) - Number(b.validationLoss)).at(0);
}

/** Keeps the open project as the outcome of the run under way. */
export function keepRun(key: string, { began, step, curve, phase, validationLoss }: Progress): void {
  const { project, analysis } = useProject.getState();
  if (step <= began) return;
  addRun({
    key,
    project,
    parameters: analysis.parameters,
    curve: curve.filter((point) => point.step > began).map((point) => ({ ...point, step: point.step - began })),
    steps: step - began,
    isContinued: began > 0,
    isFinished: phase === 'finished',
    validationLoss,
  });
}

useProject.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useRuns.setState([], true);
});
