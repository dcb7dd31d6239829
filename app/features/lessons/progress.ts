// Where the student is in each lesson, and every way of moving on or back.

import * as z from 'zod/mini';
import { create } from 'zustand';
import { useResultsView } from '../../state/results/store.ts';
import { flushAutosave, useAutosave } from '../../state/storage/autosave.ts';
import { openStored, storeEverything, switchTo } from '../../state/storage/projects.ts';
import { useStretch } from '../../state/training/store.ts';
import { notify } from '../../ui/toasts.ts';
import { recall, remember } from './memory.ts';
import type { Entry } from './shelf.ts';
import { forgetTraining } from './training-watch.ts';

const progressSchema = z.object({
  /** The furthest step, from 0. Those before it are passed. */
  reached: z.int().check(z.gte(0)),
  /** That step's tasks come first, and then its question. */
  stage: z.enum(['tasks', 'question', 'passed']),
  /** The stored project that the student is working on. */
  projectId: z.optional(z.string()),
  /** It stays set when the lesson is taken again. */
  isFinished: z.boolean(),
  /** Every answer that was tried, in order, for a hand-in. */
  tries: z.optional(z.array(z.object({ step: z.int(), given: z.string() }))),
});

export type Progress = z.infer<typeof progressSchema>;

/** The id of an assignment begins with this. It opens in the panel in place of a lesson. */
export const ASSIGNMENT = 'assignment ';

interface Course {
  /** The open lesson. Without one, the panel lists them all. */
  id?: string;
  /** An earlier step that the student has gone back to read. */
  reviewing?: number;
  /** Counts the steps begun, so that one begun again starts clean. */
  attempt: number;
  /** What has changed in this tab. It outlasts storage that is blocked. */
  progress: Map<string, Progress>;
}

export const useCourse = create<Course>(() => ({
  id: z.string().safeParse(recall('lesson')).data,
  attempt: 0,
  progress: new Map(),
}));

/** Undefined for a lesson that has not been started. */
export function progressOf({ id, lesson }: Entry, course = useCourse.getState()): Progress | undefined {
  const progress = course.progress.get(id) ?? progressSchema.safeParse(recall(`lesson.${id}`)).data;
  return progress && progress.reached < lesson.steps.length ? progress : undefined;
}

export function record(entry: Entry, changes: Partial<Progress>): void {
  const progress: Progress = { reached: 0, stage: 'tasks', isFinished: false, ...progressOf(entry), ...changes };
  progress.isFinished ||= progress.reached === entry.lesson.steps.length - 1 && progress.stage === 'passed';
  remember(`lesson.${entry.id}`, progress);
  useCourse.setState((course) => ({ progress: new Map(course.progress).set(entry.id, progress) }));
}

export function recordTry(entry: Entry, step: number, given: string): void {
  record(entry, { tries: [...(progressOf(entry)?.tries ?? []), { step, given }] });
}

export function showLesson(id?: string): void {
  remember('lesson', id ?? null);
  if (id !== useCourse.getState().id) forgetTraining();
  useCourse.setState({ id, reviewing: undefined });
}

/** A step's project opens as a new one in the student's list, so whatever was open is kept as it was. */
export async function begin(entry: Entry, index: number): Promise<void> {
  const { project, timesteps, range } = entry.lesson.steps[index];
  if (project) await switchTo({ ...project, name: project.name ?? entry.lesson.title });
  if (timesteps) useStretch.setState({ length: timesteps });
  if (range) {
    useStretch.setState({ range, sequence: 0, from: 0 });
    useResultsView.setState({ range });
  }
  const tries = progressOf(entry)?.tries?.filter(({ step }) => step < index);
  record(entry, { reached: index, stage: 'tasks', tries, ...(project && { projectId: useAutosave.getState().id }) });
  forgetTraining();
  useCourse.setState(({ attempt }) => ({ attempt: attempt + 1 }));
  showLesson(entry.id);
  if (project) await flushAutosave();
}

/** Goes back to the last step that opened a project, with a fresh copy of it. */
export function redoPart(entry: Entry, index: number): Promise<void> {
  return begin(
    entry,
    entry.lesson.steps.findLastIndex(({ project }, at) => project && at <= index),
  );
}

/** Carries on where the student left off, in the project as they left it. */
export async function resume(entry: Entry): Promise<void> {
  const progress = progressOf(entry);
  if (!progress?.projectId) return begin(entry, 0);
  try {
    if (progress.projectId !== useAutosave.getState().id) {
      await storeEverything();
      await openStored(progress.projectId);
    }
    showLesson(entry.id);
  } catch {
    notify('The project of this lesson could not be reopened, so this part starts again.');
    await redoPart(entry, progress.reached);
  }
}
