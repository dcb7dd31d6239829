// The lesson file, field by field. docs/lessons.md describes the same thing in prose.
import * as z from 'zod/mini';
import { count, dictionary } from '../project/fields.ts';
import type { Project } from '../project/schema.ts';
import { trainingSchema } from '../project/training-schema.ts';

export const LESSON_FORMAT = 'unroll-lesson';
export const LESSON_VERSION = 1;

export function list<Item extends z.ZodMiniType>(item: Item, least: number, most: number): z.ZodMiniArray<Item> {
  return z.array(item).check(z.minLength(least), z.maxLength(most));
}

export const name = z.string().check(z.trim(), z.minLength(1), z.maxLength(200));
export const paragraph = z.string().check(z.minLength(1), z.maxLength(5000));
/** One paragraph, or a list of them. */
const prose = z.pipe(
  z.transform((raw) => (typeof raw === 'string' ? [raw] : raw)),
  list(paragraph, 1, 20),
);
const timestep = z.int().check(z.gte(0));
const counted = z.int().check(z.gte(1));
const position = z._default(counted, 1);
const tab = z.enum(['inspect', 'training', 'data', 'results']);
const range = z.enum(['train', 'validation', 'test']);

const targetSchema = z
  .strictObject({
    control: z.optional(z.enum(['train', 'reset', 'cursor', 'error', 'palette'])),
    node: z.optional(name),
    tab: z.optional(tab),
    lane: z.optional(name),
    /** The label of a control among the node's settings, or in the tab. */
    field: z.optional(name),
  })
  .check(
    z.refine(
      ({ control, node, tab, lane }) => [control, node, tab, lane].filter(Boolean).length === 1,
      'give exactly one of "control", "node", "tab" and "lane".',
    ),
  )
  .check(z.refine(({ field, node, tab }) => !field || node || tab, '"field" goes with "node" or "tab".'));

const readingSchema = z.discriminatedUnion('read', [
  z.strictObject({ read: z.literal('error'), prediction: z.optional(z.enum(['free', 'one-step'])) }),
  z.strictObject({ read: z.literal('column'), name, at: timestep }),
  z.strictObject({ read: z.literal('signal'), name, at: timestep, unit: position }),
  z.strictObject({ read: z.literal('influence'), name, at: timestep }),
  z.strictObject({ read: z.literal('weight'), name, row: position, column: position }),
  z.strictObject({ read: z.literal('parameters') }),
  z.strictObject({ read: z.literal('accuracy'), range: z.optional(range) }),
]);

const viewSchema = z.partial(
  z.strictObject({
    tab,
    inspector: z.enum(['signals', 'text', 'probe', 'gradients', 'unrolled', 'phase', 'dynamics', 'weights']),
    prediction: z.enum(['free', 'one-step']),
    feed: z.enum(['data', 'step', 'impulse', 'sine', 'drawn']),
    /** That of the Results tab while it is open, and otherwise the inspector's. */
    range,
    sequence: counted,
    /** Timesteps shown. */
    length: count(1, 1_000_000),
    silenced: count(0, 1000),
    /** The timesteps at which the state is reset. */
    resets: z.array(timestep),
    /** What the Results tab writes text from. */
    prompt: name,
    temperature: z.number(),
  }),
);

const nodeSettingsSchema = z.partial(
  z.strictObject({
    type: name,
    cell: name,
    size: z.int(),
    steps: z.int(),
    activation: name,
    taps: z.array(z.int()),
    options: dictionary(z.union([z.number(), z.string()])),
    wrappers: z.array(dictionary(z.union([z.number(), z.string()]))),
    frozen: z.literal(true),
  }),
);

const everyTask = { label: paragraph, point: z.optional(targetSchema) };

const taskSchema = z.discriminatedUnion('check', [
  z.strictObject({ ...everyTask, check: z.literal('selected'), node: name }),
  z.strictObject({ ...everyTask, check: z.literal('node'), node: z.optional(name), has: nodeSettingsSchema }),
  z.strictObject({ ...everyTask, check: z.literal('wire'), from: name, to: name, delay: z.optional(timestep) }),
  z.strictObject({ ...everyTask, check: z.literal('equations'), node: name, define: list(name, 1, 200) }),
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
      above: z.optional(z.number()),
      below: z.optional(z.number()),
    })
    .check(z.refine(({ above, below }) => (above ?? below) !== undefined, 'give "above", "below" or both.'))
    .check(z.refine(({ above = -Infinity, below = Infinity }) => above < below, '"above" must be less than "below".')),
]);

const choiceSchema = z.strictObject({ text: paragraph, right: z.optional(z.boolean()), reply: z.optional(paragraph) });

const questionSchema = z
  .strictObject({
    ask: paragraph,
    /** With none marked right, it is a prediction, and any will do. */
    choices: z.optional(list(choiceSchema, 2, 8)),
    answer: z.optional(z.number()),
    answerFrom: z.optional(readingSchema),
    within: z.optional(z.number().check(z.gte(0))),
  })
  .check(
    z.refine(
      ({ choices, answer, answerFrom }) => [choices, answer, answerFrom].filter((it) => it !== undefined).length === 1,
      'give exactly one of "choices", "answer" and "answerFrom".',
    ),
  );

const stepSchema = z.strictObject({
  title: name,
  /** Checked by the project reader, whose messages are better than a schema's. */
  project: z.optional(z.unknown()),
  /** How many timesteps the inspector shows from this step on. */
  timesteps: z.optional(count(2, 10_000)),
  /** The range that the inspector and the Results tab show from this step on. */
  range: z.optional(range),
  text: prose,
  point: z.optional(targetSchema),
  tasks: z._default(list(taskSchema, 0, 10), []),
  question: z.optional(questionSchema),
  hints: z._default(list(paragraph, 0, 10), []),
  after: z.optional(prose),
});

export const lessonSchema = z.strictObject({
  format: z.literal(LESSON_FORMAT),
  version: z.literal(LESSON_VERSION),
  title: name,
  summary: z.optional(paragraph),
  steps: list(stepSchema, 1, 100),
});

export type Target = z.infer<typeof targetSchema>;
export type Reading = z.infer<typeof readingSchema>;
export type ViewState = z.infer<typeof viewSchema>;
export type Task = z.infer<typeof taskSchema>;
export type Question = z.infer<typeof questionSchema>;
export type Step = Omit<z.infer<typeof stepSchema>, 'project'> & { project?: Project };
export type Lesson = Omit<z.infer<typeof lessonSchema>, 'steps'> & { steps: Step[] };
