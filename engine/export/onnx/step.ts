// One timestep as an ONNX model, with its state as inputs and outputs.
import { quote, UnrollError } from '../../errors.ts';
import type { Listing, NamedState } from '../listing/listing.ts';
import type { OnnxGraph } from './graph.ts';
import type { OnnxBody, OnnxPort } from './protobuf.ts';
import { decodeOutputs, encodeInputs, measuredPorts } from './rows.ts';

/** `graph` holds the weights and what depends on them alone. */
export function stepGraph(graph: OnnxGraph, listing: Listing): OnnxBody {
  const [{ states, lines }, backward] = listing.passes;
  if (backward) {
    throw new UnrollError(
      `This ONNX export takes one step at a time, but this model is bidirectional: state ${quote(backward.states[0].name)} ` +
        'runs from the end of the sequence. Export it as ONNX for whole sequences (--sequence), or remove the wrapper.',
    );
  }
  encodeInputs(graph, listing, ['input', 'measured', 'use_measured']);
  // A learned initial state is added on the way in and taken off on the way out, so that zeros start any model.
  const offset = (type: string, source: string, { initial }: NamedState): string =>
    initial ? graph.node(type, [source, initial.identifier]) : source;
  for (const state of states) graph.assign(state.identifier, () => offset('Add', statePort('in', state).name, state));
  graph.lines(lines);
  for (const state of states) {
    graph.assign(statePort('out', state).name, () => offset('Sub', graph.expression(state.next), state));
  }
  decodeOutputs(graph, listing, 'output');
  return {
    name: 'step',
    axes: ['batch'],
    nodes: graph.nodes,
    tensors: graph.tensors,
    inputs: [
      { name: 'input', width: listing.inputRow.length },
      ...states.map((state) => statePort('in', state)),
      ...measuredPorts(listing),
    ],
    outputs: [{ name: 'output', width: listing.outputRow.length }, ...states.map((state) => statePort('out', state))],
  };
}

function statePort(side: 'in' | 'out', { identifier, width }: NamedState): OnnxPort {
  return { name: `state_${side}_${identifier}`, width };
}
