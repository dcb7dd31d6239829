// One step of one cell node with every term of its equations kept, so that a student can check it by hand.
// Each term becomes one more named line of the cell, which the real compiler and wrappers then treat like any other.
import { Scope, type StateSlot } from '../cells/cell.ts';
import { cellFromEquations } from '../cells/from-equations.ts';
import { wrap } from '../cells/wrappers.ts';
import { required } from '../collections.ts';
import type { Assignment, CellDefinition, Width } from '../language/definition.ts';
import { childrenOf, type Expression } from '../language/syntax.ts';
import { Builder } from '../program/builder.ts';
import { ELEMENTWISE } from '../program/elementwise.ts';
import type { Operation, Program } from '../program/program.ts';
import type { NodeOf } from '../project/schema.ts';
import { silence, type Unit } from './silence.ts';

export interface Matrix {
  shape: number[];
  /** Row by row. */
  values: Float32Array;
}

export type Vector = ArrayLike<number>;

/** The numbers inside one copy of the cell. */
export interface Worked {
  /** A name as it is typed: `x`, `h` for the state before the step, `f`, `h'`. */
  named(name: string): Vector;
  /** A name, a matrix product or a product's operand, taken from the definition's own lines. */
  term(expression: Expression): Vector;
}

export class WorkedCell {
  readonly slots: StateSlot[];
  /** What the names inside each copy of the cell begin with, such as `rnn.layer1.`. */
  readonly copies: string[];
  private readonly program: Program;
  private readonly aliases = new Map<Expression | string, string>();

  constructor(definition: CellDefinition, node: NodeOf<'cell'>, inputWidth: number, silenced: Unit[] = []) {
    const assignments = [...definition.assignments, ...this.extraLines(definition)];
    const cell = wrap(cellFromEquations({ ...definition, assignments }, node), node.wrappers ?? []);
    const builder = new Builder();
    const scope = new Scope(builder, node.id);
    const given = (width: number): number => builder.stream({ role: 'input', node: node.id, width });
    this.slots = cell.states(inputWidth);
    const { output, state } = cell.step(
      scope,
      given(inputWidth),
      this.slots.map(({ width }) => given(width)),
    );
    for (const [index, value] of state.entries()) scope.expose(this.slots[index].name, 'state', value);
    builder.program.signals.push({ name: node.id, node: node.id, kind: 'output', value: output });
    this.program = silence(builder.program, silenced);
    const input = required(this.aliases.get('x'), 'the input');
    this.copies = this.program.signals.flatMap(({ name }) =>
      name.endsWith(`.${input}`) ? name.slice(0, -input.length) : [],
    );
  }

  /** `before` is in the order of `slots`. */
  step(copy: string, x: Vector, before: Vector[], weights: Map<string, Matrix>): Worked {
    const values: Vector[] = [];
    for (const operation of this.program.operations) {
      const args = operation.args.map((arg) => values[arg]);
      values.push(operation.kind === 'stream' ? [x, ...before][operation.stream] : evaluate(operation, args, weights));
    }
    const signals = new Map(this.program.signals.map(({ name, value }) => [name, values[value]]));
    const find = (key: Expression | string): Vector => required(signals.get(copy + this.aliases.get(key)), 'a term');
    return { named: find, term: find };
  }

  private extraLines({ states, assignments, parameters }: CellDefinition): Assignment[] {
    const lines: Assignment[] = [];
    const add = (key: Expression | string, width: Width): void => {
      const name = `#${lines.length}`;
      const span = { line: 0, column: 0, length: 0 };
      this.aliases.set(key, name);
      lines.push({
        name,
        width,
        line: 0,
        expression: typeof key === 'string' ? { kind: 'name', name: key, span } : key,
      });
    };
    const addTerms = (expression: Expression, width: Width): void => {
      if (expression.kind === 'name' || expression.kind === 'product') add(expression, width);
      if (expression.kind !== 'product') for (const child of childrenOf(expression)) addTerms(child, width);
      else add(expression.operand, parameters.find(({ name }) => name === expression.matrix)?.columns ?? 'size');
    };
    add('x', 'input');
    for (const { name, width } of [...states, ...assignments]) add(name, width);
    for (const { expression, width } of assignments) addTerms(expression, width);
    return lines;
  }
}

/** The weight that takes unit `column` of an operand to unit `row` of the product. */
export function weightAt({ shape, values }: Matrix, transposed: boolean, row: number, column: number): number {
  return values[transposed ? column * shape[1] + row : row * shape[1] + column];
}

function evaluate(operation: Operation, args: Vector[], weights: Map<string, Matrix>): Vector {
  const each = (unitValue: (unit: number) => number): Vector =>
    new Float32Array(operation.width).map((_, unit) => unitValue(unit));
  switch (operation.kind) {
    case 'constant':
      return each(() => operation.value);
    case 'parameter': {
      const { values } = required(weights.get(operation.name), operation.name);
      return each((unit) => values[unit % values.length]);
    }
    case 'product': {
      const [{ name, transposed }] = operation.matrices;
      const [matrix, [operand]] = [required(weights.get(name), name), args];
      return each((row) => {
        let total = 0;
        for (let at = 0; at < operand.length; at++) total += weightAt(matrix, transposed, row, at) * operand[at];
        return total;
      });
    }
    case 'elementwise':
      return each((unit) => ELEMENTWISE[operation.name].evaluate(...args.map((arg) => arg[unit])));
    case 'concat':
      return args.flatMap((arg) => Array.from(arg));
    default:
      throw new Error(`Internal error: a cell has no use for ${operation.kind}.`);
  }
}
