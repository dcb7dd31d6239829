// One timestep as an ONNX model, with its state as inputs and outputs. docs/exports.md lists the names.
import { range } from '../../collections.ts';
import { quote, UnrollError } from '../../errors.ts';
import { derivedWeights, type WholeProject } from '../json.ts';
import { listingOf, type NamedState } from '../listing/listing.ts';
import type { NamedPort } from '../listing/ports.ts';
import { OnnxGraph } from './graph.ts';
import { encodeModel, FLOAT, type OnnxPort } from './protobuf.ts';

const DESCRIPTION =
  "One timestep, in the data's own units. Start every state_in_* at zeros, then feed it the state_out_* of the step " +
  'before. If there is a use_measured input, zeros run the model free, and ones feed back measured instead.';

export function onnxModel(project: WholeProject): Uint8Array {
  const listing = listingOf(project);
  const [{ states, lines }, backward] = listing.passes;
  if (backward) {
    throw new UnrollError(
      `An ONNX export takes one step at a time, but this model is bidirectional: state ${quote(backward.states[0].name)} ` +
        'runs from the end of the sequence. Export it as JavaScript or PyTorch, or remove the wrapper.',
    );
  }

  const graph = new OnnxGraph(listing.identifiers);
  const values = { ...project.weights, ...derivedWeights(project) };
  for (const { identifier, name, shape } of listing.weights) {
    graph.floats([values[name]].flat(2), shape, identifier);
  }
  for (const port of listing.inputs) graph.assign(port.identifier, () => encode(graph, port, 'input'));
  for (const port of listing.fedBack) {
    const isUsed = graph.node('Greater', [graph.columns('use_measured', port.positions), graph.floats([0])]);
    graph.feedback.set(port.identifier, { measured: encode(graph, port, 'measured'), isUsed });
  }
  // A learned initial state is added on the way in and taken off on the way out, so that zeros start any model.
  const offset = (type: string, source: string, { initial }: NamedState): string =>
    initial ? graph.node(type, [source, initial.identifier]) : source;
  for (const state of states) graph.assign(state.identifier, () => offset('Add', statePort('in', state).name, state));
  for (const { identifier, value } of [...listing.steady.lines, ...lines])
    graph.assign(identifier, () => graph.expression(value));
  for (const state of states) {
    graph.assign(statePort('out', state).name, () => offset('Sub', graph.expression(state.next), state));
  }
  const results = listing.outputs.map((port) => decode(graph, port));
  graph.assign('output', () => graph.node('Concat', results, { axis: 1 }));

  const measuring = listing.fedBack.length > 0 ? ['measured', 'use_measured'] : [];
  return encodeModel({
    description: DESCRIPTION,
    metadata: {
      inputs: JSON.stringify(listing.inputRow),
      outputs: JSON.stringify(listing.outputRow),
      measured: JSON.stringify(listing.measuredRow),
      warmup: String(project.training?.warmup ?? 0),
    },
    nodes: graph.nodes,
    tensors: graph.tensors,
    inputs: [
      { name: 'input', width: listing.inputRow.length },
      ...states.map((state) => statePort('in', state)),
      ...measuring.map((name) => ({ name, width: listing.measuredRow.length })),
    ],
    outputs: [{ name: 'output', width: listing.outputRow.length }, ...states.map((state) => statePort('out', state))],
  });
}

function statePort(side: 'in' | 'out', { identifier, width }: NamedState): OnnxPort {
  return { name: `state_${side}_${identifier}`, width };
}

function scaling(graph: OnnxGraph, { scales }: NamedPort, part: 'mean' | 'deviation'): string {
  return graph.floats(scales.map((scale) => scale[part]));
}

function encode(graph: OnnxGraph, port: NamedPort, source: string): string {
  const columns = graph.columns(source, port.positions);
  if (port.classes) {
    return graph.node('Cast', [graph.node('Equal', [columns, graph.floats(range(port.width))])], { to: FLOAT });
  }
  const centred = graph.node('Sub', [columns, scaling(graph, port, 'mean')]);
  return graph.node('Div', [centred, scaling(graph, port, 'deviation')]);
}

function decode(graph: OnnxGraph, port: NamedPort): string {
  if (port.classes) return graph.node('Softmax', [port.identifier], { axis: 1 });
  const stretched = graph.node('Mul', [port.identifier, scaling(graph, port, 'deviation')]);
  return graph.node('Add', [stretched, scaling(graph, port, 'mean')]);
}
