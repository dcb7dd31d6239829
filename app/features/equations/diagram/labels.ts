// The text in a diagram: short formulas, as runs of letters with subscripts.
import { sum } from '../../../../engine/collections.ts';
import type { Expression } from '../../../../engine/language/syntax.ts';
import { functionName, type Names } from '../notation.ts';

interface Run {
  text: string;
  subscript?: string;
  isName?: boolean;
}

export type Label = Run[];

const SIGNS = { '+': ' + ', '-': ' − ', '*': '·', '/': '/' };
const LONGEST_LABEL = 16;

export function plain(text: string): Label {
  return [{ text }];
}

export function nameLabel(name: string, names: Names): Label {
  const { base, index, time } = names.notation(name);
  return [{ text: base, subscript: [index, time].filter(Boolean).join(','), isName: true }];
}

export function joinLabels(labels: Label[], separator: string): Label {
  const runs = labels.flatMap((label, index) => (index > 0 ? [...plain(separator), ...label] : label));
  return runs.length > LONGEST_LABEL ? [...runs.slice(0, LONGEST_LABEL), ...plain('…')] : runs;
}

/** In brackets, if it has an operator of its own. */
export function formulaLabel(expression: Expression, names: Names): Label {
  const of = (part: Expression): Label => formulaLabel(part, names);
  const bare = (part: Expression): Label => (part.kind === 'binary' ? of(part).slice(1, -1) : of(part));
  const bracketed = (label: Label): Label => [...plain('('), ...label, ...plain(')')];
  switch (expression.kind) {
    case 'number':
      return plain(String(expression.value));
    case 'name':
      return nameLabel(expression.name, names);
    case 'negate':
      return [...plain('−'), ...of(expression.operand)];
    case 'binary': {
      const { operator, left, right } = expression;
      const isProduct = (part: Expression): boolean => part.kind === 'binary' && part.operator === '*';
      const first = isProduct(left) ? bare(left) : of(left);
      const second = isProduct(right) && operator !== '/' ? bare(right) : of(right);
      return bracketed(joinLabels([first, second], SIGNS[operator]));
    }
    case 'call':
      return [...plain(functionName(expression.callee)), ...bracketed(joinLabels(expression.args.map(bare), ', '))];
    case 'product':
      return [...matrixLabel(expression, names), ...of(expression.operand)];
  }
}

export function matrixLabel({ matrix, transposed }: Expression & { kind: 'product' }, names: Names): Label {
  return [...nameLabel(matrix, names), ...(transposed ? plain('ᵀ') : [])];
}

/** An estimate in ems, so that layout needs neither a page nor a loaded font. */
export function widthOf(label: Label = []): number {
  const ems = (text: string): number =>
    sum([...text].map((letter) => (/[ ,()·[\]ilt]/.test(letter) ? 0.35 : /[A-Zmw−+×÷]/.test(letter) ? 0.85 : 0.54)));
  return sum(label.map(({ text, subscript = '' }) => ems(text) + 0.75 * ems(subscript)));
}
