// How a model comes to see its target's past, and the graph that lets it run free on its own predictions.
import type { Network } from '../model/network.ts';
import { type Edge, type GraphNode, type NodeOf, nodesOfType, type Project } from '../project/schema.ts';

export function feedsOutputBack({ program }: Network): boolean {
  return program.streams.some(({ role }) => role === 'forcing');
}

/**
 * An input node that reads a target column only ever gives one-step predictions. This gives the same model, with the
 * same weights, reading that column from the output node instead. Undefined if no input can be replaced in that way.
 */
export function closeLoop(project: Project): Project | undefined {
  const closed = nodesOfType(project, 'input').reduce(replaceInput, project);
  return closed === project ? undefined : closed;
}

/** Rebuilds the input's value of one step ago, column by column, and takes that step off every delay behind it. */
function replaceInput(project: Project, input: NodeOf<'input'>): Project {
  const outputs = nodesOfType(project, 'output').filter(({ classes }) => !classes);
  const ownerOf = (column: string): NodeOf<'output'> | undefined =>
    outputs.find(({ columns }) => columns.includes(column));
  const external = { ...input, columns: input.columns.filter((column) => !ownerOf(column)) };
  if (external.columns.length === input.columns.length) return project;

  const isLeaving = ({ from }: Edge): boolean => from === input.id;
  const undelayed = project.edges.filter((edge) => isLeaving(edge) && !edge.delay);
  const lines = nodesOfType(project, 'delay').filter(({ id, taps }) => {
    const arriving = project.edges.filter(({ to }) => to === id);
    return !taps.includes(0) && arriving.every((edge) => undelayed.includes(edge));
  });
  if (!undelayed.every(({ to }) => lines.some(({ id }) => id === to))) return project;

  let past = `${input.id} past`;
  while (project.nodes.some(({ id }) => id.startsWith(past))) past += '_';
  const pieces = input.columns.map((column, index) => {
    const source = ownerOf(column) ?? external;
    const start = source.columns.indexOf(column);
    const node: GraphNode = { id: `${past} ${index}`, type: 'slice', start, end: start + 1 };
    const edges: Edge[] = [
      { from: source.id, to: node.id, delay: 1 },
      { from: node.id, to: past },
    ];
    return { node, edges };
  });
  const kept = project.nodes.flatMap((node): GraphNode[] => {
    if (node === input) return external.columns.length > 0 ? [external] : [];
    return node.type === 'delay' && lines.includes(node)
      ? [{ ...node, taps: node.taps.map((tap) => tap - 1) }]
      : [node];
  });
  const rewired = project.edges.map((edge) =>
    isLeaving(edge) ? { from: past, to: edge.to, delay: Math.max((edge.delay ?? 0) - 1, 0) } : edge,
  );
  return {
    ...project,
    nodes: [...kept, { id: past, type: 'concat' }, ...pieces.map(({ node }) => node)],
    edges: [...rewired, ...pieces.flatMap(({ edges }) => edges)],
  };
}
