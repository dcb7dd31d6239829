// The runs of the open project so far, each with the model that it led to.
import { create } from 'zustand';
import { sum } from '../../../engine/collections.ts';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import { nodesOfType, type Project } from '../../../engine/project/schema.ts';
import type { Progress } from '../../../engine/session/messages.ts';
import type { CurvePoint } from '../../../engine/training/curve.ts';
import { identityOf } from '../project/branching.ts';
import { newId } from '../project/new-id.ts';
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

/** Shared by the runs that follow each other with no edit between them. A run's key adds the step it began at. */
let lineage = newId();

export function beginLineage(): void {
  lineage = newId();
}

/** Makes training that carries on after a reload extend the last kept run, instead of repeating it. */
export function resumeLineage(): void {
  lineage = useRuns.getState().at(-1)?.key.split(' ')[0] ?? lineage;
}

/** Keeps the open project as the outcome of the run under way, which began at step `start`. */
export function keepRun(start: number, { began, step, curve, phase, validationLoss }: Progress): void {
  const { project, analysis } = useProject.getState();
  if (step <= began) return;
  addRun({
    key: `${lineage} ${start}`,
    project,
    parameters: analysis.parameters,
    curve: curve.filter((point) => point.step > began).map((point) => ({ ...point, step: point.step - began })),
    steps: step - began,
    isContinued: began > 0,
    isFinished: phase === 'finished',
    validationLoss,
  });
}

/** Runs belong to one project and its data, and go when those do. */
export function followRuns(): void {
  useProject.subscribe(({ project, opened, branches }, before) => {
    // A branch that only chooses other columns keeps the runs, since comparing them is its point.
    const isOtherData = identityOf(project.data?.source) !== identityOf(before.project.data?.source);
    if (opened !== before.opened || (branches !== before.branches && isOtherData)) useRuns.setState([], true);
  });
}
