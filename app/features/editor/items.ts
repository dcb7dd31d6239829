// Everything that can be put on the canvas.

import type { CatalogueEntry } from '../../../engine/cells/catalogue/entry.ts';
import { CELL_FAMILIES } from '../../../engine/cells/catalogue/index.ts';
import { lookUp } from '../../../engine/collections.ts';
import { cellNode } from '../../../engine/edits/graph.ts';
import type { Graph, GraphNode, NodeType, Wrapper } from '../../../engine/project/schema.ts';
import { type Kind, NODE_KINDS, NOTE_KIND, WRAPPER_KINDS } from '../common/kinds.ts';

export interface Item extends Kind, Partial<Pick<CatalogueEntry, 'paper' | 'link' | 'equations'>> {
  group: string;
  keywords: string;
  makes: { node: GraphNode } | { wrapper: Wrapper['type'] } | { note: true };
}

export const NODES = 'Nodes';
export const OPERATIONS = 'Operations and notes';
export const OWN_CELLS = 'Your cells';
export const WRAPPERS = 'Wrappers';

/** What people who know other tools may search for. */
const ALSO_CALLED: Partial<Record<NodeType, string>> = {
  dense: 'embedding linear fully connected projection read-out MLP',
  delay: 'lag window FIR filter convolution',
  add: 'sum skip connection',
  multiply: 'product gate',
  concat: 'concatenate',
  activation: 'relu sigmoid nonlinearity',
};

export function allItems(graph: Pick<Graph, 'cells'>): Item[] {
  const { icon, family } = NODE_KINDS.cell;
  const cell = (
    group: string,
    { id, name, goodFor, ...entry }: Omit<CatalogueEntry, 'paper'> & { paper?: string },
  ): Item => ({
    ...entry,
    label: name,
    icon,
    family,
    purpose: goodFor,
    group,
    keywords: `${id} cell ${group} ${goodFor} ${entry.paper ?? ''}`,
    makes: { node: cellNode(id, graph) },
  });
  const nodes = Object.values(NODE_KINDS)
    .filter(({ defaults }) => defaults.type !== 'cell')
    .map(
      ({ defaults, ...kind }): Item => ({
        ...kind,
        group: kind.family === 'operation' ? OPERATIONS : NODES,
        keywords: `${kind.purpose} ${ALSO_CALLED[defaults.type] ?? ''}`,
        makes: { node: defaults },
      }),
    );
  const wrappers = Object.entries(WRAPPER_KINDS).map(
    ([type, kind]): Item => ({
      ...kind,
      group: WRAPPERS,
      keywords: `wrapper ${kind.purpose}`,
      makes: { wrapper: type as Wrapper['type'] },
    }),
  );
  const own = Object.entries(graph.cells ?? {}).map(([id, equations]) =>
    cell(OWN_CELLS, { id, name: id, goodFor: 'A cell defined in this project.', equations }),
  );
  // One of the project's own cells hides a catalogue cell of the same id.
  const published = CELL_FAMILIES.flatMap(({ name, cells }) =>
    cells.filter(({ id }) => lookUp(graph.cells, id) === undefined).map((entry) => cell(name, entry)),
  );
  const note: Item = { ...NOTE_KIND, group: OPERATIONS, keywords: 'text comment label', makes: { note: true } };
  return [...nodes, note, ...wrappers, ...own, ...published];
}
