// Which graph a new project starts with, when a file is brought to one that is open.
import type { Table } from '../data/table.ts';
import { analyse, isError } from '../graph/analyse.ts';
import type { SourceOf } from '../project/data-settings.ts';
import type { Project } from '../project/schema.ts';
import { withFile } from './data.ts';

const PLAIN_GRAPH: Pick<Project, 'nodes' | 'edges'> = {
  nodes: [
    { id: 'u', position: { x: 0, y: 0 }, type: 'input', columns: [] },
    { id: 'gru', position: { x: 160, y: 0 }, type: 'cell', cell: 'gru', size: 16 },
    { id: 'head', position: { x: 320, y: 0 }, type: 'dense', size: 1 },
    { id: 'y', position: { x: 480, y: 0 }, type: 'output', columns: [] },
  ],
  edges: [
    { from: 'u', to: 'gru' },
    { from: 'gru', to: 'head' },
    { from: 'head', to: 'y' },
  ],
};

/** A frozen node that has lost its weights would stay random, however long it is trained. */
function isUsable(project: Project): boolean {
  const isStuck = !project.weights && project.nodes.some((node) => 'frozen' in node && node.frozen);
  return !isStuck && !analyse(project).problems.some(isError);
}

/** A trained graph may be built round its own columns, as a found one is. A plain graph then takes its place. */
export function carryOver(project: Project, source: SourceOf<'file'>, table: Table, isAwaited: boolean): Project {
  const carried = withFile(project, source, table, isAwaited);
  if (!project.scaling || isUsable(carried) || !isUsable(project)) return { ...carried, description: undefined };
  const { format, version } = project;
  const description = 'The last graph did not suit these columns, so this project starts with a plain one.';
  return withFile({ format, version, description, ...PLAIN_GRAPH }, source, table, false);
}
