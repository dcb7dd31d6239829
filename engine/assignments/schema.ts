// The assignment file and the hand-in file, field by field. docs/assignments.md describes the same things in prose.
import * as z from 'zod/mini';
import { list, name, paragraph } from '../lessons/schema.ts';
import { count } from '../project/fields.ts';
import type { Project } from '../project/schema.ts';

export const ASSIGNMENT_FORMAT = 'unroll-assignment';
export const HAND_IN_FORMAT = 'unroll-hand-in';
export const ASSIGNMENT_VERSION = 1;
export const HAND_IN_VERSION = 1;

export const ASSIGNMENT_LIMITS = {
  /** Bytes in the data files that an assignment carries. */
  data: 20_000_000,
  assignmentFile: 64_000_000,
  handInFile: 32_000_000,
  /** Bytes in a zip archive of hand-ins, once it is unpacked. */
  archive: 128_000_000,
  questions: 20,
  /** Characters in one answer. */
  answer: 5000,
  /** The most that is scored: weights in a model, and those and its values times the scored timesteps. */
  weights: 1_000_000,
  work: 5e10,
} as const;

export const MEASURES = ['rmse', 'accuracy', 'cross-entropy'] as const;

/** Checked by the project reader, whose messages are better than a schema's. */
const project = z.record(z.string(), z.unknown());

/** Without choices, the student writes the answer. The right one is not here, since students can read this file. */
const questionSchema = z.strictObject({ ask: paragraph, choices: z.optional(list(paragraph, 2, 8)) });

const scoringSchema = z.strictObject({
  column: z.string(),
  measure: z.enum(MEASURES),
  prediction: z.enum(['free', 'one-step']),
});

const goalsSchema = z.strictObject({
  /** An error must lie under it. An accuracy, in per cent, must reach it. */
  score: z.optional(z.number().check(z.positive())),
  parameters: z.optional(count(0, ASSIGNMENT_LIMITS.weights)),
});

const carriedFileSchema = z.strictObject({
  name: z.string(),
  encoding: z.enum(['utf-8', 'base64']),
  content: z.string(),
});

export const assignmentSchema = z.strictObject({
  format: z.literal(ASSIGNMENT_FORMAT),
  version: z.literal(ASSIGNMENT_VERSION),
  title: name,
  brief: list(paragraph, 0, 50),
  questions: list(questionSchema, 0, ASSIGNMENT_LIMITS.questions),
  scoring: scoringSchema,
  goals: goalsSchema,
  /** Besides the data, which is always locked. */
  locked: z.array(z.enum(['graph', 'training'])),
  project,
  files: list(carriedFileSchema, 0, 2),
});

export const handInSchema = z.strictObject({
  format: z.literal(HAND_IN_FORMAT),
  version: z.literal(HAND_IN_VERSION),
  student: name,
  for: z.strictObject({ kind: z.enum(['assignment', 'lesson']), id: z.string().check(z.maxLength(300)), title: name }),
  /** In the order of the questions. */
  answers: list(z.string().check(z.maxLength(ASSIGNMENT_LIMITS.answer)), 0, 100),
  /** Of a lesson: the step that the student is on, from 1, and whether it is passed. */
  progress: z.optional(z.strictObject({ step: count(1, 100), isPassed: z.boolean() })),
  /** What the student's own browser found. Marking compares it with the true score, and uses it for nothing else. */
  statedScore: z.optional(z.number()),
  project,
});

export type Measure = (typeof MEASURES)[number];
export type Scoring = z.infer<typeof scoringSchema>;
export type Goals = z.infer<typeof goalsSchema>;
export type OpenQuestion = z.infer<typeof questionSchema>;
export type CarriedFile = z.infer<typeof carriedFileSchema>;
export type Assignment = Omit<z.infer<typeof assignmentSchema>, 'project'> & { project: Project };
export type HandIn = Omit<z.infer<typeof handInSchema>, 'project'> & { project: Project };

/** What a model is held to. A lesson's project may have nothing to score. */
export type Terms = Pick<Assignment, 'project' | 'goals' | 'locked'> & { scoring?: Scoring };
