// What a teacher has typed into the form, and the assignment that it makes.
import { create } from 'zustand';
import { packFile } from '../../../engine/assignments/carried.ts';
import {
  ASSIGNMENT_FORMAT,
  ASSIGNMENT_LIMITS,
  ASSIGNMENT_VERSION,
  type Assignment,
  type Scoring,
} from '../../../engine/assignments/schema.ts';
import { UnrollError } from '../../../engine/errors.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { warmupFor } from '../../../engine/training/warmup.ts';
import type { DataFile } from '../../state/data/store.ts';
import { withoutLearning } from '../../state/training/controls.ts';
import type { Exam } from './examiner.ts';

export interface DraftQuestion {
  key: number;
  ask: string;
  /** One to a line. Undefined for a written answer. */
  choices?: string;
}

export interface Draft {
  title?: string;
  brief: string;
  questions: DraftQuestion[];
  scoring?: Scoring;
  score: string;
  parameters: string;
  locked: Assignment['locked'];
  hasWeights: boolean;
}

/** It outlasts the dialog, so that a teacher can go back to the model and return to the form. */
export const useDraft = create<Draft>(() => ({
  brief: '',
  questions: [],
  score: '',
  parameters: '',
  locked: [],
  hasWeights: false,
}));

function piecesOf(text: string, between: RegExp): string[] {
  return text
    .split(between)
    .map((piece) => piece.trim())
    .filter(Boolean);
}

function goalsOf(draft: Draft, { measure }: Scoring): Assignment['goals'] {
  const [score, parameters] = [draft.score, draft.parameters].map((text) => (text === '' ? undefined : Number(text)));
  if (score !== undefined && !(score > 0)) throw new UnrollError('The goal for the score must be more than 0.');
  if (measure === 'accuracy' && (score ?? 0) > 100) throw new UnrollError('An accuracy is at most 100%.');
  return { score, parameters };
}

function questionsOf({ questions }: Draft): Assignment['questions'] {
  return questions.map(({ ask, choices: lines }, at) => {
    const choices = lines === undefined ? undefined : [...new Set(piecesOf(lines, /\n/))];
    if (choices && (choices.length < 2 || choices.length > 8)) {
      throw new UnrollError(`Question ${at + 1} needs from 2 to 8 choices, one to a line.`);
    }
    return { ask: ask.trim(), choices };
  });
}

export function assignmentOf(
  draft: Draft & { title: string; scoring: Scoring },
  exam: Exam,
  files: DataFile[],
): Assignment {
  const { title, brief, scoring, locked, hasWeights } = draft;
  if (files.reduce((total, { bytes }) => total + bytes.length, 0) > ASSIGNMENT_LIMITS.data) {
    throw new UnrollError(
      `An assignment carries at most ${ASSIGNMENT_LIMITS.data / 1e6} MB of data. Use a shorter file.`,
    );
  }
  const start = hasWeights ? exam.terms.project : withoutLearning(exam.terms.project);
  // Training writes its warm-up into the settings, which would otherwise look like a change to them.
  const training = { ...start.training, warmup: warmupFor(start, exam.splits.train) };
  const project: Project = locked.includes('training') ? { ...start, training } : start;
  return {
    format: ASSIGNMENT_FORMAT,
    version: ASSIGNMENT_VERSION,
    title: title.trim(),
    brief: piecesOf(brief, /\n\s*\n/),
    questions: questionsOf(draft),
    scoring,
    goals: goalsOf(draft, scoring),
    locked: locked.toSorted(),
    project,
    files: files.map(packFile),
  };
}
