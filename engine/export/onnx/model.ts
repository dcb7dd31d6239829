// A model as an ONNX file, for one timestep or for a whole sequence. docs/exports.md lists the names.
import { derivedWeights, type WholeProject } from '../json.ts';
import { listingOf } from '../listing/listing.ts';
import { OnnxGraph } from './graph.ts';
import { encodeModel } from './protobuf.ts';
import { sequenceGraph } from './sequence.ts';
import { stepGraph } from './step.ts';

const STEP =
  "One timestep, in the data's own units. Start every state_in_* at zeros, then feed it the state_out_* of the step before.";
const SEQUENCE = "Whole sequences, [batch, time, column], in the data's own units. Each starts from the initial state.";
const FEEDBACK = 'If there is a use_measured input, zeros run the model free, and ones feed back measured instead.';

export function onnxModel(project: WholeProject, isSequence = false): Uint8Array {
  const listing = listingOf(project);
  const graph = new OnnxGraph(listing.identifiers);
  const values = { ...project.weights, ...derivedWeights(project) };
  for (const { identifier, name, shape } of listing.weights) {
    graph.floats([values[name]].flat(2), shape, identifier);
  }
  graph.lines(listing.steady.lines);
  return encodeModel({
    description: `${isSequence ? SEQUENCE : STEP} ${FEEDBACK}`,
    metadata: {
      inputs: JSON.stringify(listing.inputRow),
      outputs: JSON.stringify(listing.outputRow),
      measured: JSON.stringify(listing.measuredRow),
      warmup: String(project.training?.warmup ?? 0),
    },
    graph: (isSequence ? sequenceGraph : stepGraph)(graph, listing),
  });
}
