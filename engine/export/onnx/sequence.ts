// A whole sequence as an ONNX model. Each pass over it is a Scan, the operator that repeats a graph along an axis.
import { handedOn, type Listing, type Pass } from '../listing/listing.ts';
import { OnnxGraph } from './graph.ts';
import type { OnnxBody, OnnxPort } from './protobuf.ts';
import { decodeOutputs, encodeInputs, measuredPorts } from './rows.ts';

const TIME_AXIS = 1;

/** A tensor `[batch, time, width]` of the main graph, and what one timestep of it is called inside a Scan. */
interface Sequence extends OnnxPort {
  inside: string;
}

/** `graph` holds the weights and what depends on them alone, which the body of a Scan can see. */
export function sequenceGraph(graph: OnnxGraph, listing: Listing): OnnxBody {
  const { identifiers, passes } = listing;
  const inputs = [{ name: 'input', width: listing.inputRow.length }, ...measuredPorts(listing)];
  const rows = inputs.map((port) => ({ ...port, inside: identifiers.claim(`${port.name} row`) }));
  const output = { name: 'output', width: listing.outputRow.length, inside: identifiers.claim('output row') };
  const earlier: Sequence[] = [];
  for (const pass of passes) {
    // A model without inputs has feedback or nothing at all to tell it the length of the sequence.
    const given = rows.filter(({ width }) => width > 0 || rows.length === 1);
    const takes = [...given, ...earlier.filter(({ inside }) => pass.takes.includes(inside))];
    const gives = pass === passes.at(-1) ? [output] : sequencesFrom(pass, listing);
    if (gives.length === 0) continue;
    const body = scanBody(pass, listing, takes, gives, rows);
    const initial = pass.states.map(({ initial, width }) =>
      graph.forEveryExample(initial?.identifier ?? graph.floats([0], []), width),
    );
    const direction = Number(pass.backwards);
    graph.nodes.push({
      type: 'Scan',
      inputs: [...initial, ...takes.map(({ name }) => name)],
      outputs: [
        ...pass.states.map(({ identifier }) => identifiers.claim(`${identifier} last`)),
        ...gives.map(({ name }) => name),
      ],
      attributes: {
        body,
        num_scan_inputs: takes.length,
        scan_input_axes: takes.map(() => TIME_AXIS),
        scan_input_directions: takes.map(() => direction),
        scan_output_axes: gives.map(() => TIME_AXIS),
        scan_output_directions: gives.map(() => direction),
      },
    });
    earlier.push(...gives);
  }
  const { nodes, tensors } = graph;
  return { name: 'sequence', axes: ['batch', 'time'], nodes, tensors, inputs, outputs: [output] };
}

function sequencesFrom(pass: Pass, { identifiers }: Listing): Sequence[] {
  return handedOn(pass).map(({ identifier, width }) => ({
    name: identifiers.claim(`${identifier} sequence`),
    width,
    inside: identifier,
  }));
}

function scanBody(pass: Pass, listing: Listing, takes: Sequence[], gives: Sequence[], rows: Sequence[]): OnnxBody {
  const graph = new OnnxGraph(listing.identifiers);
  const inputs = listing.inputs.filter(({ identifier }) => pass.takes.includes(identifier));
  encodeInputs(
    graph,
    { ...listing, inputs },
    rows.map(({ inside }) => inside),
  );
  graph.lines(pass.lines);
  if (pass === listing.passes.at(-1)) decodeOutputs(graph, listing, gives[0].inside);
  // Each output of a body needs a node of its own, even if it only repeats an input or another output.
  const result = (source: string, width: number): OnnxPort => ({ name: graph.node('Identity', [source]), width });
  const outputs = [
    ...pass.states.map(({ next, width }) => result(graph.expression(next), width)),
    ...gives.map(({ inside, width }) => result(inside, width)),
  ];
  return {
    name: listing.identifiers.claim('timestep'),
    axes: ['batch'],
    nodes: graph.nodes,
    tensors: graph.tensors,
    inputs: [
      ...pass.states.map(({ identifier, width }) => ({ name: identifier, width })),
      ...takes.map(({ inside, width }) => ({ name: inside, width })),
    ],
    outputs,
  };
}
