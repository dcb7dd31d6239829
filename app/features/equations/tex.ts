// Equations to TeX. It is written from the syntax tree, so none of a user's text reaches KaTeX but letters and digits.
import { sum } from '../../../engine/collections.ts';
import { parse } from '../../../engine/language/parse.ts';
import { childrenOf, type Expression } from '../../../engine/language/syntax.ts';
import { functionName, Names, type Notation } from './notation.ts';

export interface TexLine {
  /** The name that the line assigns, as it is typed: `f`, `h'`. */
  name: string;
  line: number;
  tex: string;
}

/** A term of up to this many parts is never broken across lines. */
const SHORT_TERM = 6;
/** A fraction cannot be broken at all, so a larger one is written with a slash. */
const SHORT_FRACTION = 16;

/** One line for each assignment that parses, so that equations still being typed can be shown. */
export function texLines(source: string): TexLine[] {
  const { statements } = parse(source);
  const writer = new TexWriter(new Names(statements));
  return statements
    .filter((statement) => statement.kind === 'assign')
    .map(({ name, expression }) => ({
      name: name.text,
      line: name.span.line,
      tex: `${writer.name(name.text)} = ${writer.write(expression)}`,
    }));
}

class TexWriter {
  private readonly names: Names;

  constructor(names: Names) {
    this.names = names;
  }

  name(name: string): string {
    return texOfNotation(this.names.notation(name));
  }

  write(expression: Expression): string {
    switch (expression.kind) {
      case 'number':
        return String(expression.value).replace(/e\+?(.+)/, '{\\times}10^{$1}');
      case 'name':
        return this.name(expression.name);
      case 'negate':
        return `-${this.bracketIf(isSigned(expression.operand), expression.operand)}`;
      case 'call':
        return this.call(expression);
      case 'product': {
        const { matrix, transposed, operand } = expression;
        const isBare = operand.kind === 'name' || operand.kind === 'product' || operand.kind === 'call';
        return `${this.name(matrix)}${transposed ? '^{\\top}' : ''} ${this.bracketIf(!isBare, operand)}`;
      }
      case 'binary':
        return this.binary(expression);
    }
  }

  private call({ callee, args }: Expression & { kind: 'call' }): string {
    const inside = args.map((arg) => this.write(arg)).join(', \\allowbreak ');
    if (callee === 'abs') return `\\lvert ${inside} \\rvert`;
    if (callee === 'sqrt' && sizeOf(args[0]) <= SHORT_FRACTION) return `\\sqrt{${inside}}`;
    const name = functionName(callee);
    return `${name.length === 1 ? word(name) : `\\operatorname{${escaped(name)}}`}(${inside})`;
  }

  private binary(expression: Expression & { kind: 'binary' }): string {
    const { operator, left, right } = expression;
    if (operator === '+') return `${this.write(left)} + ${this.bracketIf(isSigned(right), right)}`;
    if (operator === '-') return `${this.write(left)} - ${this.bracketIf(isSigned(right), right)}`;
    if (operator === '/') {
      if (sizeOf(expression) <= SHORT_FRACTION) return `\\dfrac{${this.write(left)}}{${this.write(right)}}`;
      return `${this.bracketIf(isSum(left), left)} \\mathbin{/} ${this.bracketIf(sizeOf(right) > 1, right)}`;
    }
    const isElementwise = !this.names.isScalar(left) && !this.names.isScalar(right);
    const first = this.bracketIf(isSum(left) || left.kind === 'product', left);
    // Side by side, `dt z` would read as one name, and `a 2` as a slip.
    const endsInWord = /\\mathit\{[^}]*\}+$/.test(first);
    const isJuxtaposed = !endsInWord && (isSum(right) || (this.names.isScalar(left) && /name|call/.test(right.kind)));
    const sign = isElementwise ? '\\odot' : isJuxtaposed ? '\\,' : '\\cdot';
    const second = this.bracketIf(isSigned(right) || (isElementwise && right.kind === 'product'), right);
    return sizeOf(expression) <= SHORT_TERM ? `{${first} ${sign} ${second}}` : `${first} ${sign} ${second}`;
  }

  /** Plain brackets, since a line cannot break between `\left` and `\right`. */
  private bracketIf(isNeeded: boolean, expression: Expression): string {
    const tex = this.write(expression);
    if (!isNeeded) return tex;
    return sizeOf(expression) <= SHORT_TERM ? `{(${tex})}` : `(${tex})`;
  }
}

function texOfNotation({ base, index, time }: Notation): string {
  const below = [index && word(index), time?.replace('−', '-')].filter(Boolean).join(',');
  return below ? `${word(base)}_{${below}}` : word(base);
}

function word(text: string): string {
  return /^([^_]|\d+)$/.test(text) ? text : `\\mathit{${escaped(text)}}`;
}

function escaped(text: string): string {
  return text.replaceAll('_', '\\_');
}

function isSum(expression: Expression): boolean {
  return expression.kind === 'binary' && (expression.operator === '+' || expression.operator === '-');
}

function isSigned(expression: Expression): boolean {
  return isSum(expression) || expression.kind === 'negate';
}

function sizeOf(expression: Expression): number {
  return 1 + sum(childrenOf(expression).map(sizeOf));
}
