// A line of a cell's equations with one unit's numbers in place of its names.
import { range } from '../../../engine/collections.ts';
import type { Worked } from '../../../engine/inspect/worked-step.ts';
import type { Assignment } from '../../../engine/language/definition.ts';
import { childrenOf, type Expression } from '../../../engine/language/syntax.ts';
import { type Matrix, type Vector, weightAt } from '../../../engine/program/evaluate.ts';
import { formatNumber } from '../../ui/format.ts';
import { functionName } from './notation.ts';

/** One unit of one copy of a cell, at one step. */
export interface Numbers {
  lines: Assignment[];
  worked: Worked;
  unit: number;
  /** By the name that the equations give it. */
  matrix(name: string): Matrix;
  /** The function that a call means, which an option may choose. */
  callee(name: string): string;
  isSilenced(name: string): boolean;
}

type Product = Expression & { kind: 'product' };

const SIGNS = { '+': '+', '-': '−', '*': '×', '/': '÷' };
const MOST_TERMS = 16;

function figure(value: number): string {
  return (Math.abs(value) >= 0.01 && Math.abs(value) < 100 ? value.toFixed(3) : formatNumber(value, 2)).replaceAll(
    '-',
    '−',
  );
}

/** Undefined for a value that is narrower than the unit's number, as one that is as wide as the input may be. */
export function valueOfUnit({ worked, unit }: Numbers, name: string): string | undefined {
  const vector: Vector = worked.named(name);
  if (name === 'x') return vector.length > 1 ? `${figure(vector[0])}, …` : figure(vector[0]);
  return unit < vector.length ? figure(vector[unit]) : undefined;
}

export function substituted(expression: Expression, numbers: Numbers): string {
  const write = (part: Expression): string => substituted(part, numbers);
  const isSum = (part: Expression): boolean => part.kind === 'binary' && '+-'.includes(part.operator);
  const bracketed = (part: Expression, isNeeded: boolean): string =>
    isNeeded ? `(${write(part)})` : signed(write(part));
  switch (expression.kind) {
    case 'number':
      return String(expression.value).replace('-', '−');
    case 'name':
    case 'product':
      return figure(numbers.worked.term(expression)[numbers.unit]);
    case 'negate':
      return `−${bracketed(expression.operand, isSum(expression.operand))}`;
    case 'call':
      return `${functionName(numbers.callee(expression.callee))}(${expression.args.map(write).join(', ')})`;
    case 'binary': {
      const { operator, left, right } = expression;
      const first = '*/'.includes(operator) && isSum(left) ? `(${write(left)})` : write(left);
      const isGrouped = operator === '/' ? right.kind === 'binary' : operator !== '+' && isSum(right);
      if (operator === '+') return added(first, write(right));
      return `${first} ${SIGNS[operator]} ${bracketed(right, isGrouped)}`;
    }
  }
}

/** The outermost matrix products of a line, each as the sum of weight times operand that it stands for. */
export function productsIn(expression: Expression, numbers: Numbers): string[] {
  if (expression.kind === 'product') return [spelledOut(expression, numbers)];
  return childrenOf(expression).flatMap((child) => productsIn(child, numbers));
}

function spelledOut(product: Product, { worked, unit, matrix }: Numbers): string {
  const operand = worked.term(product.operand);
  // A one-hot input would otherwise bury its only term among zeros.
  const columns = range(operand.length).filter((column) => operand.length <= MOST_TERMS || operand[column] !== 0);
  const weight = (column: number): number => weightAt(matrix(product.matrix), product.transposed, unit, column);
  const terms = columns
    .slice(0, MOST_TERMS)
    .map((column) => `${figure(weight(column))}×${signed(figure(operand[column]))}`);
  if (columns.length > MOST_TERMS) terms.push(`${columns.length - MOST_TERMS} more`);
  const total = figure(worked.term(product)[unit]);
  return `${product.matrix}${product.transposed ? 'ᵀ' : ''}: ${terms.length > 0 ? `${terms.reduce(added)} = ` : ''}${total}`;
}

function added(sum: string, term: string): string {
  return term.startsWith('−') ? `${sum} − ${term.slice(1)}` : `${sum} + ${term}`;
}

function signed(text: string): string {
  return text.startsWith('−') ? `(${text})` : text;
}
