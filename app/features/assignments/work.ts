// A student's work on an assignment: its project, and the answers so far.
import * as z from 'zod/mini';
import { create } from 'zustand';
import { unpackFile } from '../../../engine/assignments/carried.ts';
import { flushAutosave, keepOpenProject, openWork, useAutosave } from '../../state/storage/autosave.ts';
import { Gone, openStored, storeEverything } from '../../state/storage/projects.ts';
import { showLessons } from '../../state/view/lesson-dock.ts';
import { recall, remember } from '../lessons/memory.ts';
import { ASSIGNMENT, showLesson } from '../lessons/progress.ts';
import { type Exam, prepareExam } from './examiner.ts';
import { type Kept, keep } from './shelf.ts';
import { latestProjectOf, tieOf, tieOpenProject } from './ties.ts';

/** What has been typed in this tab. It outlasts storage that is blocked. */
export const useAnswers = create<Map<string, string[]>>(() => new Map());

export function answersTo({ id, assignment }: Kept, typed = useAnswers.getState()): string[] {
  const answers = typed.get(id) ?? z.array(z.string()).safeParse(recall(`assignment.${id}`)).data ?? [];
  return assignment.questions.map((_, at) => answers[at] ?? '');
}

export function answer(kept: Kept, question: number, text: string): void {
  const answers = answersTo(kept).with(question, text);
  remember(`assignment.${kept.id}`, answers);
  useAnswers.setState((typed) => new Map(typed).set(kept.id, answers), true);
}

/** The assignment's project opens as a new one in the list, so whatever was open is kept as it was. */
export async function startAfresh({ id, assignment }: Kept): Promise<void> {
  const { title, project, files, locked } = assignment;
  await storeEverything();
  openWork({ project: { ...project, name: title }, files: files.map(unpackFile) });
  keepOpenProject();
  tieOpenProject(id, locked);
  await flushAutosave();
}

async function returnTo(kept: Kept): Promise<void> {
  if (tieOf(useAutosave.getState().id)?.assignment === kept.id) return;
  const project = latestProjectOf(kept.id);
  if (project === undefined) return startAfresh(kept);
  await storeEverything();
  await openStored(project).catch((error) => (error instanceof Gone ? startAfresh(kept) : Promise.reject(error)));
}

/** Begins the assignment, or carries on where the student left off. */
export async function workOn(arrived: Kept): Promise<void> {
  await returnTo(await keep(arrived));
  showLesson(ASSIGNMENT + arrived.id);
  showLessons(true);
}

let prepared: { id: string; exam: Promise<Exam> } | undefined;

/** The last one is remembered, since a student's model is scored after every run. */
export function examOf({ id, assignment }: Kept): Promise<Exam> {
  if (prepared?.id !== id) {
    const { project, scoring, goals, locked, files } = assignment;
    prepared = { id, exam: prepareExam({ project, scoring, goals, locked }, files.map(unpackFile)) };
    prepared.exam.catch(() => {
      prepared = undefined;
    });
  }
  return prepared.exam;
}
