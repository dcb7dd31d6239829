// Follows the open project and keeps it stored. However another project gets opened, the last one is written first.
import { create } from 'zustand';
import { quote } from '../../../engine/errors.ts';
import { dismiss, notify, useToasts } from '../../ui/toasts.ts';
import { type DataFile, restoreFiles, useData } from '../data/store.ts';
import { newId } from '../project/new-id.ts';
import { nameOf } from '../project/read.ts';
import { amend, currentProject, openProject, useProject } from '../project/store.ts';
import { useRuns } from '../training/runs.ts';
import { useResumption } from '../training/store.ts';
import { trainer } from '../training/trainer.ts';
import { explainFailure, type Write, writeRecord } from './database.ts';
import { dropNotes, leaveNote } from './notes.ts';
import { askToPersist } from './persistence.ts';
import { rememberPlace } from './place.ts';
import type { Work } from './records.ts';
import { downloadProject, saveToFile } from './save-file.ts';

/** A project from when it is opened until its last change is stored. */
interface Draft {
  id: string;
  /** 0 until it is first stored. */
  revision: number;
  work: Work;
  storedFiles?: DataFile[];
  /** The message that told the user why it could not be stored. */
  failure?: string;
}

interface AutosaveState {
  status: 'untouched' | 'saving' | 'saved' | 'failed';
  /** The open project's id in the list. */
  id?: string;
  /** Every project that could not be stored, open or not. */
  failed: Draft[];
}

const SHORTEST_DELAY_MS = 500;
/** A large model is stored less often: the wait is this many times what the last write took. */
const REST_PER_WRITE = 10;
const LONGEST_DELAY_MS = 10_000;

export const useAutosave = create<AutosaveState>(() => ({ status: 'untouched', failed: [] }));

const writer = newId();
const unsaved = new Set<Draft>();
let draft = freshDraft();
/** Which opening of a project, and which branch of it, the draft belongs to. */
let following = { opened: 0, branches: 0 };
let isOpening = false;
let queue = Promise.resolve();
let timer: ReturnType<typeof setTimeout> | undefined;
let delay = SHORTEST_DELAY_MS;

function presentWork(): Work {
  return {
    project: currentProject(),
    files: useData.getState().files,
    checkpoint: useResumption.getState(),
    runs: useRuns.getState(),
  };
}

function freshDraft(): Draft {
  return { id: newId(), revision: 0, work: presentWork() };
}

function publish(): void {
  const resting = draft.revision > 0 ? 'saved' : 'untouched';
  const status = draft.failure ? 'failed' : unsaved.has(draft) ? 'saving' : resting;
  const failed = [...unsaved].filter(({ failure }) => failure);
  useAutosave.setState({ status, id: draft.id, failed });
}

/** Opens a project with its files, checkpoint and runs. With `stored`, changes go back into that record. */
export function openWork(
  { project, files, checkpoint, runs = [] }: Work,
  stored?: { id: string; revision: number },
): void {
  isOpening = true;
  try {
    openProject(project);
    // Not before: opening a project forgets the files of the last one.
    restoreFiles(files);
    useRuns.setState(runs, true);
    trainer().resumeFrom(checkpoint);
  } finally {
    isOpening = false;
  }
  const work = presentWork();
  draft = stored ? { id: stored.id, revision: stored.revision, work, storedFiles: work.files } : freshDraft();
  publish();
}

/** Puts the open project in the list, even if it is untouched. */
export function keepOpenProject(): void {
  draft.work = presentWork();
  unsaved.add(draft);
  timer ??= setTimeout(flushAutosave, delay);
  publish();
}

/** Gives up the changes to a project that is being deleted. */
export function discard(id: string): void {
  for (const each of unsaved) if (each.id === id) settle(each);
  publish();
}

/** Resolves when every change so far is stored, or has been reported as not stored. */
export function flushAutosave(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  queue = queue.then(async () => {
    for (const each of [...unsaved]) await store(each);
    publish();
  });
  return queue;
}

function writeOf({ id, revision, work, storedFiles }: Draft): Write {
  return { ...work, id, revision, writer, areFilesStored: work.files === storedFiles };
}

async function store(target: Draft): Promise<void> {
  const { work } = target;
  const began = performance.now();
  try {
    const { id, revision, copyName } = await writeRecord(writeOf(target));
    Object.assign(target, { id, revision, storedFiles: work.files });
    if (target.work === work) settle(target);
    if (target === draft) rememberPlace(`project:${id}`);
    if (copyName) becomeCopy(target, copyName);
    // A note from a leave that the user called off is now out of date.
    dropNotes(writer);
    askToPersist();
  } catch (error) {
    report(target, explainFailure(error));
  }
  delay = Math.min(LONGEST_DELAY_MS, Math.max(SHORTEST_DELAY_MS, REST_PER_WRITE * (performance.now() - began)));
}

function settle(target: Draft): void {
  for (const toast of useToasts.getState()) if (toast.message === target.failure) dismiss(toast);
  target.failure = undefined;
  unsaved.delete(target);
}

function becomeCopy(target: Draft, name: string): void {
  const original = quote(nameOf(target.work.project));
  notify(`${original} was also changed in another tab. Both are kept: this tab's is now ${quote(name)}.`, 'warning');
  if (target === draft) amend((project) => ({ ...project, name }));
}

/** Once while a project is open, and once more when it is left. The indicator goes on showing it. */
function report(target: Draft, reason: string): void {
  if (target.failure) return;
  target.failure = `${quote(nameOf(target.work.project))} is not saved. ${reason}`;
  const run = (): unknown => (target === draft ? saveToFile() : downloadProject(target.work.project));
  notify(target.failure, 'error', { label: 'Download it', run });
}

function isFollowing(): boolean {
  const { opened, branches } = useProject.getState();
  return opened === following.opened && branches === following.branches;
}

function isListed(target: Draft): boolean {
  return target.revision > 0 || unsaved.has(target);
}

function noteChange(): void {
  if (isOpening || !isFollowing()) return;
  const [before, now] = [draft.work, presentWork()];
  // Laying out an example is not the user's work. Editing or training it is.
  const isTouched = useProject.getState().past.length > 0 || now.project.weights !== before.project.weights;
  if (!isListed(draft) && !isTouched) return;
  keepOpenProject();
  if (now.files !== before.files) void flushAutosave();
}

/** Leaves the draft with the work that it had, and follows what is open now in a new one. */
function leaveDraft(): void {
  const { opened, branches } = useProject.getState();
  const [left, isBranch] = [draft, opened === following.opened];
  if (left.failure) {
    settle(left);
    unsaved.add(left);
  }
  following = { opened, branches };
  draft = freshDraft();
  if (isBranch) keepOpenProject();
  if (isBranch && isListed(left) && left.work.project.weights) {
    const [trained, next] = [left, draft].map(({ work }) => quote(nameOf(work.project)));
    const message = `${trained} stays under File > Projects with its trained weights. You are now in a new project, ${next}.`;
    notify(message);
  }
  void flushAutosave();
  publish();
}

/** Returns whether the notes hold everything that is not stored yet. */
function leaveNotes(): boolean {
  const isSafe = (each: Draft): boolean =>
    !each.failure && (each.work.files.length === 0 || each.work.files === each.storedFiles);
  if (unsaved.has(draft) && !draft.failure) rememberPlace(`project:${draft.id}`);
  return [...unsaved].map((each) => leaveNote(writeOf(each)) && isSafe(each)).every(Boolean);
}

/** Call it once, before the first project is opened. */
export function startAutosave(): void {
  useProject.subscribe(({ project }, before) => {
    if (!isFollowing()) leaveDraft();
    else if (project !== before.project) noteChange();
  });
  useData.subscribe(({ files }, before) => files !== before.files && noteChange());
  useResumption.subscribe(noteChange);
  useRuns.subscribe(noteChange);
  document.addEventListener('visibilitychange', () => document.hidden && flushAutosave());
  addEventListener('beforeunload', (event) => leaveNotes() || event.preventDefault());
  addEventListener('pagehide', leaveNotes);
}
