// Equations to TeX. It is written from the syntax tree, so none of a user's text reaches KaTeX but letters and digits.
import { sum } from '../../../engine/collections.ts';
import { parse } from '../../../engine/language/parse.ts';
import { childrenOf, type Expression } from '../../../engine/language/syntax.ts';
import { Names, type Notation } from './notation.ts';

export interface TexLine {
  /** The name that the line assigns, as it is typed: `f`, `h'`. */
  name: string;
  line: number;
  tex: string;
  /** The line's comment. It is plain text, and never goes to KaTeX. */
  note?: string;
}

/** A term of up to this many parts is never broken across lines. */
const SHORT_TERM = 6;
/** A fraction cannot be broken at all, so a larger one is written with a slash. */
const SHORT_FRACTION = 16;

/** One line for each assignment that parses, so that equations still being typed can be shown. */
export function texLines(source: string): TexLine[] {
  const { statements } = parse(source);
  const notes = notesIn(source);
  const writer = new TexWriter(new Names(statements));
  return statements
    .filter((statement) => statement.kind === 'assign')
    .map(({ name, expression }) => ({
      name: name.text,
      line: name.span.line,
      note: notes[name.span.line - 1],
      tex: `${writer.name(name.text)} = ${writer.write(expression)}`,
    }));
}

/** The comment on each line of the text. */
export function notesIn(source: string): (string | undefined)[] {
  return source.split(/\r\n?|\n/).map((text) => /#(.*)/.exec(text)?.[1].trim());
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
        return texOfNumber(expression.value);
      case 'name':
        return this.name(expression.name);
      case 'negate':
        return `-${this.bracketIf(isSigned(expression.operand), expression.operand)}`;
      case 'call':
        return this.call(expression);
      case 'product': {
        const { matrix, transposed, operand } = expression;
        const isBare = operand.kind === 'name' || operand.kind === 'product' || this.isPlainCall(operand);
        return `${this.name(matrix)}${transposed ? '^{\\top}' : ''} ${this.bracketIf(!isBare, operand)}`;
      }
      case 'binary':
        return this.binary(expression);
    }
  }

  private call(call: Expression & { kind: 'call' }): string {
    const { callee, args } = call;
    if (this.isPairing(call)) {
      const [a, b] = args.map((arg) => this.vector(arg));
      return callee === 'dot' ? `${a}^{\\top} ${b}` : `${a} \\, ${b}^{\\top}`;
    }
    const inside = args.map((arg) => this.write(arg)).join(', \\allowbreak ');
    if (callee === 'abs') return `\\lvert ${inside} \\rvert`;
    if (callee === 'sqrt' && sizeOf(args[0]) <= SHORT_FRACTION) return `\\sqrt{${inside}}`;
    const name = this.names.calleeName(call);
    return `${name.length === 1 ? word(name) : `\\operatorname{${escaped(name)}}`}(${inside})`;
  }

  /** A dot or an outer product, which print writes with a transpose. */
  private isPairing(expression: Expression): boolean {
    return ['dot', 'outer'].includes(this.names.builtIn(expression) ?? '') && childrenOf(expression).length === 2;
  }

  private isPlainCall(expression: Expression): boolean {
    return expression.kind === 'call' && !this.isPairing(expression);
  }

  /** One side of such a product. A number there stands for a vector that is full of it. */
  private vector(expression: Expression): string {
    if (!this.names.isScalar(expression)) return this.bracketIf(expression.kind !== 'name', expression);
    const isOne = expression.kind === 'number' && expression.value === 1;
    return isOne ? '\\mathbf{1}' : `(${this.bracketIf(isSum(expression), expression)} \\, \\mathbf{1})`;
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
    const first = this.bracketIf(isSum(left) || left.kind === 'product' || this.isPairing(left), left);
    // Side by side, `dt z` would read as one name, and `a 2` as a slip.
    const endsInWord = /\\mathit\{[^}]*\}+$/.test(first);
    const isJuxtaposed = !endsInWord && (isSum(right) || (this.names.isScalar(left) && /name|call/.test(right.kind)));
    const sign = isElementwise ? '\\odot' : isJuxtaposed ? '\\,' : '\\cdot';
    const second = this.bracketIf(
      isSigned(right) || (isElementwise && (right.kind === 'product' || this.isPairing(right))),
      right,
    );
    return sizeOf(expression) <= SHORT_TERM ? `{${first} ${sign} ${second}}` : `${first} ${sign} ${second}`;
  }

  /** Plain brackets, since a line cannot break between `\left` and `\right`. */
  private bracketIf(isNeeded: boolean, expression: Expression): string {
    const tex = this.write(expression);
    if (!isNeeded) return tex;
    return sizeOf(expression) <= SHORT_TERM ? `{(${tex})}` : `(${tex})`;
  }
}

function texOfNumber(value: number): string {
  const text = value > 0 && value < 1e-4 ? value.toExponential() : String(value);
  return text.replace(/e\+?(.+)/, '{\\times}10^{$1}').replace(/^1\{\\times\}/, '');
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
