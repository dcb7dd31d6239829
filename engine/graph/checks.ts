// Problems in how the nodes are wired, as opposed to problems within one node.
import { quote } from '../errors.ts';
import { type Graph, nodesOfType } from '../project/schema.ts';
import { type Problem, problemAt } from './problem.ts';
import type { Topology } from './topology.ts';

export function wiringProblems(graph: Graph, topology: Topology): Problem[] {
  return [looseEnds, instantLoops, loopsThatReadAhead, leakedTargets].flatMap((check) => check(graph, topology));
}

function looseEnds(graph: Graph, topology: Topology): Problem[] {
  const outputs = nodesOfType(graph, 'output').map(({ id }) => id);
  const used = topology.upstream(outputs);
  const problems = graph.nodes.flatMap(({ id, type }): Problem[] => {
    const isFed = topology.edgesInto(id).length > 0;
    if (type === 'input' && isFed)
      return [problemAt(id, 'an input reads data and takes no wire. Remove the wire into it.')];
    if (type !== 'input' && !isFed) return [problemAt(id, 'nothing is wired into it. Connect it, or delete it.')];
    if (used.has(id) || outputs.length === 0) return [];
    return [problemAt(id, 'it leads to no output, so it has no effect. Wire it on, or delete it.', 'warning')];
  });
  if (outputs.length === 0) problems.push({ severity: 'error', message: 'The graph has no output node. Add one.' });
  return problems;
}

function instantLoops(graph: Graph, topology: Topology): Problem[] {
  const loops = topology.groups((edge) => topology.isInstant(edge)).filter((group) => group.isLoop);
  return loops.map(({ nodes }) => {
    const ids = new Set(nodes.map(({ id }) => id));
    const edges = [...graph.edges.keys()].filter((index) => {
      const edge = graph.edges[index];
      return ids.has(edge.from) && ids.has(edge.to) && topology.isInstant(edge);
    });
    // The edge drawn last is the one that closed the loop.
    const fix = edges[edges.length - 1];
    const { from, to } = graph.edges[fix];
    const message =
      `The loop through ${[...ids].map(quote).join(', ')} has no delay, so a value would depend on itself. ` +
      `Give the edge from ${quote(from)} to ${quote(to)} a delay of 1.`;
    return { severity: 'error', node: to, message, loop: { edges, fix } };
  });
}

function loopsThatReadAhead(_graph: Graph, topology: Topology): Problem[] {
  const reason =
    'a bidirectional cell needs its whole input first, but in a feedback loop that input depends on its own output. ' +
    'Move it out of the loop, or remove the wrapper.';
  return topology
    .groups()
    .flatMap((group) => (group.isLoop ? nodesOfType(group, 'cell') : []))
    .filter(({ wrappers }) => wrappers?.some(({ type }) => type === 'bidirectional'))
    .map(({ id }) => problemAt(id, reason));
}

function leakedTargets(graph: Graph, topology: Topology): Problem[] {
  const inputs = nodesOfType(graph, 'input');
  return nodesOfType(graph, 'output').flatMap((output) => {
    const undelayed = topology.upstream([output.id], (edge) => topology.isInstant(edge));
    return inputs.flatMap(({ id, columns }) => {
      const leaked = undelayed.has(id) ? columns.find((column) => output.columns.includes(column)) : undefined;
      if (leaked === undefined) return [];
      const text =
        `column ${quote(leaked)} is also the target of ${quote(output.id)} and reaches it without a delay, ` +
        'so the model can copy the answer. Delay it, or remove it from the input.';
      return [problemAt(id, text, 'warning')];
    });
  });
}
