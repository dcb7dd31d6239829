// Graph to program: lowers the nodes in order, then closes the loops by writing the delay lines.
import { Scope } from '../cells/cell.ts';
import { required } from '../collections.ts';
import { UnrollError } from '../errors.ts';
import { Builder } from '../program/builder.ts';
import type { Program, Value } from '../program/program.ts';
import { type Edge, type Graph, nodesOfType } from '../project/schema.ts';
import { analyse, isError } from './analyse.ts';
import { measuredAt, ruleFor } from './nodes.ts';
import { Topology } from './topology.ts';

/** Throws an UnrollError with the graph's first error, if it has one. */
export function compile(graph: Graph): Program {
  const analysis = analyse(graph);
  const error = analysis.problems.find(isError);
  if (error) throw new UnrollError(error.message);

  const topology = new Topology(graph);
  const b = new Builder();
  const emitted = new Map<string, Value>();
  const emittedBy = (id: string): Value => required(emitted.get(id), `the value of ${id}`);

  // What leaves an output or feedback node through a delay is the measured value wherever the forcing stream says so.
  const measuring = new Map<string, Value[]>();
  const enteringDelay = (id: string): Value => {
    const node = topology.node(id);
    if (node.type !== 'output' && node.type !== 'feedback') return emittedBy(id);
    const output = node.type === 'output' ? id : measuredAt(node, graph).id;
    const stream = (role: 'forcing' | 'measured'): Value =>
      b.stream({ role, node: output, width: b.widthOf(emittedBy(id)) });
    const streams = measuring.get(output) ?? [stream('forcing'), stream('measured')];
    measuring.set(output, streams);
    return b.apply('select', ...streams, emittedBy(id));
  };

  const lines = new Map<number, () => Value>();
  const delayed = new Map<Edge, Value>();
  for (const { id } of graph.nodes) {
    for (const [index, edge] of topology.edgesInto(id).entries()) {
      if (!edge.delay) continue;
      const width = required(analysis.nodes.get(edge.from)?.width, `the width of ${edge.from}`);
      const name = `${id}.wire${index + 1}.line`;
      const line = b.declareState({ name, node: id, width, depth: edge.delay, reversed: false });
      lines.set(line, () => enteringDelay(edge.from));
      delayed.set(edge, b.read(line, edge.delay));
    }
  }

  for (const node of topology.groups((edge) => topology.isInstant(edge)).flatMap((group) => group.nodes)) {
    const arriving = (valueOfNode: (id: string) => Value): Value[] =>
      topology.edgesInto(node.id).map((edge) => delayed.get(edge) ?? valueOfNode(edge.from));
    const value = ruleFor(node).lower(node, {
      graph,
      scope: new Scope(b, node.id),
      inputWidth: analysis.nodes.get(node.id)?.inputWidth ?? 0,
      inputs: () => arriving(emittedBy),
      remember: (line) => lines.set(line, () => b.concat(arriving(enteringDelay))),
    });
    emitted.set(node.id, value);
    b.expose({ name: node.id, node: node.id, kind: 'output', value });
  }

  for (const [line, contents] of lines) {
    b.write(line, contents());
    const { name, node, next } = b.program.states[line];
    b.program.signals.push({ name, node, kind: 'line', value: next });
  }
  b.program.outputs = nodesOfType(graph, 'output').map(({ id }) => ({ node: id, value: emittedBy(id) }));
  return b.program;
}
