// The lesson file, field by field. docs/lessons.md describes the same thing in prose.
import * as z from 'zod';
import { count, dictionary } from '../project/chained-fields.ts';
import type { Project } from '../project/schema.ts';
import { trainingSchema } from '../training/schema.ts';

export const LESSON_FORMAT = 'unroll-lesson';
export const LESSON_VERSION = 1;

const name = z.string().trim().min(1).max(200);
const paragraph = z.string().min(1).max(5000);
/** One paragraph, or a list of them. */
const prose = z.preprocess((raw) => (typeof raw === 'string' ? [raw] : raw), z.array(paragraph).min(1).max(20));
const timestep = z.int().min(0);
const position = z.int().min(1).default(1);
const tab = z.enum(['inspect', 'training', 'data', 'results']);

const targetSchema = z
  .strictObject({
    control: z.enum(['train', 'reset', 'cursor', 'error', 'palette']).optional(),
    node: name.optional(),
    tab: tab.optional(),
    lane: name.optional(),
    /** The label of a control among the node's settings, or in the tab. */
    field: name.optional(),
  })
  .refine(
    ({ control, node, tab, lane }) => [control, node, tab, lane].filter(Boolean).length === 1,
    'give exactly one of "control", "node", "tab" and "lane"',
  )
  .refine(({ field, node, tab }) => !field || node || tab, '"field" goes with "node" or "tab"');

const readingSchema = z.discriminatedUnion('read', [
  z.strictObject({ read: z.literal('error'), prediction: z.enum(['free', 'one-step']).optional() }),
  z.strictObject({ read: z.literal('column'), name, at: timestep }),
  z.strictObject({ read: z.literal('signal'), name, at: timestep, unit: position }),
  z.strictObject({ read: z.literal('influence'), name, at: timestep }),
  z.strictObject({ read: z.literal('weight'), name, row: position, column: position }),
  z.strictObject({ read: z.literal('parameters') }),
]);

const viewSchema = z
  .strictObject({
    tab,
    inspector: z.enum(['signals', 'text', 'probe', 'gradients', 'unrolled', 'phase', 'weights']),
    prediction: z.enum(['free', 'one-step']),
    feed: z.enum(['data', 'step', 'impulse', 'sine', 'drawn']),
    sequence: z.int().min(1),
    /** Timesteps shown. */
    length: count(1, 1_000_000),
    silenced: count(0, 1000),
    /** The timesteps at which the state is reset. */
    resets: z.array(timestep),
  })
  .partial();

const nodeSettingsSchema = z
  .strictObject({
    type: name,
    cell: name,
    size: z.int(),
    activation: name,
    taps: z.array(z.int()),
    options: dictionary(z.union([z.number(), z.string()])),
    wrappers: z.array(dictionary(z.union([z.number(), z.string()]))),
    frozen: z.literal(true),
  })
  .partial();

const everyTask = { label: paragraph, point: targetSchema.optional() };

const taskSchema = z.discriminatedUnion('check', [
  z.strictObject({ ...everyTask, check: z.literal('selected'), node: name }),
  z.strictObject({ ...everyTask, check: z.literal('node'), node: name.optional(), has: nodeSettingsSchema }),
  z.strictObject({ ...everyTask, check: z.literal('wire'), from: name, to: name, delay: timestep.optional() }),
  z.strictObject({ ...everyTask, check: z.literal('equations'), node: name, define: z.array(name).min(1) }),
  z.strictObject({ ...everyTask, check: z.literal('training'), has: trainingSchema }),
  z.strictObject({ ...everyTask, check: z.literal('data'), has: dictionary(z.number()) }),
  z.strictObject({ ...everyTask, check: z.literal('view'), has: viewSchema }),
  z.strictObject({ ...everyTask, check: z.literal('cursor'), at: timestep }),
  z.strictObject({ ...everyTask, check: z.literal('trained') }),
  z
    .strictObject({
      ...everyTask,
      check: z.literal('value'),
      of: readingSchema,
      above: z.number().optional(),
      below: z.number().optional(),
    })
    .refine(({ above, below }) => (above ?? below) !== undefined, 'give "above", "below" or both')
    .refine(({ above = -Infinity, below = Infinity }) => above < below, '"above" must be less than "below"'),
]);

const choiceSchema = z.strictObject({ text: paragraph, right: z.boolean().optional(), reply: paragraph.optional() });

const questionSchema = z
  .strictObject({
    ask: paragraph,
    /** With none marked right, it is a prediction, and any will do. */
    choices: z.array(choiceSchema).min(2).max(8).optional(),
    answer: z.number().optional(),
    answerFrom: readingSchema.optional(),
    within: z.number().min(0).optional(),
  })
  .refine(
    ({ choices, answer, answerFrom }) => [choices, answer, answerFrom].filter((it) => it !== undefined).length === 1,
    'give exactly one of "choices", "answer" and "answerFrom"',
  );

const stepSchema = z.strictObject({
  title: name,
  /** Checked by the project reader, whose messages are better than a schema's. */
  project: z.unknown().optional(),
  /** How many timesteps the inspector shows from this step on. */
  timesteps: count(2, 10_000).optional(),
  text: prose,
  point: targetSchema.optional(),
  tasks: z.array(taskSchema).max(10).default([]),
  question: questionSchema.optional(),
  hints: z.array(paragraph).max(10).default([]),
  after: prose.optional(),
});

export const lessonSchema = z.strictObject({
  format: z.literal(LESSON_FORMAT),
  version: z.literal(LESSON_VERSION),
  title: name,
  summary: paragraph.optional(),
  steps: z.array(stepSchema).min(1).max(100),
});

export type Target = z.infer<typeof targetSchema>;
export type Reading = z.infer<typeof readingSchema>;
export type ViewState = z.infer<typeof viewSchema>;
export type Task = z.infer<typeof taskSchema>;
export type Question = z.infer<typeof questionSchema>;
export type Step = Omit<z.infer<typeof stepSchema>, 'project'> & { project?: Project };
export type Lesson = Omit<z.infer<typeof lessonSchema>, 'steps'> & { steps: Step[] };
