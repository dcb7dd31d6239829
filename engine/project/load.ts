// Reads a project. A half-built graph is fine here, since people save unfinished work; graph/analyse.ts judges that.
import type * as z from 'zod/mini';
import { cellSource } from '../cells/resolve.ts';
import { isRecord } from '../collections.ts';
import { messageOf, quote, suggest, UnrollError } from '../errors.ts';
import { FORMAT_VERSION, nodesOfType, type Project } from './schema.ts';
import { projectSchema } from './validator.ts';

/** Checks a project, given as a file's bytes, JSON text or a parsed object, and returns a copy that is safe to use. */
export function loadProject(source: unknown): Project {
  const raw = typeof source === 'string' || source instanceof Uint8Array ? parseJson(source) : source;
  if (!isRecord(raw) || raw.format !== 'unroll') {
    throw new UnrollError('This is not an Unroll project: it must be a JSON object with "format": "unroll".');
  }
  if (typeof raw.version === 'number' && raw.version > FORMAT_VERSION) {
    throw new UnrollError(
      `This project has format version ${raw.version}, from a newer Unroll; this one reads up to version ` +
        `${FORMAT_VERSION}. Update Unroll to open it.`,
    );
  }
  const result = projectSchema.safeParse(raw, { reportInput: true });
  if (!result.success) {
    const [issue] = result.error.issues;
    throw new UnrollError(`${describePlace(raw, issue.path)}: ${describeIssue(issue)}`);
  }
  checkReferences(result.data);
  return result.data;
}

/** JSON is UTF-8, but PowerShell and Notepad can save it as UTF-16. It begins with ASCII, so a zero byte shows which. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new UnrollError('The project is not UTF-8 text. Save it again with the encoding UTF-8.');
  }
}

export function parseJson(source: string | Uint8Array): unknown {
  const json = (typeof source === 'string' ? source : decode(source)).replace(/^\uFEFF/, '');
  try {
    return JSON.parse(json);
  } catch (error) {
    const reason = messageOf(error).replace(/\s+/g, ' ');
    const position = /position (\d+)/.exec(reason)?.[1];
    const place = position === undefined ? '' : ` on line ${json.slice(0, Number(position)).split('\n').length}`;
    throw new UnrollError(`The project is not valid JSON${place} (${reason}).`);
  }
}

function checkReferences(project: Project): void {
  const ids = new Set<string>();
  for (const { id } of project.nodes) {
    if (ids.has(id)) throw new UnrollError(`Two nodes have the id ${quote(id)}. Rename one of them.`);
    ids.add(id);
  }
  for (const [index, edge] of project.edges.entries()) {
    const field = (['from', 'to'] as const).find((end) => !ids.has(edge[end]));
    if (!field) continue;
    const id = edge[field];
    throw new UnrollError(`Edge ${index + 1}, field "${field}": there is no node ${quote(id)}.${suggest(id, ids)}`);
  }
  for (const node of nodesOfType(project, 'cell')) {
    try {
      cellSource(node.cell, project);
    } catch (error) {
      throw new UnrollError(`Node ${quote(node.id)}: ${messageOf(error)}`);
    }
  }
}

function describePlace(raw: Record<string, unknown>, path: PropertyKey[]): string {
  const field = (keys: PropertyKey[]): string => quote(keys.map(String).join('.'));
  const [section, index, ...rest] = path;
  if (section === undefined) return 'The project';
  if (typeof index !== 'number' || (section !== 'nodes' && section !== 'edges')) return `Field ${field(path)}`;
  const item: unknown = (raw[section] as unknown[])[index];
  const name = isRecord(item) && typeof item.id === 'string' ? quote(item.id) : index + 1;
  return `${section === 'nodes' ? 'Node' : 'Edge'} ${name}${rest.length > 0 ? `, field ${field(rest)}` : ''}`;
}

const TYPE_NAMES = new Map([
  ['int', 'a whole number'],
  ['number', 'a number'],
  ['string', 'text'],
  ['boolean', 'true or false'],
  ['array', 'a list'],
  ['tuple', 'a list'],
]);

function describeIssue(issue: z.core.$ZodIssue): string {
  const oneOf = (values: readonly unknown[]): string => values.map((value) => JSON.stringify(value)).join(', ');
  const items = 'origin' in issue && issue.origin !== 'number' && issue.origin !== 'int' ? ' long' : '';
  switch (issue.code) {
    case 'invalid_type': {
      const wanted = TYPE_NAMES.get(issue.expected) ?? 'an object';
      return issue.input === undefined
        ? `it is missing. Add it, as ${wanted}.`
        : `it must be ${wanted}${not(issue.input)}.`;
    }
    case 'invalid_value':
      return `it must be ${issue.values.length > 1 ? 'one of ' : ''}${oneOf(issue.values)}${not(issue.input)}.`;
    case 'too_small':
      return `it must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${items}${not(issue.input)}.`;
    case 'too_big':
      return `it must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}${items}${not(issue.input)}.`;
    case 'unrecognized_keys':
      return `there is no field ${quote(issue.keys[0])} here. Check its spelling, or remove it.`;
    case 'invalid_union': {
      if ('options' in issue && Array.isArray(issue.options) && isRecord(issue.input) && issue.discriminator) {
        return `it must be one of ${oneOf(issue.options)}${not(issue.input[issue.discriminator])}.`;
      }
      return issue.path[0] === 'weights'
        ? 'it must be a finite number, a list of them, or a list of such lists.'
        : `it has a form that is not allowed here${not(issue.input)}. See the file format's manual.`;
    }
    default:
      return issue.message;
  }
}

function not(found: unknown): string {
  if (typeof found === 'string') return `, not ${quote(found)}`;
  return found === null || typeof found === 'number' || typeof found === 'boolean' ? `, not ${found}` : '';
}
