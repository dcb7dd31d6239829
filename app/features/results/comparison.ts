// Trains the open graph with other cells and seeds, in several workers at once.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { median, range } from '../../../engine/collections.ts';
import type { Splits } from '../../../engine/data/series.ts';
import { findNode, swapCell, updateNode } from '../../../engine/edits/graph.ts';
import { withoutWeightsOf } from '../../../engine/edits/weights.ts';
import { messageOf } from '../../../engine/errors.ts';
import { analyse, isError } from '../../../engine/graph/analyse.ts';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import { type NodeOf, nodesOfType, type Project } from '../../../engine/project/schema.ts';
import type { Trial } from '../../../engine/results/trial.ts';
import { warmupFor } from '../../../engine/training/warmup.ts';
import { useData } from '../../state/data/store.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { withoutLearning } from '../../state/training/controls.ts';
import { addRun } from '../../state/training/runs.ts';
import { claimCores, spareCores } from '../../state/training/store.ts';
import { cellName, changeModel } from './models.ts';
import { Judge } from './worker.ts';

export interface Entry {
  cell: string;
  name: string;
  parameters?: number;
  /** For each seed, the share of its training that is done. */
  progress: number[];
  /** Of the seeds that have finished. */
  losses: number[];
  seconds: number[];
  /** Only the best seed's weights are kept. */
  best?: Trial;
  /** Why it cannot be used, or why a seed failed. */
  reason?: string;
}

interface Comparison {
  /** The cells and the number of seeds that the user has chosen for the next one. */
  cells?: string[];
  seeds: number;
  entries: Entry[];
  isRunning: boolean;
  /** The node whose cell was varied, and everything else that the ranking depends on. */
  subject?: { node: string; basis: string };
}

const MOST_WORKERS = 4;
const USUAL_CELLS = ['rnn', 'lstm', 'gru'];

export const useComparison = create<Comparison>(() => ({
  seeds: 3,
  entries: [],
  isRunning: false,
}));

let releaseCores = (): void => {};
let judges: Judge[] = [];

export function cancelComparison(): void {
  for (const judge of judges.splice(0)) judge.stop('Cancelled.');
  releaseCores();
  useComparison.setState({ isRunning: false });
}

/** Until the user chooses, the cell that `node` has now meets the usual ones. */
export function cellsToCompare(project: Project, node: string, { cells }: Comparison): string[] {
  const present = nodesOfType(project, 'cell').find(({ id }) => id === node)?.cell;
  return cells ?? [...new Set([...USUAL_CELLS, ...(present ? [present] : [])])];
}

/** Puts each chosen cell in the place of `node`, untrained, and trains it with the project's settings. */
export async function compareCells(node: string, splits: Splits): Promise<void> {
  cancelComparison();
  const { seeds, entries: earlier } = useComparison.getState();
  const cells = cellsToCompare(currentProject(), node, useComparison.getState());
  if (earlier.length === 0) forgetWithTheProject();
  const blank = withoutWeightsOf(withoutLearning(currentProject()), [node]);
  const base = updateNode<NodeOf<'cell'>>(blank, node, { frozen: undefined });
  const projects = cells.map((cell) => swapCell(base, node, cell));
  const entries = projects.map((project, index): Entry => {
    const { parameters, problems } = analyse(project);
    const reason = problems.find(isError)?.message;
    const entry = { cell: cells[index], name: cellName(cells[index], project), losses: [], seconds: [] };
    return reason ? { ...entry, progress: [], reason } : { ...entry, parameters, progress: range(seeds).fill(0) };
  });
  // Every cell has its first seed before any has its second, so a cancelled comparison is still a fair one.
  const jobs = range(seeds).flatMap((seed) =>
    projects.flatMap((project, index) => (entries[index].reason ? [] : [{ project, index, seed }])),
  );
  const workers = Math.min(jobs.length, MOST_WORKERS, spareCores());
  const own = range(workers).map(() => new Judge(splits));
  judges = own;
  releaseCores();
  releaseCores = claimCores();
  useComparison.setState({ entries, isRunning: true, subject: { node, basis: basisOf(currentProject(), node) } });
  await Promise.all(
    own.map(async (judge) => {
      for (let job = jobs.shift(); job; job = judge.isStopped ? undefined : jobs.shift()) await train(judge, job);
    }),
  );
  if (judges === own) cancelComparison();
}

async function train(judge: Judge, job: { project: Project; index: number; seed: number }): Promise<void> {
  const { project, index, seed } = job;
  const update = (change: (entry: Entry) => Partial<Entry>): void => {
    if (!judges.includes(judge)) return;
    useComparison.setState(({ entries }) => ({
      entries: entries.map((entry, at) => (at === index ? { ...entry, ...change(entry) } : entry)),
    }));
  };
  const reach = (share: number): void =>
    update(({ progress }) => ({ progress: progress.map((done, at) => (at === seed ? Math.max(done, share) : done)) }));
  const training = { ...project.training, seed: (trainingSettings(project).seed + seed) % 2 ** 32 };
  try {
    const trial = await judge.ask((worker) => worker.train({ ...project, training }, proxy(reach)));
    update(({ losses, seconds, best }) => ({
      losses: [...losses, trial.validationLoss],
      seconds: [...seconds, trial.seconds],
      best: best && best.validationLoss <= trial.validationLoss ? best : trial,
    }));
  } catch (error) {
    update(() => ({ reason: messageOf(error) }));
  }
  reach(1);
}

/** By the median over seeds, with those that have no result last. */
export function ranked(entries: Entry[]): Entry[] {
  const lossOf = ({ losses }: Entry): number => (losses.length > 0 ? median(losses) : Number.MAX_VALUE);
  return entries.toSorted((a, b) => lossOf(a) - lossOf(b));
}

/** Leaves out what a comparison varies or ignores: the node's cell, the weights and the layout. */
function basisOf(project: Project, varied: string): string {
  const nodes = project.nodes.map(({ position: _, ...node }) =>
    node.id === varied && node.type === 'cell' ? [node.id, node.size, node.wrappers] : node,
  );
  const warmup = warmupFor(project, useData.getState().splits?.train ?? []);
  const training = Object.entries({ ...trainingSettings(project), warmup }).sort();
  return JSON.stringify([nodes, project.edges, project.cells, project.data, training]);
}

/** Whether the ranking is of the project as it is now, of an earlier state of it, or of a node that is gone. */
export function standingOf(project: Project, { subject }: Comparison): 'current' | 'stale' | 'orphaned' {
  if (!subject || findNode(project, subject.node)?.type !== 'cell') return 'orphaned';
  return subject.basis === basisOf(project, subject.node) ? 'current' : 'stale';
}

/** Changes the one cell. The trial's weights come with it only if they were trained in this graph, on this data. */
export function adopt({ cell, name, parameters = 0 }: Entry, trial: Trial): void {
  const comparison = useComparison.getState();
  const node = comparison.subject?.node ?? '';
  if (standingOf(currentProject(), comparison) !== 'current') {
    changeModel((project) => swapCell(project, node, cell), `Adopted ${name}, without weights. Press Train.`);
    return;
  }
  const { project: trained, curve, validationLoss } = trial;
  const steps = curve.at(-1)?.step ?? 0;
  addRun({
    key: `${name} ${validationLoss}`,
    project: trained,
    parameters,
    curve,
    steps,
    isFinished: true,
    validationLoss,
  });
  changeModel(
    (project) => ({
      ...swapCell(project, node, cell),
      training: { ...trained.training, seed: trainingSettings(project).seed },
      scaling: trained.scaling,
      weights: trained.weights,
    }),
    `Adopted ${name}, with the weights of its best seed.`,
  );
}

/** A comparison belongs to the project that it was made in. */
function forgetWithTheProject(): void {
  const unsubscribe = useProject.subscribe(({ opened, branches }, before) => {
    if (opened === before.opened && branches === before.branches) return;
    unsubscribe();
    cancelComparison();
    useComparison.setState({ entries: [], cells: undefined });
  });
}
