// Checks one expression against the names defined above it, and works out its shape.
import { quote, suggest } from '../errors.ts';
import type { MatrixValue, ParameterDefinition } from './definition.ts';
import { describeShape, type Shape, ShapeRules } from './shapes.ts';
import {
  CONSTANTS,
  DRAWS,
  EquationError,
  type Expression,
  FUNCTIONS,
  INITIAL_FUNCTIONS,
  isOneOf,
  literalIn,
  type Name,
  RESERVED_FUNCTIONS,
  type Span,
  TWO_ARGUMENTS,
} from './syntax.ts';

export interface Type {
  shape: Shape;
  dependsOnState: boolean;
  /** It is an option, a constant or a declared weight, and so is known before the first timestep. */
  origin?: 'setting' | 'learned' | 'fixed';
}

/** The weight whose initial value is being checked. */
export interface Target {
  shape: Shape;
  isFixed: boolean;
}

type Call = Expression & { kind: 'call' };
type Product = Expression & { kind: 'product' };

export const SETTING: Type = { shape: [], dependsOnState: false, origin: 'setting' };

export class ExpressionChecker {
  readonly rules = new ShapeRules();
  readonly matrices: MatrixValue[] = [];
  readonly values = new Map<string, Type>([['x', { shape: ['inputs'], dependsOnState: false }]]);
  readonly parameters = new Map<string, ParameterDefinition>();
  /** For each function option of the cell, whether its line has been reached. */
  readonly functionOptions = new Map<string, boolean>();
  private readonly declare: (name: Name) => void;
  private target?: Target;

  /** The constants give way to `ownNames`, which the cell defines on any of its lines. */
  constructor(ownNames: Set<string>, declare: (name: Name) => void) {
    this.declare = declare;
    for (const name of CONSTANTS) if (!ownNames.has(name)) this.values.set(name, SETTING);
  }

  check(expression: Expression, target?: Target): Type {
    this.target = target;
    return this.typeOf(expression);
  }

  private typeOf(expression: Expression): Type {
    const { shape, dependsOnState } = this.formOf(expression);
    if (shape.length === 2) this.matrices.push({ shape, span: expression.span, isInitial: this.target !== undefined });
    return { shape, dependsOnState };
  }

  private formOf(expression: Expression): Type {
    switch (expression.kind) {
      case 'number':
        return SETTING;
      case 'name':
        return this.valueNamed(expression.name, expression.span);
      case 'negate':
        return this.typeOf(expression.operand);
      case 'binary': {
        const { operator, left, right, span } = expression;
        const [a, b] = [this.typeOf(left), this.typeOf(right)];
        const dependsOnState = a.dependsOnState || b.dependsOnState;
        if (operator === '*' && dependsOnState) this.markRecurrent([left, right]);
        return { shape: this.rules.combine(a.shape, b.shape, span), dependsOnState };
      }
      case 'call': {
        this.checkCallee(expression);
        const args = expression.args.map((arg) => this.typeOf(arg));
        const shapes = args.map(({ shape }) => shape);
        return { shape: this.shapeOfCall(expression, shapes), dependsOnState: args.some((arg) => arg.dependsOnState) };
      }
      case 'product':
        return this.product(expression);
    }
  }

  private valueNamed(name: string, span: Span): Type {
    const type = this.values.get(name);
    if (this.target && (type ? !type.origin : !this.isFunction(name))) {
      const fix = suggest(
        name,
        [...this.values].flatMap(([known, { origin }]) => (origin ? known : [])),
      );
      throw new EquationError(
        `An initial value can use numbers, options and weights declared above, not ${quote(name)}.${fix}`,
        span,
      );
    }
    if (this.target?.isFixed && type?.origin === 'learned') {
      throw new EquationError(
        `A fixed weight cannot follow ${quote(name)}, which is learned. Make both fixed, or both learned.`,
        span,
      );
    }
    if (type) return type;
    if (this.isFunction(name)) throw new EquationError(`${name} is a function. Call it: ${name}(...)`, span);
    if (this.parameters.has(name) || /^[A-Z]/.test(name)) {
      const declared = `learn ${name.replace("'", '')}[units, inputs]`;
      const fix = name.endsWith("'") ? '' : ` To use it entry by entry, declare it above: ${declared}`;
      if (fix) throw new EquationError(`A matrix multiplies a vector with @, as in ${name} @ x.${fix}`, span);
    }
    if (name.endsWith("'")) throw new EquationError(`${name} has no value yet. Assign it on an earlier line.`, span);
    const fix = suggest(name, this.values.keys()) || ` Assign it above, or declare it: learn ${name}`;
    throw new EquationError(`${quote(name)} is not defined.${fix}`, span);
  }

  private isFunction(name: string): boolean {
    return this.functionOptions.has(name) || isOneOf(RESERVED_FUNCTIONS, name);
  }

  private checkCallee({ callee, args, span }: Call): void {
    const isOption = this.functionOptions.has(callee);
    if (this.functionOptions.get(callee) === false) {
      throw new EquationError(`Option ${callee} is declared further down. Move it above this line.`, span);
    }
    if (!isOption && isOneOf(INITIAL_FUNCTIONS, callee) && !this.target) {
      throw new EquationError(`${callee} gives an initial value, so it belongs on a learn or fixed line.`, span);
    }
    const known = [...FUNCTIONS, ...(this.target ? INITIAL_FUNCTIONS : [])];
    if (!isOption && !isOneOf(known, callee)) {
      const fix = suggest(callee, known) || ` The functions are ${known.join(', ')}.`;
      throw new EquationError(`${quote(callee)} is not a function.${fix}`, span);
    }
    const wanted = !isOption && isOneOf(TWO_ARGUMENTS, callee) ? 2 : 1;
    if (args.length !== wanted) {
      throw new EquationError(`${callee} takes ${wanted === 1 ? 'one argument' : 'two arguments'}.`, span);
    }
    const [low, high] = args.map(literalIn);
    if (callee === 'uniform' && low !== undefined && high !== undefined && low > high) {
      throw new EquationError(`Put the smaller number first: uniform(${high}, ${low}).`, span);
    }
  }

  private shapeOfCall(call: Call, shapes: Shape[]): Shape {
    const { callee, args, span } = call;
    const [a, b = []] = shapes;
    const takes = (wanted: string, ...ranks: number[]): void => {
      const at = shapes.findIndex((shape) => !ranks.includes(shape.length));
      if (at >= 0)
        throw new EquationError(`${callee} takes ${wanted}, but this is ${describeShape(shapes[at])}.`, args[at].span);
    };
    if (this.functionOptions.has(callee)) return a;
    if (this.target && isOneOf(INITIAL_FUNCTIONS, callee)) return this.shapeOfInitial(call, shapes, this.target.shape);
    switch (callee) {
      case 'sum':
      case 'mean':
        takes('a vector or a matrix', 1, 2);
        return a.slice(0, -1);
      case 'dot':
        takes('two vectors', 1);
        return this.rules.combine(a, b, span).slice(1);
      case 'outer':
        takes('vectors or numbers', 0, 1);
        return [a[0] ?? 'units', b[0] ?? 'units'];
      case 'layernorm':
      case 'normalize':
      case 'softmax':
        takes('a vector', 1);
        return a;
      default:
        return this.rules.combine(a, b, span);
    }
  }

  /** Draws and ramps take the shape of the weight that they start. */
  private shapeOfInitial({ callee, args, span }: Call, [a, b = []]: Shape[], target: Shape): Shape {
    if (isOneOf(DRAWS, callee) || callee === 'linspace')
      return this.rules.combine(target, this.rules.combine(a, b, span), span);
    const [result, number] = callee === 'with_radius' ? [a, b] : [target, a];
    if (number.length > 0) {
      throw new EquationError(
        `${callee} needs a number here, but this is ${describeShape(number)}.`,
        args[args.length - 1].span,
      );
    }
    const [rank, wanted] = callee === 'legendre_b' ? [1, 'a vector'] : [2, 'a square matrix'];
    if (result.length !== rank)
      throw new EquationError(`${callee} is for ${wanted}, not for ${describeShape(result)}.`, span);
    const square = [result[0], result[0]];
    // Both Legendre functions take the exponential of such a matrix, whose cost is cubic.
    if (callee !== 'with_radius') this.matrices.push({ shape: square, span, isInitial: false });
    return rank === 2 ? this.rules.combine(result, square, span) : result;
  }

  private product(product: Product): Type {
    const { matrix, transposed, operand, span } = product;
    const isKnown = this.values.has(matrix) || this.target !== undefined || matrix.endsWith("'");
    const left = isKnown ? this.valueNamed(matrix, span) : undefined;
    if (left ? left.shape.length !== 2 : !/^[A-Z]/.test(matrix)) {
      const found = left ? `, but ${matrix} is ${describeShape(left.shape)}. Use` : ':';
      throw new EquationError(
        `Left of @ stands a matrix${found} a capitalised name of its own, such as W_${matrix.replace("'", '')}.`,
        span,
      );
    }
    const right = this.typeOf(operand);
    if (right.shape.length !== 1) {
      throw new EquationError(`${matrix} @ needs a vector, not ${describeShape(right.shape)}.`, operand.span);
    }
    const shape = left?.shape ?? this.undeclaredMatrix(product, right.shape);
    const [rows, columns] = transposed ? shape.toReversed() : shape;
    this.rules.equate(columns, right.shape[0], [[rows, columns], right.shape], span);
    const parameter = this.parameters.get(matrix);
    if (parameter && !this.target && parameter.role !== 'recurrent')
      parameter.role = right.dependsOnState ? 'recurrent' : 'input';
    return {
      shape: left ? [rows] : ['units'],
      dependsOnState: right.dependsOnState || (left?.dependsOnState ?? false),
    };
  }

  /** It is learned, with a row for each unit. It must be square if it is ever transposed. */
  private undeclaredMatrix({ matrix: name, transposed, span }: Product, operand: Shape): Shape {
    if (!this.parameters.has(name)) this.declare({ text: name, span });
    const parameter = this.parameters.get(name) ?? { name, shape: ['units', operand[0]], role: 'input' };
    this.parameters.set(name, parameter);
    if (transposed) this.rules.equate(parameter.shape[1], operand[0], [parameter.shape, operand], span);
    return parameter.shape;
  }

  /** In `w * h`, the vector `w` plays the part of a recurrent matrix, so it takes that initialiser. A gain does not. */
  private markRecurrent(factors: Expression[]): void {
    const isNormalised = (factor: Expression): boolean =>
      factor.kind === 'call' &&
      ['layernorm', 'normalize'].includes(factor.callee) &&
      !this.functionOptions.has(factor.callee);
    if (factors.some(isNormalised)) return;
    for (const factor of factors) {
      const parameter = factor.kind === 'name' ? this.parameters.get(factor.name) : undefined;
      if (parameter?.shape.length === 1 && parameter.role === 'other') parameter.role = 'recurrent';
    }
  }
}
