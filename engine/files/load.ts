// Reads a project. A half-built graph is fine here, since people save unfinished work; graph/analyse.ts judges that.
import { cellSource } from '../cells/resolve.ts';
import { isRecord } from '../collections.ts';
import { messageOf, quote, suggest, UnrollError } from '../errors.ts';
import { FORMAT_VERSION, nodesOfType, type Project } from '../project/schema.ts';
import { projectSchema } from '../project/validator.ts';
import { describeIssue, parseJson } from './json.ts';

/** Checks a project, given as a file's bytes, JSON text or a parsed object, and returns a copy that is safe to use. */
export function loadProject(source: unknown): Project {
  const raw = typeof source === 'string' || source instanceof Uint8Array ? parseJson(source, 'The project') : source;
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
  checkGroups(project, ids);
  for (const node of nodesOfType(project, 'cell')) {
    try {
      cellSource(node.cell, project);
    } catch (error) {
      throw new UnrollError(`Node ${quote(node.id)}: ${messageOf(error)}`);
    }
  }
}

function checkGroups({ groups = [] }: Project, ids: Set<string>): void {
  const homes = new Map<string, string>();
  for (const { name, nodes } of groups) {
    const place = `Group ${quote(name)}, field "nodes"`;
    for (const id of nodes) {
      if (!ids.has(id)) throw new UnrollError(`${place}: there is no node ${quote(id)}.${suggest(id, ids)}`);
      const home = homes.get(id);
      if (home !== undefined) {
        throw new UnrollError(`${place}: ${quote(id)} is already in the group ${quote(home)}. List each node once.`);
      }
      homes.set(id, name);
    }
  }
}

const LISTED = new Map<PropertyKey, string>([
  ['nodes', 'Node'],
  ['edges', 'Edge'],
  ['groups', 'Group'],
  ['notes', 'Note'],
]);

function describePlace(raw: Record<string, unknown>, path: PropertyKey[]): string {
  const field = (keys: PropertyKey[]): string => quote(keys.map(String).join('.'));
  const [section, index, ...rest] = path;
  if (section === undefined) return 'The project';
  if (typeof index !== 'number' || !LISTED.has(section)) return `Field ${field(path)}`;
  const item: unknown = (raw[String(section)] as unknown[])[index];
  const name = isRecord(item) && typeof item.id === 'string' ? quote(item.id) : index + 1;
  return `${LISTED.get(section)} ${name}${rest.length > 0 ? `, field ${field(rest)}` : ''}`;
}
