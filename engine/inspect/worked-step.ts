// One step of one cell node with every term of its equations kept, so that a student can check it by hand.
// Each term becomes one more named line of the cell, which the real compiler and wrappers then treat like any other.
import { Scope, type StateSlot } from '../cells/cell.ts';
import { cellFromEquations } from '../cells/from-equations.ts';
import { wrap } from '../cells/wrappers.ts';
import { required } from '../collections.ts';
import type { Assignment, CellDefinition } from '../language/definition.ts';
import { childrenOf, type Expression } from '../language/syntax.ts';
import { Builder } from '../program/builder.ts';
import { evaluate, type Matrix, type Vector } from '../program/evaluate.ts';
import type { Program, Signal } from '../program/program.ts';
import type { NodeOf } from '../project/schema.ts';
import { silence, type Unit } from './silence.ts';

/** A name as it is typed (`x`, `h` for the state before the step, `f`, `h'`), or any part of the definition's lines. */
type Key = Expression | string;

/** The numbers inside one copy of the cell. A matrix lies row by row, and a number is repeated for every unit. */
export interface Worked {
  named(name: string): Vector;
  term(expression: Expression): Vector;
  /** `[]`, `[length]` or `[rows, columns]`. */
  shapeOf(key: Key): number[];
  /** What it brings to that place of a larger value: a vector serves every column, and a number every row too. */
  entry(key: Key, row: number, column?: number): number | undefined;
}

export class WorkedCell {
  readonly slots: StateSlot[];
  /** What the names inside each copy of the cell begin with, such as `rnn.layer1.`. */
  readonly copies: string[];
  private readonly program: Program;
  private readonly aliases = new Map<Key, string>();
  private readonly size: number;

  constructor(definition: CellDefinition, node: NodeOf<'cell'>, inputWidth: number, silenced: Unit[] = []) {
    this.size = node.size;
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
    const { operations, signals } = this.program;
    const values = evaluate(operations, {
      weight: (name) => required(weights.get(name), name),
      stream: (index) => (index === 0 ? x : before[index - 1]),
    });
    const byName = new Map(signals.map((signal) => [signal.name, signal]));
    const signalOf = (key: Key): Signal => required(byName.get(copy + this.aliases.get(key)), 'a term');
    const shapeOf = (key: Key): number[] => signalOf(key).shape ?? [values[signalOf(key).value].length];
    const entriesOf = (key: Key): Vector => {
      const entries = Float32Array.from(values[signalOf(key).value]);
      return shapeOf(key).length === 0 ? new Float32Array(this.size).fill(entries[0]) : entries;
    };
    const entry = (key: Key, row: number, column = 0): number | undefined => {
      const [rows, columns] = shapeOf(key);
      const entries = values[signalOf(key).value];
      if (rows === undefined) return entries[0];
      if (columns === undefined) return entries[row];
      return column < columns ? entries[row * columns + column] : undefined;
    };
    return { named: entriesOf, term: entriesOf, shapeOf, entry };
  }

  private extraLines({ states, assignments, parameters }: CellDefinition): Assignment[] {
    const lines: Assignment[] = [];
    const add = (key: Key): void => {
      const name = `#${lines.length}`;
      const span = { line: 0, column: 0, length: 0 };
      this.aliases.set(key, name);
      // Only the line of a new state has its shape read.
      lines.push({
        name,
        shape: [],
        line: 0,
        expression: typeof key === 'string' ? { kind: 'name', name: key, span } : key,
      });
      if (typeof key !== 'string') for (const child of childrenOf(key)) add(child);
    };
    add('x');
    // A weight matrix may be large, and is among the weights already.
    for (const { name } of [...states, ...assignments, ...parameters.filter(({ shape }) => shape.length < 2)])
      add(name);
    for (const { expression } of assignments) add(expression);
    return lines;
  }
}
