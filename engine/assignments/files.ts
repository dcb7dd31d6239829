// Reading and writing assignments and hand-ins.
import type * as z from 'zod/mini';
import { isRecord } from '../collections.ts';
import { messageOf, quote, UnrollError } from '../errors.ts';
import { describeIssue, parseJson } from '../files/json.ts';
import { checksum } from '../files/link.ts';
import { loadProject } from '../files/load.ts';
import { saveProject } from '../files/save.ts';
import type { Project } from '../project/schema.ts';
import { canonical } from './canonical.ts';
import { namedFiles, unpackFile } from './carried.ts';
import {
  ASSIGNMENT_FORMAT,
  ASSIGNMENT_VERSION,
  type Assignment,
  assignmentSchema,
  HAND_IN_FORMAT,
  HAND_IN_VERSION,
  type HandIn,
  handInSchema,
} from './schema.ts';
import { measuresFor } from './terms.ts';

const KINDS = new Map<unknown, string>([
  ['unroll', 'a project'],
  ['unroll-lesson', 'a lesson'],
  [ASSIGNMENT_FORMAT, 'an assignment'],
  [HAND_IN_FORMAT, 'a hand-in'],
]);

function parse<Fields extends { project: unknown }>(
  source: unknown,
  schema: z.ZodMiniType<Fields>,
  { format, version }: { format: string; version: number },
): Omit<Fields, 'project'> & { project: Project } {
  const raw = typeof source === 'string' || source instanceof Uint8Array ? parseJson(source, 'The file') : source;
  if (!isRecord(raw) || raw.format !== format) {
    const found = isRecord(raw) && KINDS.get(raw.format);
    const wanted = KINDS.get(format);
    throw new UnrollError(found ? `This is ${found}, not ${wanted}.` : `This is not ${wanted} from Unroll.`);
  }
  if (typeof raw.version === 'number' && raw.version > version) {
    throw new UnrollError(`The file has version ${raw.version}, from a newer Unroll. Update Unroll to open it.`);
  }
  const result = schema.safeParse(raw, { reportInput: true });
  if (!result.success) {
    const [issue] = result.error.issues;
    const path = issue.path.map((key) => (typeof key === 'number' ? key + 1 : String(key))).join('.');
    throw new UnrollError(`${path ? `Field ${quote(path)}` : 'The file'}: ${describeIssue(issue)}`);
  }
  try {
    return { ...result.data, project: loadProject(raw.project) };
  } catch (error) {
    throw new UnrollError(`Its project cannot be read. ${messageOf(error)}`);
  }
}

/** Takes a file's bytes, JSON text or a parsed object. */
export function loadAssignment(source: unknown): Assignment {
  const assignment = parse(source, assignmentSchema, { format: ASSIGNMENT_FORMAT, version: ASSIGNMENT_VERSION });
  const { project, scoring, files } = assignment;
  if (!measuresFor(project, scoring.column).includes(scoring.measure)) {
    const problem = `the project has no target ${quote(scoring.column)} that ${scoring.measure} can measure.`;
    throw new UnrollError(`Field "scoring": ${problem}`);
  }
  const carried = files.map(unpackFile).map(({ name }) => name);
  const missing = namedFiles(project).find((name) => !carried.includes(name));
  if (missing !== undefined) throw new UnrollError(`Field "files": the project's data, ${quote(missing)}, is missing.`);
  return assignment;
}

export function loadHandIn(source: unknown): HandIn {
  return parse(source, handInSchema, { format: HAND_IN_FORMAT, version: HAND_IN_VERSION });
}

/** The project comes last and in its own layout, so that what people wrote is at the top and weights stay exact. */
export function saveWithProject({ project, ...fields }: Assignment | HandIn): string {
  const head = JSON.stringify(fields, null, 2).slice(0, -'\n}'.length);
  return `${head},\n  "project": ${saveProject(project).trimEnd().replaceAll('\n', '\n  ')}\n}\n`;
}

/** Hand-ins name their assignment by this. It follows from the content, so an edited copy is another assignment. */
export function assignmentId(assignment: Assignment): string {
  return checksum(canonical(assignment));
}

/** Tells the two formats from other files by their beginning, so it also knows one that is cut short. */
export function formatOf(start: Uint8Array): string | undefined {
  // In UTF-16, every other byte of such text is zero.
  const text = new TextDecoder().decode(start.filter((byte) => byte !== 0));
  return /"format"\s*:\s*"(unroll-assignment|unroll-hand-in)"/.exec(text)?.[1];
}
