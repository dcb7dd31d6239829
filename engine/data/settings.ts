// The project's `data` section. docs/data.md describes the same thing in prose.
import * as z from 'zod';
import { count, dictionary } from '../project/fields.ts';
import { DATE_ORDERS, DECIMAL_MARKS, DELIMITERS, GAP_REMEDIES, TIME_REMEDIES } from './choices.ts';
import { DATA_LIMITS } from './limits.ts';

/** Each key overrides what the reader would find out for itself. */
const readingSchema = z.strictObject({
  /** The line of the column names, counted from 1 as an editor or spreadsheet does; 0 when there are none. */
  headerRow: count(0, DATA_LIMITS.rows).optional(),
  delimiter: z.enum(DELIMITERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  encoding: z.string().optional(),
  sheet: z.string().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
});

/** A project names its file but does not hold it. */
const file = { name: z.string(), reading: readingSchema.optional() };

const sourceSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('file'), ...file }),
  z.strictObject({ type: z.literal('sample'), id: z.string() }),
  z.strictObject({
    type: z.literal('generator'),
    id: z.string(),
    settings: dictionary(z.number()).optional(),
    seed: count(0, 2 ** 32 - 1).optional(),
  }),
  z.strictObject({ type: z.literal('text'), text: z.string().max(DATA_LIMITS.characters) }),
]);

const row = z.int().min(0);
const rowRange = z.tuple([row, row]).refine(([from, to]) => from < to, 'A range [a, b) must end after it starts');

export const dataSchema = z.strictObject({
  source: sourceSchema.optional(),
  timeColumn: z.string().optional(),
  sequenceColumn: z.string().optional(),
  train: rowRange.optional(),
  validation: rowRange.optional(),
  /** With `testFile` or `testColumns`, these are rows of that other data, and all of it when left out. */
  test: rowRange.optional(),
  testFile: z.strictObject(file).optional(),
  /** From a column that a node names to the column that stands in for it in the test set. */
  testColumns: dictionary(z.string()).optional(),
  gaps: z.enum(GAP_REMEDIES).optional(),
  /** Whether text in a column of numbers is a gap instead of a mistake. */
  textAsGaps: z.boolean().optional(),
  unevenTimes: z.enum(TIME_REMEDIES).optional(),
});

export type DataSettings = z.infer<typeof dataSchema>;
export type ReadOptions = z.infer<typeof readingSchema>;
export type Source = z.infer<typeof sourceSchema>;
export type SourceOf<Type extends Source['type']> = Extract<Source, { type: Type }>;
/** Rows `[a, b)`, counted from 0 without the header. */
export type RowRange = z.infer<typeof rowRange>;
