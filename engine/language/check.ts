// Statements to a definition: resolves every name, finds the matrices, and works out the width of each value.
import { quote, suggest } from '../errors.ts';
import type { CellDefinition, ParameterDefinition, VectorWidth, Width } from './definition.ts';
import { parse } from './parse.ts';
import {
  ACTIVATIONS,
  EquationError,
  type Expression,
  FUNCTIONS,
  isOneOf,
  KEYWORDS,
  type Name,
  PAIR_FUNCTIONS,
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
  return errors.length > 0 ? { errors } : new Checker().check(statements);
}

/** Like `checkEquations`, but throws the first error. */
export function defineCell(source: string): CellDefinition {
  const { definition, errors } = checkEquations(source);
  if (!definition) throw errors[0];
  return definition;
}

interface Type {
  width: Width;
  dependsOnState: boolean;
}

const SCALAR: Type = { width: 'scalar', dependsOnState: false };

class Checker {
  private readonly cell: CellDefinition = { states: [], options: [], parameters: [], assignments: [], output: '' };
  private readonly errors: EquationError[] = [];
  private readonly values = new Map<string, Type>([['x', { width: 'input', dependsOnState: false }]]);
  private readonly parameters = new Map<string, ParameterDefinition>();
  private readonly functionOptions = new Set<string>();
  private readonly declared = new Map<string, Span>();
  private output?: Name;

  check(statements: Statement[]): CheckedEquations {
    for (const statement of statements) this.attempt(() => this.statement(statement));
    for (const { name } of this.cell.states) {
      const span = this.declared.get(name);
      if (span && !this.declared.has(`${name}'`)) {
        this.errors.push(new EquationError(`State ${name} never gets a new value. Add a line ${name}' = ...`, span));
      }
    }
    this.attempt(() => this.checkOutput());
    this.cell.parameters = [...this.parameters.values()];
    this.errors.sort((a, b) => a.span.line - b.span.line);
    return { definition: this.errors.length === 0 ? this.cell : undefined, errors: this.errors };
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof EquationError)) throw error;
      this.errors.push(error);
    }
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case 'state':
        for (const name of statement.names) this.state(name, statement.likeInput ? 'input' : 'size');
        break;
      case 'option':
        this.option(statement);
        break;
      case 'learn':
        for (const name of statement.names) this.learn(name, statement);
        break;
      case 'assign':
        this.assign(statement.name, statement.expression);
        break;
      case 'output':
        if (this.output) throw new EquationError('A cell has one output. Remove one of them.', statement.name.span);
        this.output = statement.name;
    }
  }

  private state(name: Name, width: VectorWidth): void {
    this.declare(name);
    this.values.set(name.text, { width, dependsOnState: true });
    this.cell.states.push({ name: name.text, width });
  }

  private option({ name, value, note }: Statement & { kind: 'option' }): void {
    this.declare(name);
    if (typeof value === 'number') {
      this.values.set(name.text, SCALAR);
      this.cell.options.push({ name: name.text, value, note });
      return;
    }
    this.functionOptions.add(name.text);
    if (!isOneOf(ACTIVATIONS, value.text)) {
      throw new EquationError(`An option is a number or one of: ${ACTIVATIONS.join(', ')}.`, value.span);
    }
    this.cell.options.push({ name: name.text, value: value.text, note });
  }

  private learn(name: Name, { scalar, initial }: Statement & { kind: 'learn' }): void {
    this.declare(name);
    const role = name.text === 'b' || name.text.startsWith('b_') ? 'bias' : 'other';
    this.values.set(name.text, { width: scalar ? 'scalar' : 'size', dependsOnState: false });
    this.parameters.set(name.text, { name: name.text, form: scalar ? 'scalar' : 'vector', role, initial });
  }

  private assign(name: Name, expression: Expression): void {
    const state = this.cell.states.find((candidate) => `${candidate.name}'` === name.text);
    // A line with an error still defines its name, or every later use would be reported too.
    let type: Type = { width: 'size', dependsOnState: false };
    this.attempt(() => {
      type = this.typeOf(expression);
    });
    this.declare(name, state !== undefined);
    if (state) {
      this.unify(state.width, type.width, name.span);
      type = { width: state.width, dependsOnState: true };
    }
    this.values.set(name.text, type);
    this.cell.assignments.push({ name: name.text, expression, width: type.width, line: name.span.line });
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
    this.unify('size', assignment.width, span);
    this.cell.output = text;
  }

  private declare({ text, span }: Name, isNewState = false): void {
    if (text.endsWith("'") && !isNewState) {
      throw new EquationError(`Only a state has a new value. Declare it above: state ${text.slice(0, -1)}`, span);
    }
    if (text === 'x' || isOneOf(KEYWORDS, text) || isOneOf(FUNCTIONS, text)) {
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

  private typeOf(expression: Expression): Type {
    switch (expression.kind) {
      case 'number':
        return SCALAR;
      case 'name':
        return this.valueNamed(expression.name, expression.span);
      case 'negate':
        return this.typeOf(expression.operand);
      case 'binary': {
        const operands = [expression.left, expression.right];
        const type = this.combine(operands, expression.span);
        if (expression.operator === '*' && type.dependsOnState) this.markRecurrent(operands);
        return type;
      }
      case 'call':
        this.checkCall(expression);
        return this.combine(expression.args, expression.span);
      case 'product':
        return this.product(expression);
    }
  }

  private valueNamed(name: string, span: Span): Type {
    const type = this.values.get(name);
    if (type) return type;
    if (this.functionOptions.has(name) || isOneOf(FUNCTIONS, name)) {
      throw new EquationError(`${name} is a function. Call it: ${name}(...)`, span);
    }
    if (this.parameters.has(name) || /^[A-Z]/.test(name)) {
      throw new EquationError(`A matrix multiplies a vector with @, as in ${name} @ x.`, span);
    }
    if (name.endsWith("'")) throw new EquationError(`${name} has no value yet. Assign it on an earlier line.`, span);
    const fix = suggest(name, this.values.keys()) || ` Assign it above, or declare it: learn ${name}`;
    throw new EquationError(`${quote(name)} is not defined.${fix}`, span);
  }

  private checkCall({ callee, args, span }: Expression & { kind: 'call' }): void {
    if (!isOneOf(FUNCTIONS, callee) && !this.functionOptions.has(callee)) {
      const fix = suggest(callee, FUNCTIONS) || ` The functions are ${FUNCTIONS.join(', ')}.`;
      throw new EquationError(`${quote(callee)} is not a function.${fix}`, span);
    }
    const wanted = isOneOf(PAIR_FUNCTIONS, callee) ? 2 : 1;
    if (args.length !== wanted) {
      throw new EquationError(`${callee} takes ${wanted === 1 ? 'one argument' : 'two arguments'}.`, span);
    }
  }

  private product({ matrix, transposed, operand, span }: Expression & { kind: 'product' }): Type {
    if (!/^[A-Z]\w*$/.test(matrix) || this.values.has(matrix)) {
      throw new EquationError(`Left of @ stands a matrix: a capitalised name of its own, such as W_${matrix}.`, span);
    }
    const { width, dependsOnState } = this.typeOf(operand);
    if (width === 'scalar') throw new EquationError(`${matrix} @ needs a vector, not a number.`, operand.span);
    const known = this.parameters.get(matrix);
    if (!known) this.declare({ text: matrix, span });
    const parameter = known ?? { name: matrix, form: 'matrix', columns: width, role: 'input' };
    this.unify(parameter.columns ?? width, width, span);
    if (transposed) this.unify('size', width, span);
    if (dependsOnState) parameter.role = 'recurrent';
    this.parameters.set(matrix, parameter);
    return { width: 'size', dependsOnState };
  }

  /** In `w * h`, the vector `w` plays the part of a recurrent matrix, so it takes that initialiser. */
  private markRecurrent(factors: Expression[]): void {
    for (const factor of factors) {
      const parameter = factor.kind === 'name' ? this.parameters.get(factor.name) : undefined;
      if (parameter?.form === 'vector' && parameter.role === 'other') parameter.role = 'recurrent';
    }
  }

  private combine(operands: Expression[], span: Span): Type {
    return operands
      .map((operand) => this.typeOf(operand))
      .reduce((a, b) => ({
        width: this.unify(a.width, b.width, span),
        dependsOnState: a.dependsOnState || b.dependsOnState,
      }));
  }

  private unify(a: Width, b: Width, span: Span): Width {
    if (a === 'scalar') return b;
    if (b === 'scalar' || a === b) return a;
    this.cell.equalWidthsLine ??= span.line;
    return 'size';
  }
}
