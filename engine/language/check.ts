// Statements to a definition: declares every name in turn, and has each expression checked against those above it.
import { quote, suggest } from '../errors.ts';
import type { CellDefinition } from './definition.ts';
import { ExpressionChecker, SETTING, type Type } from './expressions.ts';
import { parse } from './parse.ts';
import type { Length, Shape } from './shapes.ts';
import {
  ACTIVATIONS,
  childrenOf,
  type Declared,
  DRAWS,
  EquationError,
  type Expression,
  isOneOf,
  KEYWORDS,
  type Name,
  OUTPUT,
  RESERVED_FUNCTIONS,
  type Span,
  type Statement,
} from './syntax.ts';

/** There is a definition exactly when there are no errors. */
export interface CheckedEquations {
  definition?: CellDefinition;
  errors: EquationError[];
}

export function checkEquations(source: string): CheckedEquations {
  const { statements, errors } = parse(source);
  return errors.length > 0 ? { errors } : new Checker(statements).check();
}

/** Like `checkEquations`, but throws the first error. */
export function defineCell(source: string): CellDefinition {
  const { definition, errors } = checkEquations(source);
  if (!definition) throw errors[0];
  return definition;
}

function namesDefinedBy(statement: Statement): string[] {
  if (statement.kind === 'output') return [];
  return ('names' in statement ? statement.names : [statement.name]).map(({ text }) => text);
}

class Checker {
  private readonly statements: Statement[];
  private readonly ownNames: Set<string>;
  private readonly expressions: ExpressionChecker;
  private readonly cell: CellDefinition;
  private readonly errors: EquationError[] = [];
  private readonly declared = new Map<string, Span>();
  private output?: Name;

  constructor(statements: Statement[]) {
    this.statements = statements;
    this.ownNames = new Set(statements.flatMap(namesDefinedBy));
    this.expressions = new ExpressionChecker(this.ownNames, (name) => this.declare(name));
    const { rules, matrices, functionOptions } = this.expressions;
    this.cell = {
      states: [],
      options: [],
      parameters: [],
      assignments: [],
      output: '',
      meetings: rules.meetings,
      matrices,
    };
    for (const statement of statements) {
      if (statement.kind === 'option' && typeof statement.value !== 'number')
        functionOptions.set(statement.name.text, false);
    }
  }

  check(): CheckedEquations {
    // The output line may stand anywhere, so an expression on it waits for all the others.
    const isEmitted = (statement: Statement): boolean => statement.kind === 'assign' && statement.name.text === OUTPUT;
    const inOrder = [
      ...this.statements.filter((each) => !isEmitted(each)),
      ...this.statements.filter(isEmitted).slice(0, 1),
    ];
    for (const statement of inOrder) this.attempt(() => this.statement(statement));
    for (const { name } of this.cell.states) {
      const span = this.declared.get(name);
      if (span && !this.declared.has(`${name}'`)) {
        this.errors.push(new EquationError(`State ${name} never gets a new value. Add a line ${name}' = ...`, span));
      }
    }
    this.attempt(() => this.checkOutput());
    this.cell.parameters = [...this.expressions.parameters.values()];
    this.errors.sort((a, b) => a.span.line - b.span.line);
    return { definition: this.errors.length === 0 ? this.cell : undefined, errors: this.errors };
  }

  /** Gives undefined after an error. */
  private attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof EquationError)) throw error;
      this.errors.push(error);
      return undefined;
    }
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case 'state':
        for (const name of statement.names)
          this.state(name, this.shapeOf(name, [statement.likeInput ? 'inputs' : 'units']));
        break;
      case 'option':
        this.option(statement);
        break;
      case 'learn':
        this.weights(statement);
        break;
      case 'assign':
        this.assign(statement.name, statement.expression);
        break;
      case 'output':
        if (this.output) throw new EquationError('A cell has one output. Remove one of them.', statement.name.span);
        this.output = statement.name;
    }
  }

  private state(name: Name, shape: Shape): void {
    this.declare(name);
    this.expressions.values.set(name.text, { shape, dependsOnState: true });
    this.cell.states.push({ name: name.text, shape });
    if (shape.length === 2) this.cell.matrices.push({ shape, span: name.span, isInitial: false });
  }

  private shapeOf({ lengths }: Declared, usual: Shape): Shape {
    return lengths?.map((length) => this.attempt(() => this.length(length)) ?? 'units') ?? usual;
  }

  private length({ text, span }: Name): Length {
    if ((text === 'units' || text === 'inputs') && !this.ownNames.has(text)) return text;
    const option = this.cell.options.find(({ name }) => name === text);
    if (typeof option?.value !== 'number') {
      const fix = this.ownNames.has(text)
        ? `This cell gives ${quote(text)} another meaning.`
        : `Add a line: option ${text} = 8`;
      throw new EquationError(`A length is units, inputs or a number option declared above. ${fix}`, span);
    }
    if (!Number.isInteger(option.value) || option.value < 1) {
      throw new EquationError(`A length is a whole number, at least 1, but option ${text} is ${option.value}.`, span);
    }
    option.isLength = true;
    return `option ${text}`;
  }

  private option({ name, value, note }: Statement & { kind: 'option' }): void {
    this.declare(name);
    if (typeof value === 'number') {
      this.expressions.values.set(name.text, SETTING);
      this.cell.options.push({ name: name.text, value, note });
      return;
    }
    this.expressions.functionOptions.set(name.text, true);
    if (!isOneOf(ACTIVATIONS, value.text)) {
      throw new EquationError(`An option is a number or one of: ${ACTIVATIONS.join(', ')}.`, value.span);
    }
    this.cell.options.push({ name: name.text, value: value.text, note });
  }

  private weights({ names, scalar, initial, isFixed }: Statement & { kind: 'learn' }): void {
    const shapes = names.map((name) => this.shapeOf(name, scalar ? [] : ['units']));
    // The formula is checked first, so that it cannot read the names on its own line.
    this.attempt(() => {
      for (const [index, shape] of shapes.entries()) if (initial) this.initial(names[index], shape, initial, isFixed);
    });
    const fixed = isFixed && initial ? (this.isRandom(initial) ? 'saved' : 'derived') : undefined;
    for (const [index, { text, span }] of names.entries()) {
      this.declare({ text, span });
      const shape = shapes[index];
      const role = shape.length < 2 && (text === 'b' || text.startsWith('b_')) ? 'bias' : 'other';
      this.expressions.values.set(text, { shape, dependsOnState: false, origin: isFixed ? 'fixed' : 'learned' });
      this.expressions.parameters.set(text, { name: text, shape, role, initial, fixed });
    }
  }

  private initial({ text }: Name, shape: Shape, formula: Expression, isFixed: boolean): void {
    const given = this.expressions.check(formula, { shape, isFixed }).shape;
    this.expressions.rules.fit(`The initial value of ${text}`, shape, given, formula.span);
  }

  private isRandom(formula: Expression): boolean {
    const isDraw =
      formula.kind === 'call' &&
      isOneOf(DRAWS, formula.callee) &&
      !this.expressions.functionOptions.has(formula.callee);
    return isDraw || childrenOf(formula).some((child) => this.isRandom(child));
  }

  private assign(name: Name, expression: Expression): void {
    const state = this.cell.states.find((candidate) => `${candidate.name}'` === name.text);
    // A line with an error still defines its name, or every later use would be reported too.
    const found = this.attempt(() => this.expressions.check(expression));
    if (name.text !== OUTPUT) this.declare(name, state !== undefined);
    if (state && found) this.attempt(() => this.expressions.rules.fit(name.text, state.shape, found.shape, name.span));
    const type: Type = state
      ? { shape: state.shape, dependsOnState: true }
      : (found ?? { shape: ['units'], dependsOnState: false });
    this.expressions.values.set(name.text, type);
    this.cell.assignments.push({ name: name.text, expression, shape: type.shape, line: name.span.line });
  }

  private checkOutput(): void {
    if (!this.output) {
      const example = this.cell.assignments.at(-1);
      const span = { line: example?.line ?? 1, column: 1, length: example?.name.length ?? 0 };
      throw new EquationError(`The cell emits nothing. End it with a line: output ${example?.name ?? "h'"}`, span);
    }
    const { text, span } = this.output;
    const assigned = this.cell.assignments.map(({ name }) => name);
    const assignment = this.cell.assignments[assigned.indexOf(text)];
    if (!assignment) {
      throw new EquationError(`The output must be a new state or a named value.${suggest(text, assigned)}`, span);
    }
    this.expressions.rules.fit('The output', ['units'], assignment.shape, span);
    this.cell.output = text;
  }

  private declare({ text, span }: Name, isNewState = false): void {
    if (text.endsWith("'") && !isNewState) {
      throw new EquationError(`Only a state has a new value. Declare it above: state ${text.slice(0, -1)}`, span);
    }
    if (text === 'x' || isOneOf(KEYWORDS, text) || isOneOf(RESERVED_FUNCTIONS, text)) {
      throw new EquationError(`${quote(text)} already has a meaning in the language. Pick another name.`, span);
    }
    const earlier = this.declared.get(text);
    if (earlier) {
      const isState = this.cell.states.some(({ name }) => name === text);
      const fix = isState ? `Its new value is written ${text}'.` : 'A name is given once; pick another.';
      throw new EquationError(`${quote(text)} is already defined on line ${earlier.line}. ${fix}`, span);
    }
    this.declared.set(text, span);
  }
}
