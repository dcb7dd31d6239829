// A classifier's graph between the input and the output, and the projects that are made of one or several.
import type { Edge, GraphNode, Project, Weights } from '../../project/schema.ts';
import type { Examples } from './examples.ts';

export const INPUT = 'x';
/** The dense node that gives a score for each class. */
export const HEAD = 'head';
const OUTPUT = 'label';

export interface Part {
  cells?: Project['cells'];
  nodes: GraphNode[];
  edges: Edge[];
  weights?: Weights;
}

/** A part, with its scores for each class on all that was held out, in the order of `heldOutLabels`. */
export interface Fitted {
  part: Part;
  scores: number[][];
}

/** Wires each node to the next. */
export function chain(...ids: string[]): Edge[] {
  return ids.slice(1).map((to, index) => ({ from: ids[index], to }));
}

/** Larger scores make the model surer of the same answers. */
export function withScoresTimes(factor: number, { weights = {}, ...graph }: Part): Part {
  const [matrix, bias] = [weights[`${HEAD}.W`] as number[][], weights[`${HEAD}.b`] as number[]];
  const times = (row: number[]): number[] => row.map((weight) => factor * weight);
  return { ...graph, weights: { ...weights, [`${HEAD}.W`]: matrix.map(times), [`${HEAD}.b`]: times(bias) } };
}

export function projectOf(examples: Examples, { cells = {}, nodes, edges, weights }: Part, end = HEAD): Project {
  const { inputs, target, classes, labelsRows, scaling } = examples;
  return {
    format: 'unroll',
    version: 1,
    ...(Object.keys(cells).length > 0 && { cells }),
    nodes: [
      { id: INPUT, type: 'input', columns: inputs },
      ...nodes,
      { id: OUTPUT, type: 'output', columns: [target], classes, scored: labelsRows ? 'every' : 'last' },
    ],
    edges: [...edges, ...chain(end, OUTPUT)],
    // Pressing Train carries on gently. No examples are left that these weights have not been fitted on.
    training: { steps: 200, batchSize: 16, learningRate: 0.0001, warmup: 0, validation: 0 },
    scaling,
    weights,
  };
}

/** Each member is a collapsed group, and adds its share of the scores. */
export function averageOf(examples: Examples, members: { id: string; name: string; part: Part }[]): Project {
  const parts = members.map(({ id: prefix, name, part }) => {
    const { nodes, edges, weights = {} } = withScoresTimes(1 / members.length, part);
    const rename = (id: string): string => (id === INPUT ? id : `${prefix}_${id}`);
    return {
      group: { name, nodes: nodes.map(({ id }) => rename(id)), collapsed: true },
      nodes: nodes.map((node) => ({ ...node, id: rename(node.id) })),
      edges: [...edges.map(({ from, to }) => ({ from: rename(from), to: rename(to) })), ...chain(rename(HEAD), 'sum')],
      weights: Object.entries(weights).map(([key, weight]) => [rename(key), weight] as const),
    };
  });
  const whole: Part = {
    cells: Object.fromEntries(members.flatMap(({ part }) => Object.entries(part.cells ?? {}))),
    nodes: [...parts.flatMap(({ nodes }) => nodes), { id: 'sum', type: 'add' }],
    edges: parts.flatMap(({ edges }) => edges),
    weights: Object.fromEntries(parts.flatMap(({ weights }) => weights)),
  };
  return { ...projectOf(examples, whole, 'sum'), groups: parts.map(({ group }) => group) };
}
