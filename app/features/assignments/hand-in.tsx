// Gathers what a student hands in, from an assignment or from a lesson, and offers to save it.
import { ASSIGNMENT_LIMITS, type HandIn } from '../../../engine/assignments/schema.ts';
import { required } from '../../../engine/collections.ts';
import { latestProject } from '../../state/storage/save-file.ts';
import { openDialog } from '../../ui/dialogs.tsx';
import { progressOf, resume } from '../lessons/progress.ts';
import type { Exam } from './examiner.ts';
import { HandInDialog } from './HandInDialog.tsx';
import { findLesson, ofLesson } from './original.ts';
import type { Kept } from './shelf.ts';
import { answersTo, examOf } from './work.ts';

function offer(fields: Pick<HandIn, 'for' | 'answers' | 'progress'>, exam: Promise<Exam>): void {
  // The dialog reports a failure, but only once it is on the screen.
  exam.catch(() => undefined);
  openDialog(async () => {
    const work = { ...fields, project: await latestProject() };
    return ({ onClose }) => <HandInDialog work={work} exam={exam} onClose={onClose} />;
  });
}

export function handInAssignment(kept: Kept): void {
  const { id, assignment } = kept;
  offer({ for: { kind: 'assignment', id, title: assignment.title }, answers: answersTo(kept) }, examOf(kept));
}

export async function handInLesson(id: string): Promise<void> {
  const entry = required(findLesson(id), 'the lesson');
  // It is the lesson's project that is handed in, whichever was open.
  await resume(entry);
  const { reached, stage, tries = [] } = required(progressOf(entry), 'the progress');
  const triedAt = (index: number): string =>
    tries
      .flatMap(({ step, given }) => (step === index ? given : []))
      .join(' → ')
      .slice(0, ASSIGNMENT_LIMITS.answer);
  const { title, steps } = entry.lesson;
  const answers = steps.flatMap(({ question }, index) => (question ? triedAt(index) : []));
  const progress = { step: reached + 1, isPassed: stage === 'passed' };
  offer({ for: { kind: 'lesson', id, title }, answers, progress }, ofLesson(entry).examFor({ progress }));
}
