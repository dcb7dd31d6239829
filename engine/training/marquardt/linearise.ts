// Forward differentiation of one timestep. Each unit of each value gets a row, which holds its derivative with respect
// to every learning weight. By the chain rule a row is a weighted sum of earlier rows, so one step is a list of sums.
import { range, required } from '../../collections.ts';
import { Builder } from '../../program/builder.ts';
import { ELEMENTWISE } from '../../program/elementwise.ts';
import {
  dependenciesOf,
  type MatrixUse,
  type Operation,
  type Parameter,
  type Program,
  type Value,
} from '../../program/program.ts';

/** A position among the weights, or among the numbers that `factors` gives at this step. Absent, it means 1. */
export type Factor = { of: 'weights' | 'step'; at: number } | undefined;

export interface Sum {
  terms: { row: number; factor: Factor }[];
  /** What weights add by acting on this unit themselves: `count` factors in a run, from `column` on. */
  direct: { column: number; count: number; factor: Factor }[];
}

export interface Linearisation {
  /** The same program, which also computes `factors`. */
  program: Program;
  factors: Value;
  /** The position among the weights of each column. */
  columns: number[];
  rows: number;
  /** The first so many rows belong to states, and start at zero. */
  stateRows: number;
  /** In order. The last ones move the states on. */
  assignments: { row: number; sum: Sum }[];
  /** The row of each output unit. */
  outputs: number[];
}

const ZERO: Sum = { terms: [], direct: [] };

function plain(row: number): Sum {
  return { terms: [{ row, factor: undefined }], direct: [] };
}

function total(sums: Sum[]): Sum {
  return { terms: sums.flatMap(({ terms }) => terms), direct: sums.flatMap(({ direct }) => direct) };
}

export function linearise(program: Program, learning: Parameter[]): Linearisation {
  return new Lineariser(program, learning).finish();
}

class Lineariser {
  private readonly program: Program;
  private readonly learning: Parameter[];
  private readonly b: Builder;
  private readonly columns: number[];
  /** The values that some learning weight can change. */
  private readonly affected = new Set<Value>();
  private readonly factorStarts = new Map<Value, number>();
  private factorCount = 0;
  private readonly stateStarts = new Map<number, number>();
  private readonly sums: Sum[][] = [];
  private readonly stored = new Map<Sum, number>();
  private readonly assignments: Linearisation['assignments'] = [];
  private rows = 0;

  constructor(program: Program, learning: Parameter[]) {
    this.program = program;
    this.learning = learning;
    this.b = new Builder(program);
    this.columns = learning.flatMap(({ offset, size }) => range(size).map((index) => offset + index));
  }

  finish(): Linearisation {
    const { program, b, stateStarts, assignments } = this;
    this.findAffected();
    for (const [index, { next, width, depth, reversed }] of program.states.entries()) {
      if (reversed) throw new Error('Internal error: a reversed state cannot be differentiated forwards.');
      if (!this.affected.has(next)) continue;
      stateStarts.set(index, this.rows);
      this.rows += width * depth;
    }
    const stateRows = this.rows;
    for (const [value, operation] of program.operations.entries()) {
      this.sums.push(this.affected.has(value) ? this.derive(value, operation) : range(operation.width).map(() => ZERO));
    }

    // What is read after the states have begun to move must not lie in their rows.
    const keep = (sum: Sum): number => (this.rowOf(sum) < stateRows ? this.assign(sum) : this.rowOf(sum));
    const outputs = program.outputs.flatMap(({ value }) => this.sums[value].map(keep));
    const moves = [...stateStarts].flatMap(([index, start]) => {
      const { next, width, depth } = program.states[index];
      const sources = [...this.sums[next].map(keep), ...range(width * (depth - 1)).map((older) => start + older)];
      return sources.map((source, place) => ({ row: start + place, sum: plain(source) })).reverse();
    });
    assignments.push(...moves);
    const factors = b.concat([...this.factorStarts.keys(), b.constant(0, 1)]);
    return { program: b.program, factors, columns: this.columns, rows: this.rows, stateRows, assignments, outputs };
  }

  private findAffected(): void {
    const { program, affected } = this;
    const usesLearning = (operation: Operation): boolean =>
      (operation.kind === 'parameter' && this.columnOf(operation.name) >= 0) ||
      (operation.kind === 'product' && operation.matrices.some(({ name }) => this.columnOf(name) >= 0));
    for (let before = -1; before < affected.size; ) {
      before = affected.size;
      for (const [value, operation] of program.operations.entries()) {
        if (usesLearning(operation) || dependenciesOf(program, value).some((need) => affected.has(need))) {
          affected.add(value);
        }
      }
    }
  }

  private derive(value: Value, operation: Operation): Sum[] {
    const { width, args } = operation;
    const units = range(width);
    switch (operation.kind) {
      case 'parameter': {
        const first = this.columnOf(operation.name);
        const isScalar = this.parameter(operation.name).size === 1;
        const direct = (unit: number) => [{ column: first + (isScalar ? 0 : unit), count: 1, factor: undefined }];
        return units.map((unit) => ({ terms: [], direct: direct(unit) }));
      }
      case 'read': {
        const start = required(this.stateStarts.get(operation.state), 'a state') + (operation.lag - 1) * width;
        return units.map((unit) => plain(start + unit));
      }
      case 'concat':
        return args.flatMap((arg) => this.sums[arg]);
      case 'slice':
        return this.sums[args[0]].slice(operation.start, operation.start + width);
      case 'product':
        return units.map((unit) =>
          total(operation.matrices.map((matrix, index) => this.product(matrix, args[index], unit, width))),
        );
      case 'elementwise': {
        // The gradient of a result of 1 is the slope with respect to each argument.
        const one = this.b.constant(1, width);
        const slopes = ELEMENTWISE[operation.name].gradient(this.b, one, value, ...args);
        const through = (arg: Value, slope: Value | undefined, unit: number): Sum => {
          const sum = this.sums[arg][unit];
          if (slope === undefined || sum === ZERO) return ZERO;
          if (slope === one) return this.stored.has(sum) ? plain(this.rowOf(sum)) : sum;
          return { terms: [{ row: this.rowOf(sum), factor: this.stepFactor(slope, unit) }], direct: [] };
        };
        return units.map((unit) => total(args.map((arg, index) => through(arg, slopes[index], unit))));
      }
      default:
        throw new Error(`Internal error: ${operation.kind} cannot be differentiated forwards.`);
    }
  }

  private product({ name, transposed }: MatrixUse, operand: Value, unit: number, width: number): Sum {
    const parts = this.sums[operand];
    const entry = (index: number): number => (transposed ? index * width + unit : unit * parts.length + index);
    const { offset } = this.parameter(name);
    const terms = parts.flatMap((part, index): Sum['terms'] =>
      part === ZERO ? [] : [{ row: this.rowOf(part), factor: { of: 'weights', at: offset + entry(index) } }],
    );
    const first = this.columnOf(name);
    if (first < 0) return { terms, direct: [] };
    const run = (index: number, count: number): Sum['direct'][0] => ({
      column: first + entry(index),
      count,
      factor: this.stepFactor(operand, index),
    });
    return { terms, direct: transposed ? parts.map((_, index) => run(index, 1)) : [run(0, parts.length)] };
  }

  private parameter(name: string): Parameter {
    return required(
      this.program.parameters.find((parameter) => parameter.name === name),
      name,
    );
  }

  /** Negative for a parameter that does not learn. */
  private columnOf(name: string): number {
    const learns = this.learning.some((parameter) => parameter.name === name);
    return learns ? this.columns.indexOf(this.parameter(name).offset) : -1;
  }

  private stepFactor(value: Value, unit: number): Factor {
    const start = this.factorStarts.get(value) ?? this.factorCount;
    if (start === this.factorCount) this.factorCount += this.b.widthOf(value);
    this.factorStarts.set(value, start);
    return { of: 'step', at: start + unit };
  }

  /** A sum is only worked out, into a row of its own, once something has to multiply it. */
  private rowOf(sum: Sum): number {
    const { terms, direct } = sum;
    if (terms.length === 1 && direct.length === 0 && !terms[0].factor) return terms[0].row;
    const row = this.stored.get(sum) ?? this.assign(sum);
    this.stored.set(sum, row);
    return row;
  }

  private assign(sum: Sum): number {
    this.assignments.push({ row: this.rows, sum });
    return this.rows++;
  }
}
