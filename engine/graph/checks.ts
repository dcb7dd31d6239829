// Problems in how the nodes are wired, as opposed to problems within one node.

import { quote } from '../errors.ts';
import { type Graph, type NodeOf, nodesOfType, type Project } from '../project/schema.ts';
import { type Problem, problemAt } from './problem.ts';
import { reachOfDelays } from './reach.ts';
import type { Topology } from './topology.ts';

export function wiringProblems(graph: Graph & Pick<Project, 'training'>, topology: Topology): Problem[] {
  const checks = [
    looseEnds,
    instantLoops,
    loopsThatReadAhead,
    leakedTargets,
    targetsReadBackwards,
    delaysPastTheWindow,
  ];
  return checks.flatMap((check) => check(graph, topology));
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
    .filter(readsBothWays)
    .map(({ id }) => problemAt(id, reason));
}

function readsBothWays({ wrappers = [] }: NodeOf<'cell'>): boolean {
  return wrappers.some(({ type }) => type === 'bidirectional');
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

function targetsReadBackwards(graph: Graph, topology: Topology): Problem[] {
  return nodesOfType(graph, 'cell')
    .filter(readsBothWays)
    .flatMap(({ id }) => {
      const before = topology.upstream([id]);
      const read = nodesOfType(graph, 'input').flatMap((input) => (before.has(input.id) ? input.columns : []));
      const leaked = nodesOfType(graph, 'output')
        .flatMap((output) => (topology.upstream([output.id]).has(id) ? output.columns : []))
        .find((column) => read.includes(column));
      if (leaked === undefined) return [];
      const text =
        `its backward half reads later steps of ${quote(leaked)}, which is the target, so the model can copy the ` +
        'answer however long the delay. Remove the bidirectional wrapper, or take that column out of its input.';
      return [problemAt(id, text, 'warning')];
    });
}

function delaysPastTheWindow(graph: Graph & Pick<Project, 'training'>): Problem[] {
  const { window, carryState } = graph.training ?? {};
  const isSeenWhole = nodesOfType(graph, 'output').some(({ scored }) => scored === 'last');
  if (window === undefined || carryState || isSeenWhole) return [];
  const { steps, node } = reachOfDelays(graph);
  if (node === undefined || steps < window) return [];
  const text =
    `its delay looks ${steps} steps back, but a training window has only ${window}, so that tap never trains and ` +
    `then acts through a random weight. Set the window to ${2 * steps}, or shorten the delay.`;
  return [problemAt(node, text, 'warning')];
}
