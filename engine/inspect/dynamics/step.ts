// One free-running step as a function, (state, input) → (next state, outputs), and its slopes. It works in float64.
//
// The slopes are carried forwards through the operations. Each number gets a row, which says how it moves with every
// number of the state. By the chain rule, that row is a weighted sum of the rows of what the number was computed from.
import { range, required } from '../../collections.ts';
import type { Port } from '../../model/ports.ts';
import { Builder } from '../../program/builder.ts';
import { ELEMENTWISE } from '../../program/elementwise.ts';
import { evaluate, type Matrix, type Vector, weightAt } from '../../program/evaluate.ts';
import { type Operation, type Program, shortIndex, type Value } from '../../program/program.ts';
import { addScaled } from '../../vectors.ts';
import { type Point, type System, stateOffset, stateSize } from './system.ts';

/** Undefined where every slope is zero, which spares most of the work. */
type Row = Float64Array | undefined;

/** Each row has a slope for every number of the state, and a last one for the chosen input. */
export interface Slopes {
  next: Float64Array[];
  outputs: Float64Array[];
}

/** The state comes in through streams of its own: number `STATE - n` begins at its place n. */
const STATE = -1;

export class Step {
  readonly size: number;
  private readonly program: Program;
  private readonly weights: Map<string, Matrix>;
  private readonly inputOffsets = new Map<string, number>();
  /** The program's own, with each read of a state turned into a stream. */
  private readonly operations: Operation[];
  /** Those, followed by the ones that work out `factors`. */
  private readonly withFactors: Operation[];
  /** For an elementwise operation, its slope with respect to each argument. */
  private readonly factors: (Value | undefined)[][];

  constructor({ program, weights }: System, inputs: Port[]) {
    this.program = program;
    this.size = stateSize(program);
    this.weights = new Map(
      program.parameters.map(({ name, shape, offset, size }) => [
        name,
        { shape, values: weights.subarray(offset, offset + size) },
      ]),
    );
    let offset = 0;
    for (const { node, width } of inputs) {
      this.inputOffsets.set(node, offset);
      offset += width;
    }
    this.operations = program.operations.map((operation) =>
      operation.kind === 'read'
        ? { kind: 'stream', stream: STATE - this.readFrom(operation), width: operation.width, args: [] }
        : operation,
    );
    const b = new Builder({ ...program, operations: this.operations });
    // Training pretends that a spike has a slope. Here it has its true one, which is zero.
    this.factors = this.operations.map((operation, value) =>
      operation.kind === 'elementwise' && operation.name !== 'spike'
        ? ELEMENTWISE[operation.name].gradient(b, b.like(value, 1), value, ...operation.args)
        : [],
    );
    this.withFactors = b.program.operations;
  }

  take(point: Point): { next: Float64Array; outputs: Float64Array } {
    const values = this.evaluate(this.operations, point);
    const { next, outputs } = this.results(
      (value) => [...values[value]],
      (at) => point.state[at],
    );
    return { next: Float64Array.from(next), outputs: Float64Array.from(outputs) };
  }

  /** `nudged` is a place in the point's input. */
  slopes(point: Point, nudged = -1): Slopes {
    const values = this.evaluate(this.withFactors, point);
    const rows: Row[][] = [];
    for (const [value, operation] of this.operations.entries()) {
      rows.push(this.rowsOf(value, operation, rows, values, nudged));
    }
    const { next, outputs } = this.results<Row>(
      (value) => rows[value],
      (at) => this.unitRow(at),
    );
    const own = (row: Row): Float64Array => row?.slice() ?? new Float64Array(this.size + 1);
    return { next: next.map(own), outputs: outputs.map(own) };
  }

  /** What is written goes to the front of each state, and what a delay line held moves one place back. */
  private results<Item>(
    ofValue: (value: Value) => Item[],
    ofState: (at: number) => Item,
  ): Record<keyof Slopes, Item[]> {
    const { program } = this;
    return {
      next: program.states.flatMap(({ next, width, depth }, index) => {
        const offset = stateOffset(program, index);
        return [...ofValue(next), ...range(width * (depth - 1)).map((at) => ofState(offset + at))];
      }),
      outputs: program.outputs.flatMap(({ value }) => ofValue(value)),
    };
  }

  private rowsOf(value: Value, operation: Operation, rows: Row[][], values: Float64Array[], nudged: number): Row[] {
    const { width } = operation;
    const args = operation.args.map((arg) => rows[arg]);
    const result = new Array<Row>(width).fill(undefined);
    const add = (unit: number, factor: number, row: Row): void => {
      if (row && factor !== 0) result[unit] = addScaled(result[unit] ?? new Float64Array(row.length), factor, row);
    };
    switch (operation.kind) {
      case 'stream': {
        if (operation.stream <= STATE) return range(width).map((unit) => this.unitRow(STATE - operation.stream + unit));
        const { role, node } = this.program.streams[operation.stream];
        const unit = role === 'input' ? nudged - required(this.inputOffsets.get(node), node) : -1;
        if (unit >= 0 && unit < width) result[unit] = this.unitRow(this.size);
        return result;
      }
      case 'concat':
        return args.flat();
      case 'slice':
        return args[0].slice(operation.start, operation.start + width);
      case 'spread':
        return range(width).map((unit) => args[0][shortIndex(operation.pattern, unit, args[0].length, width)]);
      case 'fold':
        if (operation.by === 'max') return result;
        for (const [at, row] of args[0].entries())
          add(shortIndex(operation.pattern, at, width, args[0].length), 1, row);
        return result;
      case 'product':
        for (const [index, { name, transposed }] of operation.matrices.entries()) {
          const matrix = required(this.weights.get(name), name);
          for (const [at, row] of args[index].entries()) {
            for (let unit = 0; row && unit < width; unit++) add(unit, weightAt(matrix, transposed, unit, at), row);
          }
        }
        return result;
      case 'elementwise':
        for (const [index, factor] of this.factors[value].entries()) {
          if (factor === undefined) continue;
          for (let unit = 0; unit < width; unit++) add(unit, values[factor][unit], args[index][unit]);
        }
        // An input that reads a target ignores the data, so a nudge to it is added to the prediction that it takes.
        if (operation.name === 'select' && this.isGiven(operation.args[0])) {
          for (const [unit, row] of args[1].entries()) add(unit, 1, row);
        }
        return result;
      default:
        return result;
    }
  }

  private isGiven(value: Value): boolean {
    const operation = this.program.operations[value];
    if (operation.kind === 'slice') return this.isGiven(operation.args[0]);
    return operation.kind === 'stream' && this.program.streams[operation.stream].role === 'given';
  }

  private evaluate(operations: Operation[], { state, input }: Point): Float64Array[] {
    const stream = (index: number, earlier: Float64Array[]): Vector => {
      const { width } = operations[earlier.length];
      if (index <= STATE) return state.subarray(STATE - index, STATE - index + width);
      const { role, node } = this.program.streams[index];
      // Nothing is dropped out, nothing measured is fed back, and the sequence neither starts nor ends.
      if (role !== 'input') return new Float64Array(width).fill(Number(role === 'dropout'));
      const offset = required(this.inputOffsets.get(node), node);
      return input.subarray(offset, offset + width);
    };
    return evaluate(operations, { weight: (name) => required(this.weights.get(name), name), stream });
  }

  private readFrom({ state, lag, width }: Operation & { kind: 'read' }): number {
    return stateOffset(this.program, state) + (lag - 1) * width;
  }

  private unitRow(at: number): Float64Array {
    const row = new Float64Array(this.size + 1);
    row[at] = 1;
    return row;
  }
}
