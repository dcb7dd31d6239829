import type { Builder } from '../program/builder.ts';
import type { Parameter, Signal, Value } from '../program/program.ts';

/** The one contract that every cell keeps, wrapped or not. A wrapper is a function from cell to cell. */
export interface Cell {
  outputWidth: number;
  states(inputWidth: number): StateSlot[];
  /** Writes one step into the program, with weights of its own. `state` is in the order of `states`. */
  step(scope: Scope, x: Value, state: Value[]): { output: Value; state: Value[] };
}

export interface StateSlot {
  name: string;
  shape: number[];
  /** The number of its entries. */
  width: number;
  reversed: boolean;
}

/** Where a node, or one copy of a cell inside it, declares things. It gives them their full names. */
export class Scope {
  readonly builder: Builder;
  readonly node: string;
  private readonly prefix: string;

  constructor(builder: Builder, node: string, prefix = `${node}.`) {
    this.builder = builder;
    this.node = node;
    this.prefix = prefix;
  }

  within(name: string): Scope {
    return new Scope(this.builder, this.node, `${this.fullName(name)}.`);
  }

  fullName(name: string): string {
    return this.prefix + name;
  }

  /** Declares a parameter and returns its full name. */
  learn(localName: string, shape: number[], initialiser: Parameter['initialiser'], fixed?: Parameter['fixed']): string {
    const name = this.fullName(localName);
    this.builder.declareParameter({ name, node: this.node, shape, initialiser, ...(fixed && { fixed }) });
    return name;
  }

  /** A new matrix times `operand`. */
  project(
    localName: string,
    operand: Value,
    width: number,
    initialiser: Parameter['initialiser'] = 'glorot-uniform',
  ): Value {
    const name = this.learn(localName, [width, this.builder.widthOf(operand)], initialiser);
    return this.builder.product({ name, transposed: false }, operand, width);
  }

  /** Lets the inspector show a value. */
  expose(localName: string, kind: Signal['kind'], value: Value, shape?: number[]): Value {
    this.builder.expose({ name: this.fullName(localName), node: this.node, kind, value, shape });
    return value;
  }

  dropout(value: Value, rate: number): Value {
    if (rate === 0) return value;
    const { builder, node } = this;
    return builder.multiply(value, builder.stream({ role: 'dropout', node, width: builder.widthOf(value), rate }));
  }
}
