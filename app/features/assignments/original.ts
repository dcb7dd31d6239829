// This browser's own copy of the assignment or lesson that a hand-in names. Nothing in it comes from a hand-in.
import { unpackFile } from '../../../engine/assignments/carried.ts';
import { type Headings, workKey } from '../../../engine/assignments/marks.ts';
import type { HandIn } from '../../../engine/assignments/schema.ts';
import { goalNames, scoredRange, scoreName, termsOfLesson } from '../../../engine/assignments/terms.ts';
import { spansOf } from '../../../engine/lessons/markup.ts';
import { type DataFile, useData } from '../../state/data/store.ts';
import { type Entry, fetchLessons, useShelf } from '../lessons/shelf.ts';
import { type Exam, prepareExam } from './examiner.ts';
import { findKept, type Kept, loadAssignments, useAssignments } from './shelf.ts';
import { examOf } from './work.ts';

export interface Original {
  key: string;
  title: string;
  /** Where the copy is from, to follow "Scored afresh on". */
  source: string;
  /** It came from outside, and differs from one of the same title that was set here. */
  isDoubtful?: boolean;
  headings: Headings;
  files: DataFile[];
  examFor(handIn: Pick<HandIn, 'progress'>): Promise<Exam>;
}

function plainText(text: string): string {
  return spansOf(text)
    .map((span) => span.text)
    .join('');
}

async function ofAssignment(kept: Kept): Promise<Original> {
  const { id, assignment, isOwn } = kept;
  const { all } = useAssignments.getState();
  const range = await examOf(kept).then(
    ({ splits }) => scoredRange(splits),
    // Each row then says what is wrong with the data.
    () => 'test' as const,
  );
  return {
    key: workKey({ kind: 'assignment', id }),
    title: assignment.title,
    source: isOwn ? 'the assignment that was set in this browser' : 'the assignment that you opened or dropped',
    isDoubtful: !isOwn && all.some((other) => other.isOwn && other.assignment.title === assignment.title),
    headings: {
      score: scoreName(assignment.scoring, range),
      goals: goalNames(assignment, range),
      questions: assignment.questions.map(({ ask }) => plainText(ask)),
    },
    files: assignment.files.map(unpackFile),
    examFor: () => examOf(kept),
  };
}

export function ofLesson({ id, lesson }: Entry): Original {
  // A lesson carries no data files, so any that it names must be open.
  const { files } = useData.getState();
  const exams = new Map<string, Promise<Exam>>();
  return {
    key: workKey({ kind: 'lesson', id }),
    title: lesson.title,
    source: "this browser's copy of the lesson, at the step that each student reached",
    headings: {
      score: 'Score',
      goals: [],
      questions: lesson.steps.flatMap(({ question }) => (question ? plainText(question.ask) : [])),
      steps: lesson.steps.length,
    },
    files,
    examFor({ progress }) {
      const terms = termsOfLesson(lesson, progress);
      const key = JSON.stringify(terms);
      const exam = exams.get(key) ?? prepareExam(terms, files);
      exams.set(key, exam);
      return exam;
    },
  };
}

export function findLesson(id: string): Entry | undefined {
  const { builtIn = [], own } = useShelf.getState();
  return [...builtIn, ...own].find((entry) => entry.id === id);
}

export async function findOriginal({ kind, id }: HandIn['for']): Promise<Original | undefined> {
  await (kind === 'lesson' ? fetchLessons() : loadAssignments());
  const [entry, kept] = kind === 'lesson' ? [findLesson(id)] : [undefined, findKept(id)];
  return entry ? ofLesson(entry) : kept && ofAssignment(kept);
}
