// Pure edits of the cells that a project defines for itself.
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { cellSource } from '../../../engine/cells/resolve.ts';
import { lookUp } from '../../../engine/collections.ts';
import { freeName, updateNode } from '../../../engine/edits/graph.ts';
import { quote } from '../../../engine/errors.ts';
import { checkEquations } from '../../../engine/language/check.ts';
import type { NodeOf, Project } from '../../../engine/project/schema.ts';

type CellNode = NodeOf<'cell'>;

export function isOwnCell({ cells }: Pick<Project, 'cells'>, cell: string): boolean {
  return lookUp(cells, cell) !== undefined;
}

export function usersOf({ nodes }: Pick<Project, 'nodes'>, cell: string): CellNode[] {
  return nodes.filter((node): node is CellNode => node.type === 'cell' && node.cell === cell);
}

/** Gives the node a copy of its cell. It computes what it did before, with the same options and weights. */
export function copyCell(project: Project, { id, cell }: CellNode): Project {
  const wanted = isOwnCell(project, cell) ? cell : `my-${cell}`;
  const name = freeName(wanted, (other) => isOwnCell(project, other) || CATALOGUE.has(other));
  const cells = { ...project.cells, [name]: cellSource(cell, project) };
  return updateNode<CellNode>({ ...project, cells }, id, { cell: name });
}

/** Stores the text even if it has errors. Once it has none, nodes lose the options that it no longer offers. */
export function setEquations(project: Project, cell: string, source: string): Project {
  const changed: Project = { ...project, cells: { ...project.cells, [cell]: source } };
  const { definition } = checkEquations(source);
  if (!definition) return changed;
  return usersOf(project, cell).reduce((result, { id, options = {} }) => {
    const kept = Object.entries(options).filter(([name, value]) =>
      definition.options.some((option) => option.name === name && typeof option.value === typeof value),
    );
    return updateNode<CellNode>(result, id, { options: kept.length > 0 ? Object.fromEntries(kept) : undefined });
  }, changed);
}

export function cellNameProblem(project: Project, name: string): string | undefined {
  if (name === '') return 'Enter a name.';
  if (isOwnCell(project, name)) return `Another of your cells is called ${quote(name)}.`;
  return CATALOGUE.has(name) ? `${quote(name)} is a cell of the catalogue. Pick another name.` : undefined;
}

export function renameCell(project: Project, cell: string, name: string): Project {
  const entries = Object.entries(project.cells ?? {}).map(([key, source]) => [key === cell ? name : key, source]);
  const renamed: Project = { ...project, cells: Object.fromEntries(entries) };
  return usersOf(project, cell).reduce((result, { id }) => updateNode<CellNode>(result, id, { cell: name }), renamed);
}

/** Only for a cell that no node uses. */
export function removeCell(project: Project, cell: string): Project {
  const entries = Object.entries(project.cells ?? {}).filter(([key]) => key !== cell);
  return { ...project, cells: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}
