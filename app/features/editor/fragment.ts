// Copying and pasting. A copied piece of graph is itself a project, so the file loader can vouch for it.
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { cellSource } from '../../../engine/cells/resolve.ts';
import { freeName, removeNodes, withIds } from '../../../engine/edits/graph.ts';
import { addGroup, groupsWithin } from '../../../engine/edits/groups.ts';
import { addNote } from '../../../engine/edits/notes.ts';
import { ownerOf } from '../../../engine/edits/weights.ts';
import { UnrollError } from '../../../engine/errors.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { nodesOfType, type Project, type Weight } from '../../../engine/project/schema.ts';
import { boundsOf, GAP, GRID, overlaps } from './geometry.ts';
import { piecesOf } from './pieces.ts';

/** The nodes with the edges between them, their weights, their whole groups and the own cells that they use. */
export function fragmentOf(project: Project, ids: string[], noteIndices: number[] = []): Project {
  const whole = groupsWithin(project, ids);
  const groups = project.groups?.filter((_, index) => whole.includes(index));
  const notes = project.notes?.filter((_, index) => noteIndices.includes(index));
  const others = project.nodes.map(({ id }) => id).filter((id) => !ids.includes(id));
  const { format, version, nodes, edges, weights, scaling } = removeNodes(project, others);
  const used = new Set(nodesOfType({ nodes }, 'cell').map(({ cell }) => cell));
  const cells = Object.entries(project.cells ?? {}).filter(([name]) => used.has(name));
  const columns = new Set(nodes.flatMap((node) => ('columns' in node ? node.columns : [])));
  const scales = scaling?.filter(({ column }) => columns.has(column));
  return {
    format,
    version,
    nodes,
    edges,
    groups: groups?.length ? groups : undefined,
    notes: notes?.length ? notes : undefined,
    weights,
    cells: orNothing(cells),
    scaling: scales?.length ? scales : undefined,
  };
}

/** The fragment's nodes go last in the list, under free names and clear of the nodes already there. */
export function withFragment(project: Project, fragment: Project): Project {
  for (const part of ['nodes', 'edges'] as const) {
    if (project[part].length + fragment[part].length > LIMITS[part]) {
      throw new UnrollError(`A graph holds at most ${LIMITS[part]} ${part}, so these do not fit. Paste fewer.`);
    }
  }
  const taken = new Set(project.nodes.map(({ id }) => id));
  const ids = new Map<string, string>();
  for (const { id } of fragment.nodes) {
    const name = freeName(id, (other) => taken.has(other));
    taken.add(name);
    ids.set(id, name);
  }
  const renamed = (id: string): string => ids.get(id) ?? id;
  const cells = new Map(Object.entries(project.cells ?? {}));
  const drop = dropToClear(project, fragment);
  const nodes = fragment.nodes.map((node) => ({
    ...withIds(node, renamed),
    ...(node.type === 'cell' && { cell: adoptCell(node.cell, cellSource(node.cell, fragment), cells) }),
    position: node.position && { x: node.position.x, y: node.position.y + drop },
  }));
  const edges = fragment.edges.map((edge) => ({ ...edge, from: renamed(edge.from), to: renamed(edge.to) }));
  const weights = Object.entries(fragment.weights ?? {}).flatMap(([name, weight]): [string, Weight][] => {
    const owner = ownerOf(name, fragment);
    return owner === undefined ? [] : [[renamed(owner) + name.slice(owner.length), weight]];
  });
  let pasted: Project = {
    ...project,
    nodes: [...project.nodes, ...nodes],
    edges: [...project.edges, ...edges],
    cells: orNothing([...cells]),
    weights: orNothing([...Object.entries(project.weights ?? {}), ...weights]),
    // Trained weights expect the scaling they were trained with, and the project's own weights have first claim.
    scaling: project.weights ? project.scaling : (project.scaling ?? fragment.scaling),
  };
  for (const group of fragment.groups ?? []) pasted = addGroup(pasted, { ...group, nodes: group.nodes.map(renamed) });
  for (const { text, position } of fragment.notes ?? []) {
    pasted = addNote(pasted, { text, position: { x: position.x, y: position.y + drop } });
  }
  return pasted;
}

/** The name under which `cells` has these equations, adding them if need be. A name in use never changes meaning. */
function adoptCell(name: string, source: string, cells: Map<string, string>): string {
  const meaningOf = (other: string): string | undefined => cells.get(other) ?? CATALOGUE.get(other)?.equations;
  const adopted = freeName(name, (other) => (meaningOf(other) ?? source) !== source);
  if (meaningOf(adopted) === undefined) cells.set(adopted, source);
  return adopted;
}

/** How far down the fragment must move to cover nothing. */
function dropToClear(project: Project, fragment: Project): number {
  const bounds = boundsOf(piecesOf(fragment).map(({ box }) => box));
  let drop = 0;
  for (const box of piecesOf(project)
    .map(({ box }) => box)
    .sort((a, b) => a.y - b.y)) {
    if (!overlaps(box, { ...bounds, y: bounds.y + drop }, GRID)) continue;
    drop = Math.ceil((box.y + box.height + GAP.y - bounds.y) / GRID) * GRID;
  }
  return drop;
}

function orNothing<Value>(entries: [string, Value][]): Record<string, Value> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
