// Writes checked expressions into a program, once a node has given every length a number.
import { required } from '../collections.ts';
import type { Expression, FunctionName } from '../language/syntax.ts';
import type { Builder } from '../program/builder.ts';
import type { Value } from '../program/program.ts';
import { applyFunction, matrixTimes, rowMeans } from './functions.ts';
import type { Options } from './options.ts';

/** A number, a vector, or a matrix laid out row by row. */
export interface Term {
  shape: number[];
  /** Its entries, each repeated to fill `width`. That stretches a number, and gives a vector's entries a row each. */
  at(width: number): Value;
  /** The full name, if it is a weight. */
  weight?: string;
}

/** The lengths that `units` and `inputs` stand for, and the node's options. */
export interface Setting {
  units: number;
  inputs: number;
  options: Options;
}

const OPERATORS = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide' } as const;

export function entriesIn(shape: number[]): number {
  return shape.reduce((total, length) => total * length, 1);
}

export function entriesOf(term: Term): Value {
  return term.at(entriesIn(term.shape));
}

export class Lowering {
  readonly names = new Map<string, Term>();
  protected readonly b: Builder;
  protected readonly setting: Setting;

  constructor(builder: Builder, setting: Setting) {
    this.b = builder;
    this.setting = setting;
    const { units, inputs, options } = setting;
    // A cell's own use of one of these names replaces it before anything reads it.
    for (const [name, value] of [...Object.entries({ units, inputs, pi: Math.PI }), ...options]) {
      if (typeof value === 'number') this.names.set(name, this.constant(value));
    }
  }

  named(name: string): Term {
    return required(this.names.get(name), name);
  }

  term(value: Value, shape: number[]): Term {
    return { shape, at: (width) => this.b.spread(value, 'each', width) };
  }

  constant(value: number, shape: number[] = []): Term {
    return { shape, at: (width) => this.b.constant(value, width) };
  }

  weight(name: string, shape: number[]): Term {
    const { b } = this;
    const at = (width: number): Value =>
      b.spread(b.parameter(name, shape.length > 0 ? entriesIn(shape) : width), 'each', width);
    return { shape, at, weight: name };
  }

  lower(expression: Expression): Term {
    const { b } = this;
    switch (expression.kind) {
      case 'number':
        return this.constant(expression.value);
      case 'name':
        return this.named(expression.name);
      case 'negate':
        return this.entrywise([this.lower(expression.operand)], (v) => b.apply('negate', v));
      case 'binary': {
        const operands = [this.lower(expression.left), this.lower(expression.right)];
        return this.entrywise(operands, (p, q) => b.apply(OPERATORS[expression.operator], p, q));
      }
      case 'call': {
        const chosen = this.setting.options.get(expression.callee);
        const args = expression.args.map((arg) => this.lower(arg));
        return this.call(typeof chosen === 'string' ? chosen : expression.callee, args);
      }
      case 'product': {
        const { transposed } = expression;
        const [matrix, operand] = [this.named(expression.matrix), entriesOf(this.lower(expression.operand))];
        const rows = matrix.shape[transposed ? 1 : 0];
        const name = matrix.weight;
        return this.term(
          name
            ? b.product({ name, transposed }, operand, rows)
            : matrixTimes(b, entriesOf(matrix), operand, transposed),
          [rows],
        );
      }
    }
  }

  protected call(callee: string, args: Term[]): Term {
    const { b } = this;
    const name = callee as FunctionName;
    const [first, second] = args;
    const rows = first.shape.slice(0, -1);
    switch (name) {
      case 'min':
      case 'max':
        return this.entrywise(args, (p, q) => b.apply(name, p, q));
      case 'sum':
        return this.term(b.fold(entriesOf(first), 'each', entriesIn(rows)), rows);
      case 'mean':
        return this.term(rowMeans(b, entriesOf(first), entriesIn(rows)), rows);
      case 'dot':
        return this.term(b.fold(b.multiply(entriesOf(first), entriesOf(second)), 'each', 1), []);
      case 'outer': {
        const shape = args.map((arg) => arg.shape[0] ?? this.setting.units);
        const entries = entriesIn(shape);
        return this.term(b.multiply(first.at(entries), b.spread(entriesOf(second), 'whole', entries)), shape);
      }
      default:
        return this.entrywise(args, (v) => applyFunction(b, name, v));
    }
  }

  protected entrywise(operands: Term[], apply: (...values: Value[]) => Value): Term {
    const { shape } = operands.reduce((a, b) => (b.shape.length > a.shape.length ? b : a));
    return this.term(apply(...operands.map((operand) => operand.at(entriesIn(shape)))), shape);
  }
}
