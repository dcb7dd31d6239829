// Builds ONNX nodes from a listing's expressions.
import { required } from '../../collections.ts';
import type { Expression, Operator, Repetition } from '../listing/expression.ts';
import type { Identifiers } from '../listing/identifiers.ts';
import type { Line } from '../listing/listing.ts';
import { FLOAT, type OnnxNode, type OnnxTensor } from './protobuf.ts';

const OPERATORS: Record<Exclude<Operator, 'select' | 'step' | 'spike'>, string> = {
  add: 'Add',
  subtract: 'Sub',
  multiply: 'Mul',
  divide: 'Div',
  negate: 'Neg',
  min: 'Min',
  max: 'Max',
  abs: 'Abs',
  relu: 'Relu',
  sigmoid: 'Sigmoid',
  tanh: 'Tanh',
  softplus: 'Softplus',
  exp: 'Exp',
  log: 'Log',
  sqrt: 'Sqrt',
  sin: 'Sin',
  cos: 'Cos',
};

/** Methods take and give the names of tensors. */
export class OnnxGraph {
  readonly nodes: OnnxNode[] = [];
  readonly tensors: OnnxTensor[] = [];
  /** For each output that is fed back: its measured value, and where to use it. */
  readonly feedback = new Map<string, { measured: string; isUsed: string }>();
  private readonly identifiers: Identifiers;

  constructor(identifiers: Identifiers) {
    this.identifiers = identifiers;
  }

  node(type: string, inputs: string[], attributes: OnnxNode['attributes'] = {}): string {
    const output = this.identifiers.claim(type);
    this.nodes.push({ type, inputs, outputs: [output], attributes });
    return output;
  }

  /** Gives a tensor its lasting name. One that has only just been made for this is simply renamed. */
  assign(name: string, compute: () => string): void {
    const known = this.nodes.length;
    const source = compute();
    const last = this.nodes.at(-1);
    if (this.nodes.length > known && last?.outputs[0] === source) last.outputs = [name];
    else this.nodes.push({ type: 'Identity', inputs: [source], outputs: [name], attributes: {} });
  }

  floats(values: number[], shape = [values.length], name = this.identifiers.claim('constant')): string {
    this.tensors.push({ name, shape, values: Float32Array.from(values) });
    return name;
  }

  integers(values: number[]): string {
    const name = this.identifiers.claim('indices');
    this.tensors.push({ name, shape: [values.length], values: BigInt64Array.from(values, BigInt) });
    return name;
  }

  columns(source: string, positions: number[]): string {
    return this.node('Gather', [source, this.integers(positions)], { axis: 1 });
  }

  forEveryExample(source: string, width: number): string {
    const batch = this.node('Shape', ['input'], { end: 1 });
    return this.node('Expand', [source, this.node('Concat', [batch, this.integers([width])], { axis: 0 })]);
  }

  lines(lines: Line[]): void {
    for (const { identifier, value } of lines) this.assign(identifier, () => this.expression(value));
  }

  expression(expression: Expression): string {
    const { width } = expression;
    const args = expression.args.map((arg) => this.expression(arg));
    switch (expression.kind) {
      case 'number':
        return this.floats([expression.value], []);
      case 'weight': {
        const { identifier, shape } = expression.weight;
        return shape.length === 2 ? this.reshape(identifier, [width]) : identifier;
      }
      case 'variable':
        return expression.identifier;
      case 'apply':
        return this.apply(expression.operator, args);
      case 'repeat':
      case 'fold':
        return this.repetition(expression, args[0]);
      case 'product':
        return this.node('Gemm', [args[0], expression.weight.identifier], { transB: expression.transposed ? 0 : 1 });
      case 'concat':
        return this.node('Concat', args, { axis: 1 });
      case 'slice': {
        const [start, end, axis] = [expression.start, expression.start + width, 1].map((at) => this.integers([at]));
        return this.node('Slice', [args[0], start, end, axis]);
      }
      case 'spread':
        return this.forEveryExample(args[0], width);
      case 'feedback': {
        const { measured, isUsed } = required(this.feedback.get(expression.output), 'a measured value');
        return this.node('Where', [isUsed, measured, args[0]]);
      }
      case 'dropout':
        return args[0];
    }
  }

  private apply(operator: Operator, args: string[]): string {
    if (operator !== 'select' && operator !== 'step' && operator !== 'spike')
      return this.node(OPERATORS[operator], args);
    const isPositive = this.node('Greater', [args[0], this.floats([0], [])]);
    return operator === 'select'
      ? this.node('Where', [isPositive, args[1], args[2]])
      : this.node('Cast', [isPositive], { to: FLOAT });
  }

  /** Both go through three axes: the example, and the entries and their copies in the order of the pattern. */
  private repetition(expression: Expression & Repetition, source: string): string {
    const { pattern, length, copies, isBatched, args } = expression;
    const grid = (count: number): number[] => (pattern === 'each' ? [length, count] : [count, length]);
    // A weight that is one number stands for the whole width.
    const full = isBatched ? source : this.node('Expand', [source, this.integers([args[0].width])]);
    if (expression.kind === 'repeat') {
      const repeated = this.node('Expand', [this.reshape(full, [-1, ...grid(1)]), this.integers(grid(copies))]);
      return this.reshape(repeated, [-1, length * copies]);
    }
    const [terms, axes] = [this.reshape(full, [-1, ...grid(copies)]), [pattern === 'each' ? 2 : 1]];
    if (expression.by === 'max') return this.node('ReduceMax', [terms], { axes, keepdims: 0 });
    return this.node('ReduceSum', [terms, this.integers(axes)], { keepdims: 0 });
  }

  private reshape(source: string, shape: number[]): string {
    return this.node('Reshape', [source, this.integers(shape)]);
  }
}
