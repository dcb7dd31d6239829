// Ready-made groups. Each is a chain of ordinary nodes, sized for the place where it is added.
import { analyse } from '../graph/analyse.ts';
import { LIMITS } from '../limits.ts';
import type { GraphNode, NodeType, Project } from '../project/schema.ts';
import { addNode, cellNode, connect, findNode, freeId, spliceNode } from './graph.ts';
import { addGroup } from './groups.ts';

export const BLOCK_NAMES = {
  residual: 'Residual block',
  mamba: 'Mamba block',
  convolution: 'Dilated convolution',
};

export type Block = keyof typeof BLOCK_NAMES;

/** Where a block goes: into the wire `edge`, after the node `from`, before the node `to`, or on its own. */
export interface Site {
  edge?: number;
  from?: string;
  to?: string;
}

/** A narrower signal is widened first: normalising one or two numbers would leave next to nothing of them. */
const NARROWEST = 8;
const USUAL_WIDTH = 16;
const TAKES_ANY_WIDTH: NodeType[] = ['dense', 'cell', 'attention'];

/** The block's nodes go last in the list of nodes, in order, and its collapsed group last in the list of groups. */
export function addBlock(project: Project, block: Block, site: Site = {}): Project {
  const { from, to } = site.edge === undefined ? site : project.edges[site.edge];
  const { nodes: summaries } = analyse(project);
  const widthOf = (id: string | undefined): number | undefined => (id ? summaries.get(id)?.width : undefined);
  const arriving = widthOf(from);
  const width = arriving !== undefined && arriving >= NARROWEST && arriving <= LIMITS.size ? arriving : USUAL_WIDTH;
  const chain =
    block === 'convolution'
      ? convolution(width, nextDilation(project, from))
      : residual(block, width, width === arriving, project);

  const target = to === undefined ? undefined : findNode(project, to);
  const expected = target && !TAKES_ANY_WIDTH.includes(target.type) ? (arriving ?? widthOf(to)) : undefined;
  if (expected !== undefined && expected !== width) {
    chain.push({ id: 'resize', type: 'dense', size: Math.min(expected, LIMITS.size) });
  }

  let result = project;
  const ids: string[] = [];
  for (const node of chain) {
    const [id, previous] = [freeId(result, node.id), ids.at(-1)];
    result = addNode(result, node);
    if (previous !== undefined) result = connect(result, previous, id);
    // The skip connection, which makes the block residual.
    if (node.type === 'add') result = connect(result, ids[0], id);
    ids.push(id);
  }
  const [first, last] = [ids[0], ids[ids.length - 1]];
  if (site.edge !== undefined) result = spliceNode(result, site.edge, first, last);
  else if (from !== undefined) result = connect(result, from, first);
  else if (to !== undefined) result = connect(result, last, to);
  return addGroup(result, { name: BLOCK_NAMES[block], nodes: ids, collapsed: true });
}

/** Computes x + f(norm(x)), where f works at twice the width. The first node is the one place where wires come in. */
function residual(block: 'residual' | 'mamba', width: number, fits: boolean, project: Project): GraphNode[] {
  const size = Math.min(2 * width, LIMITS.size);
  // A Mamba cell that reads the last four steps has the short convolution of the published block, with all units mixed.
  const inner: GraphNode[] =
    block === 'mamba'
      ? [
          { id: 'recent', type: 'delay', taps: [0, 1, 2, 3] },
          { ...cellNode('mamba', project), size },
        ]
      : [{ id: 'expand', type: 'dense', size, activation: 'gelu' }];
  return [
    fits ? { id: 'entry', type: 'concat' } : { id: 'entry', type: 'dense', size: width },
    { id: 'norm', type: 'norm' },
    ...inner,
    { id: 'project', type: 'dense', size: width },
    { id: 'skip', type: 'add' },
  ];
}

/** A dense layer that reads three evenly spaced steps is a causal convolution. The dilation is their spacing. */
function convolution(size: number, dilation: number): GraphNode[] {
  return [
    { id: 'taps', type: 'delay', taps: [0, dilation, 2 * dilation] },
    { id: 'filters', type: 'dense', size, activation: 'relu' },
  ];
}

/** Straight after another convolution the spacing doubles, so a stack sees far back with few layers. */
function nextDilation(project: Project, from: string | undefined): number {
  const feeding = project.edges.filter(({ to }) => to === from).map((edge) => findNode(project, edge.from));
  const taps = feeding.length === 1 && feeding[0]?.type === 'delay' ? feeding[0].taps : [];
  const isConvolution = taps.length === 3 && taps[0] === 0 && taps[1] > 0 && taps[2] === 2 * taps[1];
  return isConvolution ? Math.min(2 * taps[1], Math.floor(LIMITS.delay / 2)) : 2;
}
