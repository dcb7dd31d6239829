// Everything that can be put on the canvas.

import type { CatalogueEntry } from '../../../engine/cells/catalogue/entry.ts';
import { CELL_FAMILIES } from '../../../engine/cells/catalogue/index.ts';
import { lookUp } from '../../../engine/collections.ts';
import { BLOCK_NAMES, type Block } from '../../../engine/edits/blocks.ts';
import { cellNode } from '../../../engine/edits/graph.ts';
import type { Graph, GraphNode, NodeType, Wrapper } from '../../../engine/project/schema.ts';
import { GROUP_KIND, type Kind, NODE_KINDS, NOTE_KIND, WRAPPER_KINDS } from '../common/kinds.ts';

export interface Item extends Kind, Partial<Pick<CatalogueEntry, 'paper' | 'link' | 'equations'>> {
  group: string;
  keywords: string;
  makes: { node: GraphNode } | { wrapper: Wrapper['type'] } | { block: Block } | { note: true };
}

export const NODES = 'Nodes';
export const OPERATIONS = 'Operations and notes';
export const OWN_CELLS = 'Your cells';
export const BLOCKS = 'Ready-made groups';
export const WRAPPERS = 'Wrappers';

/** What people who know other tools may search for. */
const ALSO_CALLED: Partial<Record<NodeType, string>> = {
  dense: 'embedding linear fully connected projection read-out MLP',
  delay: 'lag window FIR filter convolution',
  attention: 'transformer self-attention query key value',
  norm: 'layernorm normalization',
  pool: 'pooling global average max',
  add: 'sum skip connection',
  multiply: 'product gate',
  concat: 'concatenate',
  activation: 'relu sigmoid nonlinearity',
};

const BLOCK_TEXTS: Record<Block, Pick<Item, 'purpose' | 'keywords'>> = {
  residual: {
    purpose: 'A norm and two dense layers, whose result is added to their input.',
    keywords: 'skip connection ResNet MLP feed-forward',
  },
  mamba: {
    purpose: 'A norm and a Mamba cell that reads the last four steps, whose result is added to their input.',
    keywords: 'selective state space SSM',
  },
  convolution: {
    purpose: 'Filters over three evenly spaced steps. The spacing doubles with each one in a row.',
    keywords: 'causal Conv1D CNN TCN WaveNet',
  },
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
    keywords: `${id} cell ${group} ${goodFor} ${entry.paper ?? ''} ${entry.keywords?.join(' ') ?? ''}`,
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
  const blocks = (Object.keys(BLOCK_NAMES) as Block[]).map(
    (block): Item => ({
      ...GROUP_KIND,
      ...BLOCK_TEXTS[block],
      label: BLOCK_NAMES[block],
      group: BLOCKS,
      makes: { block },
    }),
  );
  const note: Item = { ...NOTE_KIND, group: OPERATIONS, keywords: 'text comment label', makes: { note: true } };
  return [...nodes, note, ...wrappers, ...blocks, ...own, ...published];
}
