// The open project and its undo history. Every change, by mouse, keyboard or trainer, takes one of the paths here.

import { create } from 'zustand';
import { changedWeights, restoreWeights, withFittingWeights } from '../../../engine/edits/weights.ts';
import { type Analysis, analyse } from '../../../engine/graph/analyse.ts';
import { FORMAT_VERSION, type Project } from '../../../engine/project/schema.ts';
import { notify } from '../../ui/toasts.ts';
import { endangersWeights, namedApart, noteLeftBehind } from './branching.ts';
import { FIXED, isLocked, LOCKED, useLock } from './lock.ts';

interface HistoryEntry {
  project: Project;
  /** The weights that the edit changed. Undo restores only these, so undoing a move never undoes training. */
  weights: string[];
  gesture?: string;
}

interface ProjectState {
  project: Project;
  /** The same object for as long as `graphKey` stays the same. */
  analysis: Analysis;
  /** Changes with whatever the analysis depends on: not when a node is moved, nor when weights change. */
  graphKey: string;
  /** Counts the projects opened so far, so that anything tied to the last one can let go. */
  opened: number;
  /** Counts the changes that went to a new project in storage. The undo history carries on across them. */
  branches: number;
  past: HistoryEntry[];
  future: HistoryEntry[];
}

const HISTORY_KEPT = 200;

export const EMPTY_PROJECT: Project = {
  format: 'unroll',
  version: FORMAT_VERSION,
  name: 'Untitled',
  nodes: [],
  edges: [],
};

export const useProject = create<ProjectState>(() => ({
  ...derive(EMPTY_PROJECT),
  opened: 0,
  branches: 0,
  past: [],
  future: [],
}));

export function currentProject(): Project {
  return useProject.getState().project;
}

/** Replaces the open project with one that `loadProject` has checked. */
export function openProject(project: Project): void {
  useProject.setState((state) => ({ ...derive(project), opened: state.opened + 1, past: [], future: [] }));
}

/** Makes one undoable change. Consecutive edits with the same `gesture`, such as those of one drag, undo together. */
export function edit(change: (project: Project) => Project, gesture?: string): void {
  apply(change, { gesture });
}

/** Makes an undoable change that goes to a new project, and leaves the stored one as it is. */
export function branch(change: (project: Project) => Project): void {
  apply(change, { isBranch: true });
}

function apply(change: (project: Project) => Project, how: { gesture?: string; isBranch?: boolean }): void {
  const { gesture, isBranch } = how;
  useProject.setState((state) => {
    const changed = change(state.project);
    if (changed === state.project || isRefused(state.project, changed)) return state;
    const next = advance(state, changed, isBranch);
    const last = state.past.at(-1);
    const continued = gesture !== undefined && last?.gesture === gesture ? last : undefined;
    const names = changedWeights(state.project.weights, next.project.weights);
    const entry: HistoryEntry = continued
      ? { ...continued, weights: [...new Set([...continued.weights, ...names])] }
      : { project: state.project, weights: names, gesture };
    return { ...next, past: [...state.past.slice(-HISTORY_KEPT, continued ? -1 : undefined), entry], future: [] };
  });
}

/** Makes a change that is not the user's doing and so is not undone: trained weights, or a first layout. */
export function amend(change: (project: Project) => Project): void {
  useProject.setState((state) => derive(change(state.project), state));
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  useProject.setState((state) => {
    const entry = state[from].at(-1);
    if (!entry || isRefused(state.project, entry.project)) return state;
    const { project } = state;
    const weights = restoreWeights(project.weights, entry.project.weights, entry.weights);
    const scaling = entry.weights.length > 0 ? entry.project.scaling : project.scaling;
    const next = advance(state, { ...entry.project, weights, scaling });
    const reverse: HistoryEntry = { project, weights: changedWeights(project.weights, next.project.weights) };
    return { ...next, [from]: state[from].slice(0, -1), [to]: [...state[to], reverse] };
  });
}

/** Every edit, undo and redo passes here, so no choice of data can overwrite trained weights, wherever it is made. */
function advance(
  state: ProjectState,
  changed: Project,
  isBranch = false,
): Omit<ProjectState, 'opened' | 'past' | 'future'> {
  const next = derive(changed, state);
  if (!isBranch && !endangersWeights(state.project, next.project)) return { ...next, branches: state.branches };
  noteLeftBehind(state.project);
  return { ...next, project: namedApart(state.project, next.project), branches: state.branches + 1 };
}

/** The controls of a locked project are disabled, but this is what holds the lock. Training may still change. */
function isRefused(before: Project, after: Project): boolean {
  // A group may be opened to look inside, and its neighbours then move to make room.
  const isLook = before.groups?.some(({ collapsed }, index) => collapsed !== after.groups?.[index]?.collapsed);
  const lockedPart = ({ nodes, edges, cells, data, groups, notes }: Project): string => {
    const drawing = JSON.stringify([nodes, groups, notes], (key, value) =>
      isLook && (key === 'position' || key === 'collapsed') ? undefined : value,
    );
    return JSON.stringify([drawing, edges, cells, data]);
  };
  const fixed = useLock.getState().fixed.find((part) => JSON.stringify(before[part]) !== JSON.stringify(after[part]));
  const refusal = isLocked() && lockedPart(before) !== lockedPart(after) ? LOCKED : fixed && FIXED[fixed];
  if (refusal) notify(refusal);
  return refusal !== undefined;
}

function derive(project: Project, previous?: ProjectState): Pick<ProjectState, 'project' | 'analysis' | 'graphKey'> {
  const graphKey = JSON.stringify([
    project.nodes.map(({ position: _, ...node }) => node),
    project.edges,
    project.cells,
    // The analysis warns of delays that reach past the training window.
    project.training?.window,
    project.training?.carryState,
  ]);
  const analysis = previous?.graphKey === graphKey ? previous.analysis : analyse(project);
  const isSameFit = analysis === previous?.analysis && project.weights === previous.project.weights;
  return { project: isSameFit ? project : withFittingWeights(project, analysis), analysis, graphKey };
}
