// What JavaScript, Python and C write alike: literals, arithmetic, and the comments above a node's lines.
import type { Project } from '../project/schema.ts';
import type { Expression, Operator } from './listing/expression.ts';
import type { Line } from './listing/listing.ts';

/** Whatever could end a line, hide text, close a `<script>`, end a comment, or be a trigraph in C. */
const UNSAFE = /(?=[^\u{10000}-\u{10ffff}])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}<>`]|(?<=\*)\/|(?<=\?)\?/gu;

/** The only way that a user's text enters generated code. It is a string in JavaScript and Python, and safe in any comment. */
export function literal(text: string): string {
  return JSON.stringify(text).replace(UNSAFE, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function list(items: (string | number)[]): string {
  return `[${items.map((item) => (typeof item === 'string' ? literal(item) : item)).join(', ')}]`;
}

export function indent(lines: string[], spaces: number): string {
  return lines.map((line) => line && ' '.repeat(spaces) + line).join('\n');
}

const INFIX: Partial<Record<Operator, { sign: string; binding: number }>> = {
  add: { sign: '+', binding: 1 },
  subtract: { sign: '-', binding: 1 },
  multiply: { sign: '*', binding: 2 },
  divide: { sign: '/', binding: 2 },
};
const NEGATION = 3;

function bindingOf(expression: Expression): number {
  // JavaScript and C print a spread as its bare argument.
  if (expression.kind === 'spread') return bindingOf(expression.args[0]);
  if (expression.kind === 'number' && expression.value < 0) return NEGATION;
  if (expression.kind !== 'apply') return Number.POSITIVE_INFINITY;
  return expression.operator === 'negate'
    ? NEGATION
    : (INFIX[expression.operator]?.binding ?? Number.POSITIVE_INFINITY);
}

/** An elementwise operation, with only the brackets that keep its order of evaluation. */
export function arithmetic(
  { operator, args }: Expression & { kind: 'apply' },
  print: (arg: Expression) => string,
  functionName: (operator: Operator) => string,
): string {
  const operand = (arg: Expression, least: number): string => (bindingOf(arg) < least ? `(${print(arg)})` : print(arg));
  if (operator === 'negate') return `-${operand(args[0], NEGATION + 1)}`;
  const infix = INFIX[operator];
  if (infix) return `${operand(args[0], infix.binding)} ${infix.sign} ${operand(args[1], infix.binding + 1)}`;
  return `${functionName(operator)}(${args.map(print).join(', ')})`;
}

/** Prints the lines, with a comment wherever another node's begin. */
export function commented(lines: Line[], project: Project, mark: string, print: (line: Line) => string[]): string[] {
  return lines.flatMap((line, index) =>
    line.node === lines[index - 1]?.node
      ? print(line)
      : ['', `${mark} ${describeNode(project, line.node)}`, ...print(line)],
  );
}

function describeNode({ nodes }: Project, id: string): string {
  const node = nodes.find((candidate) => candidate.id === id);
  return `${literal(id)}: ${node?.type === 'cell' ? `cell ${literal(node.cell)}` : node?.type}`;
}

export function passName(index: number, count: number): string {
  return count === 1 ? 'timestep' : `pass_${index + 1}`;
}
