// The project's `data` section. docs/data.md describes the same thing in prose.
import * as z from 'zod/mini';
import { DATE_ORDERS, DECIMAL_MARKS, DELIMITERS, GAP_REMEDIES, ROW_ORDERS, TIME_REMEDIES } from './data-choices.ts';
import { DATA_LIMITS } from './data-limits.ts';
import { count, dictionary } from './fields.ts';

/** Each key overrides what the reader would find out for itself. */
const readingSchema = z.strictObject({
  /** The line of the column names, counted from 1 as an editor or spreadsheet does; 0 when there are none. */
  headerRow: z.optional(count(0, DATA_LIMITS.rows)),
  delimiter: z.optional(z.enum(DELIMITERS)),
  decimal: z.optional(z.enum(DECIMAL_MARKS)),
  encoding: z.optional(z.string()),
  sheet: z.optional(z.string()),
  dateOrder: z.optional(z.enum(DATE_ORDERS)),
  rowOrder: z.optional(z.enum(ROW_ORDERS)),
  /** Numbers that mean "no reading". An empty list says that there are none, and ends the warning. */
  missingCodes: z.optional(z.array(z.number()).check(z.maxLength(DATA_LIMITS.missingCodes))),
});

/** A project names its file but does not hold it. */
const file = { name: z.string(), reading: z.optional(readingSchema) };

const sourceSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('file'), ...file }),
  z.strictObject({ type: z.literal('sample'), id: z.string() }),
  z.strictObject({
    type: z.literal('generator'),
    id: z.string(),
    settings: z.optional(dictionary(z.number())),
    seed: z.optional(count(0, 2 ** 32 - 1)),
  }),
  z.strictObject({ type: z.literal('text'), text: z.string().check(z.maxLength(DATA_LIMITS.characters)) }),
]);

const row = z.int().check(z.gte(0));
const rowRange = z
  .tuple([row, row])
  .check(z.refine(([from, to]) => from < to, 'A range [a, b) must end after it starts'));

export const dataSchema = z.strictObject({
  source: z.optional(sourceSchema),
  timeColumn: z.optional(z.string()),
  sequenceColumn: z.optional(z.string()),
  train: z.optional(rowRange),
  validation: z.optional(rowRange),
  /** With `testFile` or `testColumns`, these are rows of that other data, and all of it when left out. */
  test: z.optional(rowRange),
  /** Without another test set, this share of the sequences is drawn for it, class by class. */
  testShare: z.optional(z.number().check(z.gt(0), z.lt(1))),
  testFile: z.optional(z.strictObject(file)),
  /** From a column that a node names to the column that stands in for it in the test set. */
  testColumns: z.optional(dictionary(z.string())),
  gaps: z.optional(z.enum(GAP_REMEDIES)),
  /** Whether text in a column of numbers is a gap instead of a mistake. */
  textAsGaps: z.optional(z.boolean()),
  unevenTimes: z.optional(z.enum(TIME_REMEDIES)),
});

export type DataSettings = z.infer<typeof dataSchema>;
export type ReadOptions = z.infer<typeof readingSchema>;
export type Source = z.infer<typeof sourceSchema>;
export type SourceOf<Type extends Source['type']> = Extract<Source, { type: Type }>;
/** Rows `[a, b)`, counted from 0 without the header. */
export type RowRange = z.infer<typeof rowRange>;
