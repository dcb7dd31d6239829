// What is stored for a project. People keep these for years: docs/storage.md describes them, and tests keep a fixture.
import * as z from 'zod/mini';
import { isRecord } from '../../../engine/collections.ts';
import { messageOf, UnrollError } from '../../../engine/errors.ts';
import { parseJson } from '../../../engine/files/json.ts';
import { FORMAT_VERSION, type Project } from '../../../engine/project/schema.ts';
import type { DataFile } from '../data/reader.ts';
import { readProject } from '../project/read.ts';
import type { KeptRun } from '../training/runs.ts';
import { decodeRuns } from './stored-runs.ts';

/** Version 2 added the kept runs. A record of version 1 is read as one without any. */
export const RECORD_VERSION = 2;

/** Small, so that listing projects never reads their weights or data. */
export const summarySchema = z.object({
  version: z.literal([1, RECORD_VERSION]),
  /** Grows by one with every write. */
  revision: z.int(),
  /** The visit to the page that wrote it last. */
  writer: z.string(),
  savedAt: z.number().check(z.gte(0), z.lte(8e15)),
  name: z.string(),
  nodes: z.int(),
  hasWeights: z.boolean(),
  fileNames: z.array(z.string()),
  /** Why it could not be opened, once that has been tried. */
  damage: z.optional(z.string()),
});

/** `project` is the text of a project file. `checkpoint` is the trainer's own, and is not looked into. */
const contentSchema = z.object({
  project: z.string(),
  checkpoint: z.optional(z.unknown()),
  runs: z.optional(z.unknown()),
});
const filesSchema = z.array(z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) }));

export type Summary = z.infer<typeof summarySchema>;

/** One project's entries in the three stores, not yet trusted. */
export interface RawRecord {
  summary: unknown;
  content: unknown;
  files: unknown;
}

export interface Work {
  project: Project;
  files: DataFile[];
  checkpoint?: unknown;
  runs?: KeptRun[];
}

export class NewerVersion extends UnrollError {
  constructor() {
    super('It was saved by a newer Unroll, and is left as it is. Reload the page or update Unroll to open it.');
  }
}

export class Damaged extends UnrollError {}

export function isNewer(value: unknown, known: number): boolean {
  return isRecord(value) && typeof value.version === 'number' && value.version > known;
}

function checked<Value>(schema: z.ZodMiniType<Value>, value: unknown, part: string): Value {
  const result = schema.safeParse(value);
  if (!result.success) throw new UnrollError(`Its ${part} cannot be read.`);
  return result.data;
}

/** Throws NewerVersion or Damaged. */
export function decodeRecord({ summary, content, files }: RawRecord): Work & { revision: number } {
  try {
    if (isNewer(summary, RECORD_VERSION)) throw new NewerVersion();
    const { project: text, checkpoint, runs } = checked(contentSchema, content, 'content');
    const raw = parseJson(text, 'The project');
    if (isNewer(raw, FORMAT_VERSION)) throw new NewerVersion();
    const { revision } = checked(summarySchema, summary, 'entry in the list');
    return {
      revision,
      project: readProject(raw),
      checkpoint,
      runs: decodeRuns(runs),
      files: checked(filesSchema, files ?? [], 'data'),
    };
  } catch (error) {
    throw error instanceof NewerVersion ? error : new Damaged(messageOf(error));
  }
}

/** Whatever can be got out of a record, sound or not. */
export function salvage({ content, files }: RawRecord): { text: string; files: DataFile[] } {
  const text = contentSchema.safeParse(content).data?.project ?? JSON.stringify(content ?? null);
  return { text, files: filesSchema.safeParse(files).data ?? [] };
}
