import { sum } from '../collections.ts';
import { ELEMENTWISE, type ElementwiseName } from './elementwise.ts';
import {
  type MatrixUse,
  type Operation,
  type Parameter,
  type Pattern,
  type Program,
  type Signal,
  type State,
  type Stream,
  type Value,
  weightCount,
} from './program.ts';

/** Appends to a program. It folds constants and reuses repeated work, so callers can write the obvious thing. */
export class Builder {
  readonly program: Program;
  private readonly known = new Map<string, Value>();

  /** Starts empty, or from a copy of `base`. */
  constructor(base?: Program) {
    this.program = base
      ? structuredClone(base)
      : { operations: [], streams: [], states: [], parameters: [], signals: [], outputs: [] };
  }

  widthOf(value: Value): number {
    return this.program.operations[value].width;
  }

  stream(stream: Stream): Value {
    const index = this.program.streams.push(stream) - 1;
    return this.emit({ kind: 'stream', stream: index, width: stream.width, args: [] });
  }

  constant(value: number, width: number): Value {
    return this.emit({ kind: 'constant', value, width, args: [] });
  }

  /** A constant as wide as `model`. */
  like(model: Value, value: number): Value {
    return this.constant(value, this.widthOf(model));
  }

  declareParameter(parameter: Omit<Parameter, 'offset' | 'size'>): void {
    const size = parameter.shape.reduce((total, length) => total * length, 1);
    this.program.parameters.push({ ...parameter, offset: weightCount(this.program), size });
  }

  parameter(name: string, width: number): Value {
    return this.emit({ kind: 'parameter', name, width, args: [] });
  }

  /** A state can be read as soon as it is declared, and must be written before the program is used. */
  declareState(state: Omit<State, 'next'>): number {
    return this.program.states.push({ ...state, next: -1 }) - 1;
  }

  read(state: number, lag: number): Value {
    return this.emit({ kind: 'read', state, lag, width: this.program.states[state].width, args: [] });
  }

  write(state: number, value: Value): void {
    this.program.states[state].next = value;
  }

  product(matrix: MatrixUse, operand: Value, width: number): Value {
    if (this.constantIn(operand) === 0) return this.constant(0, width);
    return this.emit({ kind: 'product', matrices: [matrix], width, args: [operand] });
  }

  apply(name: ElementwiseName, ...args: Value[]): Value {
    const width = this.widthOf(args[0]);
    if (args.some((arg) => this.widthOf(arg) !== width)) throw new Error(`Internal error: ${name} of unequal widths.`);
    return this.simplify(name, args) ?? this.emit({ kind: 'elementwise', name, width, args });
  }

  add(a: Value, b: Value): Value {
    return this.apply('add', a, b);
  }

  subtract(a: Value, b: Value): Value {
    return this.apply('subtract', a, b);
  }

  multiply(a: Value, b: Value): Value {
    return this.apply('multiply', a, b);
  }

  concat(parts: Value[]): Value {
    const args = parts.filter((part) => this.widthOf(part) > 0);
    if (args.length === 1) return args[0];
    return this.emit({ kind: 'concat', width: sum(args.map((arg) => this.widthOf(arg))), args });
  }

  slice(value: Value, start: number, width: number): Value {
    if (width === this.widthOf(value)) return value;
    return this.emit({ kind: 'slice', start, width, args: [value] });
  }

  spread(value: Value, pattern: Pattern, width: number): Value {
    if (width === this.widthOf(value)) return value;
    const constant = this.constantIn(value);
    if (constant !== undefined) return this.constant(constant, width);
    return this.emit({ kind: 'spread', pattern: this.widthOf(value) === 1 ? 'each' : pattern, width, args: [value] });
  }

  fold(value: Value, pattern: Pattern, width: number, by: 'sum' | 'max' = 'sum'): Value {
    if (width === this.widthOf(value)) return value;
    return this.emit({ kind: 'fold', pattern: width === 1 ? 'each' : pattern, by, width, args: [value] });
  }

  /** Lets the inspector show a value. */
  expose({ shape, ...signal }: Omit<Signal, 'spikes'>): void {
    const operation = this.program.operations[signal.value];
    const spikes = operation.kind === 'elementwise' && (operation.name === 'spike' || operation.name === 'step');
    this.program.signals.push({ ...signal, ...(shape && shape.length !== 1 && { shape }), ...(spikes && { spikes }) });
  }

  /** Adds an operation as it is, unless the program has it already. */
  emit(operation: Operation): Value {
    const key = JSON.stringify(operation);
    const value = this.known.get(key) ?? this.program.operations.push(operation) - 1;
    this.known.set(key, value);
    return value;
  }

  private simplify(name: ElementwiseName, args: Value[]): Value | undefined {
    const constants = args.map((arg) => this.constantIn(arg));
    if (constants.every((constant) => constant !== undefined)) {
      const folded = ELEMENTWISE[name].evaluate(...constants);
      if (Number.isFinite(Math.fround(folded))) return this.like(args[0], folded);
    }
    const [first, second] = constants;
    if (name === 'identity') return args[0];
    if (name === 'select' && first !== undefined) return args[first > 0 ? 1 : 2];
    if ((name === 'add' || name === 'subtract') && second === 0) return args[0];
    if (name === 'add' && first === 0) return args[1];
    if (name === 'multiply' && (first === 0 || second === 1)) return args[0];
    if (name === 'multiply' && (second === 0 || first === 1)) return args[1];
    return undefined;
  }

  private constantIn(value: Value): number | undefined {
    const operation = this.program.operations[value];
    return operation.kind === 'constant' ? operation.value : undefined;
  }
}
