// A line of a cell's equations with numbers in place of its names: those that make one entry of its result.
import { range, sum } from '../../../engine/collections.ts';
import type { Worked } from '../../../engine/inspect/worked-step.ts';
import type { Assignment } from '../../../engine/language/definition.ts';
import type { Shape } from '../../../engine/language/shapes.ts';
import { childrenOf, type Expression } from '../../../engine/language/syntax.ts';
import { type Matrix, weightAt } from '../../../engine/program/evaluate.ts';
import { formatNumber } from '../../ui/format.ts';
import { functionName } from './notation.ts';

/** One copy of a cell at one step, and the place in it that the user has chosen. */
export interface Numbers {
  lines: Assignment[];
  worked: Worked;
  unit: number;
  /** The column of a matrix, and the entry of a vector that has not one for each unit. */
  column: number;
  /** Whether a named value has a row or an entry for each unit. */
  isByUnit(name: string): boolean;
  /** By the name that the equations give it. */
  matrix(name: string): Matrix;
  /** The function that a call means, which an option may choose. */
  callee(name: string): string;
  isSilenced(name: string, index: number): boolean;
}

/** One line, worked for one entry of its result. */
export interface Working {
  /** Which entry, unless it is simply the chosen unit's. */
  entry?: string;
  substituted: string;
  result: string;
  isSilenced: boolean;
  /** Where the numbers that gather a whole vector come from. */
  details: string[];
}

/** A vector has only rows. */
interface Place {
  row: number;
  column: number;
}

type Product = Expression & { kind: 'product' };
type Call = Expression & { kind: 'call' };

const SIGNS = { '+': '+', '-': '−', '*': '×', '/': '÷' };
const MOST_TERMS = 16;
/** These are written out as a product or a quotient. */
const SPELLED_AS_TWO = ['outer', 'layernorm', 'normalize', 'softmax'];

export function valueOfUnit(numbers: Numbers, name: string): string {
  const { row, column } = placeIn(numbers, name);
  const value = figure(numbers.worked.entry(name, row, column));
  if (name !== 'x') return value;
  const x = numbers.worked.named(name);
  return x.length > 1 ? `${figure(x[0])}, …` : figure(x[0]);
}

export function workLine({ name, expression }: Assignment, numbers: Numbers): Working {
  const place = placeIn(numbers, name);
  const shape = numbers.worked.shapeOf(name);
  const writer = new LineWriter(numbers);
  return {
    entry: describePlace(place, shape, numbers.isByUnit(name)),
    substituted: writer.write(expression, place),
    result: valueOfUnit(numbers, name),
    isSilenced: numbers.isSilenced(name, place.row * (shape[1] ?? 1) + place.column),
    details: writer.details(expression, place),
  };
}

/** A vector as wide as the input counts as one by unit where the two lengths agree. */
export function runsAlongUnits([length]: Shape, inputIsAsWide: boolean): boolean {
  return length === 'units' || (length === 'inputs' && inputIsAsWide);
}

function placeIn({ worked, unit, column, isByUnit }: Numbers, name: string): Place {
  const [rows = 1, columns = 1] = worked.shapeOf(name);
  const isMatrix = worked.shapeOf(name).length === 2;
  return { row: Math.min(isMatrix || isByUnit(name) ? unit : column, rows - 1), column: Math.min(column, columns - 1) };
}

function describePlace({ row, column }: Place, shape: number[], isByUnit: boolean): string | undefined {
  if (shape.length === 2) return `row ${row + 1}, column ${column + 1} of ${shape.join(' × ')}`;
  if (shape.length === 0) return 'one number';
  return isByUnit ? undefined : `entry ${row + 1} of ${shape[0]}`;
}

class LineWriter {
  private readonly numbers: Numbers;
  private readonly worked: Worked;

  constructor(numbers: Numbers) {
    this.numbers = numbers;
    this.worked = numbers.worked;
  }

  write(expression: Expression, place: Place): string {
    switch (expression.kind) {
      case 'number':
        return String(expression.value).replace('-', '−');
      case 'name':
      case 'product':
        return this.value(expression, place);
      case 'negate':
        return `−${this.factor(expression.operand, place)}`;
      case 'call':
        return this.call(expression, place);
      case 'binary': {
        const { operator, left, right } = expression;
        if (operator === '+') return added(this.write(left, place), this.write(right, place));
        const first = operator !== '-' && isSum(left) ? `(${this.write(left, place)})` : this.write(left, place);
        const isGrouped =
          operator === '/' && (right.kind === 'binary' || SPELLED_AS_TWO.includes(this.calleeOf(right)));
        return `${first} ${SIGNS[operator]} ${isGrouped ? `(${this.write(right, place)})` : this.factor(right, place)}`;
      }
    }
  }

  /** Each outermost matrix product, sum and normalisation, spelled out. */
  details(expression: Expression, place: Place): string[] {
    if (expression.kind === 'product') return [this.product(expression, place)];
    const [first, second] = childrenOf(expression);
    const callee = this.calleeOf(expression);
    const total = (count: number, term: (index: number) => string): string =>
      `${callee}: ${addedUp(range(count), term)}`;
    if (callee === 'dot') {
      const term = (row: number): string =>
        [first, second].map((vector) => this.factor(vector, { row, column: 0 })).join('×');
      return [`${total(this.worked.shapeOf(first)[0], term)} = ${this.value(expression, place)}`];
    }
    if (callee === 'sum' || callee === 'mean') {
      const [rows, columns] = this.worked.shapeOf(first);
      const at = (index: number): Place => (columns ? { row: place.row, column: index } : { row: index, column: 0 });
      const terms = total(columns ?? rows, (index) => this.write(first, at(index)));
      return [`${terms}${callee === 'mean' ? `, all ÷ ${columns ?? rows}` : ''} = ${this.value(expression, place)}`];
    }
    if (callee === 'outer') return [...this.details(first, place), ...this.details(second, across(place))];
    const inner = childrenOf(expression).flatMap((child) => this.details(child, place));
    return SPELLED_AS_TWO.includes(callee) ? [...inner, this.normalising(callee, first).note] : inner;
  }

  private call(call: Call, place: Place): string {
    const [first, second] = call.args;
    const callee = this.calleeOf(call);
    switch (callee) {
      case 'sum':
      case 'mean':
      case 'dot':
        return this.value(call, place);
      case 'outer':
        return `${this.factor(first, place)} × ${this.factor(second, across(place))}`;
      case 'layernorm':
      case 'normalize':
      case 'softmax': {
        const { shift, divisor } = this.normalising(callee, first);
        if (shift === undefined) return `${this.factor(first, place)} ÷ ${figure(divisor)}`;
        const shifted = `(${this.write(first, place)} − ${signed(figure(shift))})`;
        return `${callee === 'softmax' ? 'exp' : ''}${shifted} ÷ ${figure(divisor)}`;
      }
      default:
        return `${functionName(callee)}(${call.args.map((arg) => this.write(arg, place)).join(', ')})`;
    }
  }

  /** What a function of a whole vector takes from each entry, and then divides it by. */
  private normalising(callee: string, vector: Expression): { shift?: number; divisor: number; note: string } {
    const entries = Array.from(this.worked.term(vector));
    const all = `${callee}: the ${entries.length} entries have`;
    if (callee === 'normalize') {
      const divisor = Math.sqrt(sum(entries.map((entry) => entry ** 2)) + 1e-6);
      return { divisor, note: `${all} length ${figure(divisor)}, the root of their summed squares` };
    }
    if (callee === 'softmax') {
      const shift = Math.max(...entries);
      const divisor = sum(entries.map((entry) => Math.exp(entry - shift)));
      return {
        shift,
        divisor,
        note: `${all} maximum ${figure(shift)}, and their exponentials add up to ${figure(divisor)}`,
      };
    }
    const shift = sum(entries) / entries.length;
    const divisor = Math.sqrt(sum(entries.map((entry) => (entry - shift) ** 2)) / entries.length + 1e-5);
    return { shift, divisor, note: `${all} mean ${figure(shift)} and standard deviation ${figure(divisor)}` };
  }

  private product(product: Product, place: Place): string {
    const { matrix, transposed } = product;
    const operand = this.worked.term(product.operand);
    // A one-hot input would otherwise bury its only term among zeros.
    const columns = range(operand.length).filter((column) => operand.length <= MOST_TERMS || operand[column] !== 0);
    const weights = this.numbers.matrix(matrix);
    const terms = addedUp(
      columns,
      (column) => `${figure(weightAt(weights, transposed, place.row, column))}×${signed(figure(operand[column]))}`,
    );
    return `${matrix}${transposed ? 'ᵀ' : ''}: ${terms && `${terms} = `}${this.value(product, place)}`;
  }

  private factor(expression: Expression, place: Place): string {
    const text = this.write(expression, place);
    return isSum(expression) ? `(${text})` : signed(text);
  }

  private value(expression: Expression, { row, column }: Place): string {
    return figure(this.worked.entry(expression, row, column));
  }

  private calleeOf(expression: Expression): string {
    return expression.kind === 'call' ? this.numbers.callee(expression.callee) : '';
  }
}

/** The second vector of an outer product runs along the columns. */
function across({ column }: Place): Place {
  return { row: column, column: 0 };
}

function figure(value = Number.NaN): string {
  const isPlain = Math.abs(value) >= 0.01 && Math.abs(value) < 100;
  return (isPlain ? value.toFixed(3) : formatNumber(value, 2)).replaceAll('-', '−');
}

function isSum(expression: Expression): boolean {
  return expression.kind === 'binary' && '+-'.includes(expression.operator);
}

function addedUp(indices: number[], term: (index: number) => string): string {
  const terms = indices.slice(0, MOST_TERMS).map(term);
  if (indices.length > MOST_TERMS) terms.push(`${indices.length - MOST_TERMS} more`);
  return terms.length > 0 ? terms.reduce(added) : '';
}

function added(total: string, term: string): string {
  return term.startsWith('−') ? `${total} − ${term.slice(1)}` : `${total} + ${term}`;
}

function signed(text: string): string {
  return text.startsWith('−') ? `(${text})` : text;
}
