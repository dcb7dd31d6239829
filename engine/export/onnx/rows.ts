// The ONNX nodes between the data's rows and the model's vectors, for one timestep.
import { range } from '../../collections.ts';
import type { Listing } from '../listing/listing.ts';
import type { NamedPort } from '../listing/ports.ts';
import type { OnnxGraph } from './graph.ts';
import { FLOAT, type OnnxPort } from './protobuf.ts';

/** Only a model that feeds an output back has these inputs. */
export function measuredPorts({ fedBack, measuredRow }: Listing): OnnxPort[] {
  return fedBack.length > 0 ? ['measured', 'use_measured'].map((name) => ({ name, width: measuredRow.length })) : [];
}

export function encodeInputs(graph: OnnxGraph, listing: Listing, [input, measured, useMeasured]: string[]): void {
  for (const port of listing.inputs) graph.assign(port.identifier, () => encode(graph, port, input));
  for (const port of listing.fedBack) {
    const isUsed = graph.node('Greater', [graph.columns(useMeasured, port.positions), graph.floats([0])]);
    graph.feedback.set(port.identifier, { measured: encode(graph, port, measured), isUsed });
  }
}

export function decodeOutputs(graph: OnnxGraph, { outputs }: Listing, name: string): void {
  const results = outputs.map((port) => decode(graph, port));
  graph.assign(name, () => graph.node('Concat', results, { axis: 1 }));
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
