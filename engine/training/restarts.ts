// Which weights training changes, and where each of its later runs starts them.
import { initialise } from '../model/initialise.ts';
import type { Parameter } from '../program/program.ts';
import type { Graph } from '../project/schema.ts';
import { Random } from '../random.ts';

export function frozenNodesOf({ nodes }: Pick<Graph, 'nodes'>): Set<string> {
  return new Set(nodes.filter((node) => 'frozen' in node && node.frozen).map(({ id }) => id));
}

/** The parameters that are neither fixed nor in a frozen node. */
export function learningParameters(graph: Pick<Graph, 'nodes'>, parameters: Parameter[]): Parameter[] {
  const frozen = frozenNodesOf(graph);
  return parameters.filter(({ node, fixed }) => !fixed && !frozen.has(node));
}

/** Runs count from 0, and that first one starts from the weights that it is given. */
export function restartWeights(
  weights: Float32Array,
  parameters: Parameter[],
  learning: Parameter[],
  seed: number,
  run: number,
): void {
  initialise(weights, parameters, learning, new Random(seed, `restart ${run}`).below(2 ** 32));
}
