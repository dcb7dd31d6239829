// The few messages of onnx.proto that a model needs, with their field numbers.
import { PbfWriter } from 'pbf';

/** Old enough for any runtime since 2022. */
const IR_VERSION = 8;
const OPSET = 17;

export const FLOAT = 1;
const INT64 = 7;
const INTEGER_ATTRIBUTE = 2;
const GRAPH_ATTRIBUTE = 5;
const INTEGERS_ATTRIBUTE = 7;

export interface OnnxNode {
  type: string;
  inputs: string[];
  outputs: string[];
  attributes: Record<string, number | number[] | OnnxBody>;
}

export interface OnnxTensor {
  name: string;
  shape: number[];
  values: Float32Array | BigInt64Array;
}

/** A float32 input or output with the axes of its graph, and then one of this width. */
export interface OnnxPort {
  name: string;
  width: number;
}

/** The main graph, or one that a node runs. */
export interface OnnxBody {
  name: string;
  /** The names of the axes that may have any length. */
  axes: string[];
  nodes: OnnxNode[];
  tensors: OnnxTensor[];
  inputs: OnnxPort[];
  outputs: OnnxPort[];
}

export interface OnnxModel {
  description: string;
  metadata: Record<string, string>;
  graph: OnnxBody;
}

export function encodeModel(model: OnnxModel): Uint8Array {
  const pbf = new PbfWriter();
  pbf.writeVarintField(1, IR_VERSION);
  pbf.writeStringField(2, 'Unroll');
  pbf.writeStringField(6, model.description);
  pbf.writeMessage(7, writeGraph, model.graph);
  nested(pbf, 8, () => pbf.writeVarintField(2, OPSET));
  for (const [key, value] of Object.entries(model.metadata)) {
    nested(pbf, 14, () => {
      pbf.writeStringField(1, key);
      pbf.writeStringField(2, value);
    });
  }
  return pbf.finish();
}

function nested(pbf: PbfWriter, field: number, write: () => void): void {
  pbf.writeMessage(field, write, undefined);
}

function writeGraph({ name, axes, nodes, tensors, inputs, outputs }: OnnxBody, pbf: PbfWriter): void {
  for (const node of nodes) pbf.writeMessage(1, writeNode, node);
  pbf.writeStringField(2, name);
  for (const tensor of tensors) pbf.writeMessage(5, writeTensor, tensor);
  for (const port of inputs) pbf.writeMessage(11, writePort, { ...port, axes });
  for (const port of outputs) pbf.writeMessage(12, writePort, { ...port, axes });
}

function writeNode({ type, inputs, outputs, attributes }: OnnxNode, pbf: PbfWriter): void {
  for (const input of inputs) pbf.writeStringField(1, input);
  for (const output of outputs) pbf.writeStringField(2, output);
  pbf.writeStringField(3, outputs[0]);
  pbf.writeStringField(4, type);
  for (const [name, value] of Object.entries(attributes)) {
    nested(pbf, 5, () => {
      pbf.writeStringField(1, name);
      if (typeof value === 'number') {
        pbf.writeVarintField(3, value);
        pbf.writeVarintField(20, INTEGER_ATTRIBUTE);
      } else if (Array.isArray(value)) {
        for (const each of value) pbf.writeVarintField(8, each);
        pbf.writeVarintField(20, INTEGERS_ATTRIBUTE);
      } else {
        pbf.writeMessage(6, writeGraph, value);
        pbf.writeVarintField(20, GRAPH_ATTRIBUTE);
      }
    });
  }
}

function writeTensor({ name, shape, values }: OnnxTensor, pbf: PbfWriter): void {
  for (const length of shape) pbf.writeVarintField(1, length);
  pbf.writeVarintField(2, values instanceof Float32Array ? FLOAT : INT64);
  pbf.writeStringField(8, name);
  pbf.writeBytesField(9, new Uint8Array(values.buffer));
}

function writePort({ name, width, axes }: OnnxPort & Pick<OnnxBody, 'axes'>, pbf: PbfWriter): void {
  const writeShape = (): void => {
    for (const axis of axes) nested(pbf, 1, () => pbf.writeStringField(2, axis));
    nested(pbf, 1, () => pbf.writeVarintField(1, width));
  };
  const writeTensorType = (): void => {
    pbf.writeVarintField(1, FLOAT);
    nested(pbf, 2, writeShape);
  };
  pbf.writeStringField(1, name);
  nested(pbf, 2, () => nested(pbf, 1, writeTensorType));
}
