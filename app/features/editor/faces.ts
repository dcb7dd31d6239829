// What is written on the card of a node, or of a collapsed group.
import { groupBy, required, sum } from '../../../engine/collections.ts';
import { endsOf } from '../../../engine/edits/groups.ts';
import { plural } from '../../../engine/errors.ts';
import type { Analysis } from '../../../engine/graph/analyse.ts';
import type { Problem } from '../../../engine/graph/problem.ts';
import type { Graph, Group, NodeType } from '../../../engine/project/schema.ts';
import { kindCaption, parameterCaption, widthCaption, wrapperCaption } from './captions.ts';

export interface Face {
  /** A node's id, or a group's name. */
  id: string;
  type: NodeType | 'group';
  kind: string;
  width: string;
  parameters: string;
  /** Innermost first. */
  wrappers: string[];
  frozen: boolean;
  problem?: Pick<Problem, 'severity' | 'message'>;
  /** The node whose values the card shows. */
  shows?: string;
}

export function facesOf(graph: Graph, analysis: Analysis): Face[] {
  const problems = groupBy(analysis.problems, (problem) => problem.node);
  return graph.nodes.map((node) => {
    const summary = required(analysis.nodes.get(node.id), `the summary of ${node.id}`);
    return {
      id: node.id,
      type: node.type,
      kind: kindCaption(node, graph),
      width: widthCaption(summary),
      parameters: parameterCaption(summary),
      wrappers: node.type === 'cell' ? (node.wrappers ?? []).map(wrapperCaption) : [],
      frozen: 'frozen' in node && node.frozen === true,
      problem: problems.get(node.id)?.[0],
      shows: node.id,
    };
  });
}

/** A group shows the worst problem of its members, and what its last node emits if it has only one. */
export function groupFace(graph: Graph, { nodes, problems }: Analysis, group: Group): Face {
  const { exits } = endsOf(graph, group);
  const shows = exits.length === 1 ? exits[0] : undefined;
  const parametersOf = (id: string): number => nodes.get(id)?.parameters ?? 0;
  const learning = graph.nodes.filter(({ id }) => group.nodes.includes(id) && parametersOf(id) > 0);
  return {
    id: group.name,
    type: 'group',
    kind: plural(group.nodes.length, 'node'),
    width: widthCaption({ width: shows === undefined ? undefined : nodes.get(shows)?.width }),
    parameters: parameterCaption({ parameters: sum(group.nodes.map(parametersOf)) }),
    wrappers: [],
    frozen: learning.length > 0 && learning.every((node) => 'frozen' in node && node.frozen),
    problem: problems.find(({ node }) => node !== undefined && group.nodes.includes(node)),
    shows,
  };
}
