// A compiled program as lines of equations: the one preparation that every generator of code starts from.
// Dead code is gone, a value has a line only if it has a name or several uses, and a delay line is one row of state.
import { groupBy, range, required } from '../../collections.ts';
import { compile } from '../../graph/compile.ts';
import { portsOf } from '../../model/ports.ts';
import { type Program, reachable, type State, type Value } from '../../program/program.ts';
import type { Project } from '../../project/schema.ts';
import {
  apply,
  batched,
  concat,
  type Expression,
  leaf,
  type NamedWeight,
  type Operator,
  partsOf,
  repetition,
  slice,
  structure,
  variable,
} from './expression.ts';
import { Identifiers } from './identifiers.ts';
import { Modes } from './modes.ts';
import { assignPasses } from './passes.ts';
import { layOutRows, type NamedPort, type RowLayout } from './ports.ts';

export interface Variable {
  identifier: string;
  width: number;
}

export interface Line {
  identifier: string;
  node: string;
  value: Expression;
}

export interface NamedState {
  name: string;
  identifier: string;
  /** Of the whole row: a delay line lists its values newest first. */
  width: number;
  initial?: NamedWeight;
  next: Expression;
}

/** What is computed at each timestep during one sweep over the sequence. */
export interface Pass {
  backwards: boolean;
  /** The variables that it takes from the inputs and from earlier passes, and those that it hands on. */
  takes: string[];
  gives: string[];
  states: NamedState[];
  lines: Line[];
}

export interface Listing extends RowLayout {
  /** What depends on weights alone, and so is computed once, before the passes that take from it. */
  steady: Pick<Pass, 'lines' | 'gives'>;
  passes: Pass[];
  weights: NamedWeight[];
  /** The outputs whose measured value can be fed back. */
  fedBack: NamedPort[];
  /** For generators that need names of their own. */
  identifiers: Identifiers;
}

/** An expression with more parts than this gets a line, for readers and for parsers that limit nesting. */
const LARGEST_INLINED = 48;

export function listingOf(project: Project, { keepsDropout = false } = {}): Listing {
  return new Lister(project, keepsDropout).list();
}

class Lister {
  private readonly program: Program;
  private readonly modes: Modes;
  private readonly keepsDropout: boolean;
  private readonly identifiers = new Identifiers();
  private readonly rows: RowLayout;
  private readonly expressions = new Map<Value, Expression>();
  private readonly weights = new Map<string, NamedWeight>();
  private readonly states = new Map<State, { identifier: string; row: Expression; pass: number }>();

  constructor(project: Project, keepsDropout: boolean) {
    this.program = compile(project);
    this.modes = new Modes(this.program, keepsDropout);
    this.keepsDropout = keepsDropout;
    this.rows = layOutRows(portsOf(project, project.scaling), this.identifiers);
  }

  list(): Listing {
    const { program, modes, rows, identifiers } = this;
    const needs = (value: Value): Value[] => modes.needs(value);
    const results = program.outputs.map(({ value }) => modes.resolve(value));
    const live = [...reachable(results, needs)].sort((a, b) => a - b);
    // A state is written once, however many reads it has.
    const users = groupBy(live, (value) => {
      const operation = program.operations[value];
      return operation.kind === 'read' ? program.states[operation.state] : value;
    });
    const uses = groupBy([...results, ...[...users.values()].flatMap(([user]) => needs(user))], (value) => value);
    const passOf = assignPasses(program, live, needs);
    const passes = range(Math.max(...passOf.values()) + 1).map(
      (index): Pass => ({ backwards: index % 2 === 1, takes: [], gives: [], states: [], lines: [] }),
    );

    const steady: Pass = { backwards: false, takes: [], gives: [], states: [], lines: [] };
    const border = this.usedAtEveryStep(live, results);

    for (const value of live) {
      const pass = required(passOf.get(value), 'a pass');
      const expression = this.translate(value, pass);
      const isShared = (uses.get(value)?.length ?? 0) > 1 || (border.has(value) && !expression.isBatched);
      const line = this.lineFor(value, expression, isShared);
      if (line) (expression.isBatched ? passes[pass] : steady).lines.push(line);
      this.expressions.set(
        value,
        line ? variable(line.identifier, expression.width, expression.isBatched) : expression,
      );
    }
    for (const [index, { identifier, node }] of rows.outputs.entries()) {
      passes[passes.length - 1].lines.push({ identifier, node, value: batched(this.expressionOf(results[index])) });
    }
    for (const [{ name, width, initial, next }, { identifier, row, pass }] of this.states) {
      passes[pass].states.push({
        name,
        identifier,
        width: row.width,
        initial: initial === undefined ? undefined : this.weight(initial),
        next: batched(concat([this.expressionOf(next), slice(row, 0, row.width - width)])),
      });
    }
    connect([steady, ...passes], rows.outputs);

    const feedback = passes.flatMap(partsIn).flatMap((part) => (part.kind === 'feedback' ? [part.output] : []));
    const fedBack = rows.outputs.filter(({ identifier }) => feedback.includes(identifier));
    const weights = [...this.weights.values()].sort((a, b) => a.offset - b.offset);
    return { ...rows, steady, passes, weights, fedBack, identifiers };
  }

  /** The values that something which changes with time is computed from. */
  private usedAtEveryStep(live: Value[], results: Value[]): Set<Value> {
    const varying = new Set<Value>();
    for (const value of live) {
      const { kind } = this.program.operations[value];
      const isOnRows = ['stream', 'read', 'product', 'concat', 'slice'].includes(kind) || this.modes.steering(value);
      if (isOnRows || this.modes.needs(value).some((need) => varying.has(need))) varying.add(value);
    }
    return new Set([...results, ...[...varying].flatMap((value) => this.modes.needs(value))]);
  }

  private lineFor(value: Value, expression: Expression, isShared: boolean): Line | undefined {
    const { operations, signals } = this.program;
    if (expression.args.length === 0 || operations[value].kind === 'read') return undefined;
    // An output has a line of its own, and a delay line's signal is only what enters it.
    const isNaming = (name: string, kind: string): boolean =>
      kind !== 'line' && !this.rows.outputs.some(({ node }) => node === name);
    const own = signals.find((signal) => signal.value === value && isNaming(signal.name, signal.kind));
    if (!own && !isShared && partsOf(expression).length <= LARGEST_INLINED) return undefined;
    const { name, node, kind } = own ?? signals.find((signal) => signal.value >= value) ?? signals[0];
    const described = expression.kind === 'concat' ? `${node} input` : `${name} part`;
    const text = own ? `${name}${kind === 'state' ? ' next' : ''}` : described;
    return { identifier: this.identifiers.claim(text), node, value: expression };
  }

  private translate(value: Value, pass: number): Expression {
    const operation = this.program.operations[value];
    const { width } = operation;
    const steered = this.modes.steering(value);
    if (steered) {
      const { role, node, rate = 0 } = steered.stream;
      const args = [this.expressionOf(steered.plain)];
      if (role === 'dropout') return structure({ kind: 'dropout', rate }, args);
      return structure({ kind: 'feedback', output: identifierOf(this.rows.outputs, node) }, args);
    }
    const args = operation.args.map((arg) => this.expressionOf(arg));
    switch (operation.kind) {
      case 'stream': {
        const { role, node, rate = 0 } = this.program.streams[operation.stream];
        if (role === 'input') return variable(identifierOf(this.rows.inputs, node), width);
        // A mask stands alone where the builder has folded away a product with 1.
        const one = leaf({ kind: 'number', value: 1 }, width);
        return this.keepsDropout ? structure({ kind: 'dropout', rate }, [one]) : one;
      }
      case 'constant':
        return leaf({ kind: 'number', value: operation.value }, width);
      case 'parameter':
        return leaf({ kind: 'weight', weight: this.weight(operation.name) }, width);
      case 'read':
        return slice(this.stateRow(this.program.states[operation.state], pass), (operation.lag - 1) * width, width);
      case 'product':
        return operation.matrices
          .map(({ name, transposed }, index) =>
            structure({ kind: 'product', weight: this.weight(name), transposed }, [args[index]], width),
          )
          .reduce((total, product) => apply('add', [total, product]));
      case 'elementwise':
        return apply(operation.name as Operator, args);
      case 'concat':
        return concat(args);
      case 'slice':
        return slice(args[0], operation.start, width);
      case 'spread': {
        const length = args[0].width;
        return repetition({ kind: 'repeat', pattern: operation.pattern, length, copies: width / length }, args[0]);
      }
      case 'fold': {
        const { pattern, by } = operation;
        return repetition({ kind: 'fold', pattern, by, length: width, copies: args[0].width / width }, args[0]);
      }
    }
  }

  private expressionOf(value: Value): Expression {
    return required(this.expressions.get(this.modes.resolve(value)), `the expression of v${value}`);
  }

  private weight(name: string): NamedWeight {
    const parameter = this.program.parameters.find((candidate) => candidate.name === name);
    const weight = this.weights.get(name) ?? { ...required(parameter, name), identifier: this.identifiers.claim(name) };
    this.weights.set(name, weight);
    return weight;
  }

  private stateRow(state: State, pass: number): Expression {
    const known = this.states.get(state);
    if (known) return known.row;
    const identifier = this.identifiers.claim(state.name);
    const row = variable(identifier, state.depth * state.width);
    this.states.set(state, { identifier, row, pass });
    return row;
  }
}

function identifierOf(ports: NamedPort[], node: string): string {
  const port = ports.find((candidate) => candidate.node === node);
  return required(port, node).identifier;
}

export function partsIn({ lines, states }: Pass): Expression[] {
  return [...lines.map(({ value }) => value), ...states.map(({ next }) => next)].flatMap(partsOf);
}

/** What a pass gives. A state is among them if a later pass needs the value that it had before the timestep. */
export function handedOn({ lines, states = [], gives }: Listing['steady'] & Partial<Pass>): Variable[] {
  const own = [...states, ...lines.map(({ identifier, value }) => ({ identifier, width: value.width }))];
  return own.filter(({ identifier }) => gives.includes(identifier));
}

/** Works out, from the last pass back, which variables cross from one pass to another. */
function connect(passes: Pass[], outputs: NamedPort[]): void {
  const wanted = new Set(outputs.map(({ identifier }) => identifier));
  for (const pass of passes.toReversed()) {
    const own = new Set([...pass.states, ...pass.lines].map(({ identifier }) => identifier));
    const used = new Set(partsIn(pass).flatMap((part) => (part.kind === 'variable' ? [part.identifier] : [])));
    pass.gives = [...own].filter((identifier) => wanted.has(identifier));
    pass.takes = [...used].filter((identifier) => !own.has(identifier));
    for (const identifier of pass.takes) wanted.add(identifier);
  }
}
