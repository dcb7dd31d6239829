// Text to statements. Whether the names in them mean anything is left to check.ts.
import { quote } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import {
  childrenOf,
  EquationError,
  type Expression,
  type InitialRange,
  type Name,
  type Operator,
  type Span,
  type Statement,
} from './syntax.ts';
import { type Token, tokenise } from './tokens.ts';

/** Parses every line it can, so that one slip does not hide the next. */
export function parse(source: string): { statements: Statement[]; errors: EquationError[] } {
  const statements: Statement[] = [];
  const errors: EquationError[] = [];
  if (source.length > LIMITS.sourceLength) {
    const reason = `The equations have ${source.length} characters; shorten them to ${LIMITS.sourceLength}.`;
    return { statements, errors: [new EquationError(reason, { line: 1, column: 1, length: 0 })] };
  }
  for (const [index, text] of source.split(/\r\n|\r|\n/).entries()) {
    try {
      const tokens = tokenise(text, index + 1);
      if (tokens[0].kind === 'end') continue;
      if (statements.length === LIMITS.statements) {
        errors.push(new EquationError(`A cell may have at most ${LIMITS.statements} statements.`, tokens[0].span));
        break;
      }
      statements.push(new LineParser(tokens).statement());
    } catch (error) {
      if (!(error instanceof EquationError)) throw error;
      errors.push(error);
    }
  }
  return { statements, errors };
}

/** Recursive descent over one line: each method reads one level of precedence. */
class LineParser {
  private readonly tokens: Token[];
  private position = 0;
  private openBrackets = 0;
  private readonly depths = new Map<Expression, number>();

  constructor(tokens: Token[]) {
    this.tokens = tokens;
  }

  statement(): Statement {
    const statement = this.statementBody();
    if (this.next.kind !== 'end') throw this.expected('the end of the line, or an operator such as + or *');
    return statement;
  }

  private statementBody(): Statement {
    if (this.accept('state')) {
      const names = this.names();
      const likeInput = this.accept('like');
      if (likeInput) this.expect('x');
      return { kind: 'state', names, likeInput };
    }
    if (this.accept('option')) {
      const name = this.name();
      this.expect('=');
      const value = this.next.kind === 'name' ? this.name() : this.signedNumber();
      return { kind: 'option', name, value, note: this.next.text || undefined };
    }
    if (this.accept('learn')) {
      const scalar = this.accept('scalar');
      const names = this.names();
      return { kind: 'learn', names, scalar, initial: this.accept('=') ? this.initialRange() : undefined };
    }
    if (this.accept('output')) return { kind: 'output', name: this.name() };
    const name = this.name();
    this.expect('=');
    return { kind: 'assign', name, expression: this.sum() };
  }

  private initialRange(): InitialRange {
    const { span } = this.next;
    if (!this.accept('uniform')) {
      const value = this.signedNumber();
      return { low: value, high: value };
    }
    this.expect('(');
    const low = this.signedNumber();
    this.expect(',');
    const high = this.signedNumber();
    this.expect(')');
    if (low > high) throw new EquationError(`Put the smaller number first: uniform(${high}, ${low}).`, span);
    return { low, high };
  }

  private sum(): Expression {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.factor()));
  }

  private chain(operators: Operator[], operand: () => Expression): Expression {
    let left = operand();
    for (;;) {
      const { span } = this.next;
      const operator = operators.find((candidate) => this.accept(candidate));
      if (!operator) return left;
      left = this.node({ kind: 'binary', operator, left, right: operand(), span });
    }
  }

  private factor(): Expression {
    if (++this.openBrackets > LIMITS.nesting) throw tooDeep(this.next.span);
    const factor = this.factorBody();
    this.openBrackets--;
    if (this.next.kind === 'symbol' && this.next.text === '@') {
      throw new EquationError('Only a matrix name can stand left of @, as in W @ x.', this.next.span);
    }
    return factor;
  }

  private factorBody(): Expression {
    const { span, kind } = this.next;
    if (kind === 'number') return { kind: 'number', value: this.number(), span };
    if (this.accept('-')) return this.node({ kind: 'negate', operand: this.factor(), span });
    if (this.accept('(')) return this.closed(this.sum());
    if (this.accept('transpose')) {
      this.expect('(');
      const matrix = this.closed(this.name());
      this.expect('@');
      return this.product(matrix, true);
    }
    if (kind !== 'name') throw this.expected('a name, a number or (');
    const name = this.name();
    if (this.accept('@')) return this.product(name, false);
    if (!this.accept('(')) return { kind: 'name', name: name.text, span };
    const args = [this.sum()];
    while (this.accept(',')) args.push(this.sum());
    return this.closed(this.node({ kind: 'call', callee: name.text, args, span }));
  }

  private product({ text, span }: Name, transposed: boolean): Expression {
    return this.node({ kind: 'product', matrix: text, transposed, operand: this.factor(), span });
  }

  /** Later passes recurse over the tree, so its depth is bounded here, where it is built. */
  private node(expression: Expression): Expression {
    const depth = 1 + Math.max(...childrenOf(expression).map((child) => this.depths.get(child) ?? 0));
    if (depth > LIMITS.nesting) throw tooDeep(expression.span);
    this.depths.set(expression, depth);
    return expression;
  }

  private closed<Result>(result: Result): Result {
    this.expect(')');
    return result;
  }

  private names(): Name[] {
    const names = [this.name()];
    while (this.accept(',')) names.push(this.name());
    return names;
  }

  private name(): Name {
    if (this.next.kind !== 'name') throw this.expected('a name');
    const { text, span } = this.tokens[this.position++];
    return { text, span };
  }

  private signedNumber(): number {
    return this.accept('-') ? -this.number() : this.number();
  }

  private number(): number {
    if (this.next.kind !== 'number') throw this.expected('a number');
    const { text, span } = this.tokens[this.position++];
    if (Number.isFinite(Math.fround(Number(text)))) return Number(text);
    throw new EquationError(`${quote(text)} is too large; numbers must stay below 3.4e38.`, span);
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private accept(text: string): boolean {
    if (this.next.kind === 'end' || this.next.text !== text) return false;
    this.position++;
    return true;
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw this.expected(quote(text));
  }

  private expected(what: string): EquationError {
    const found = this.next.kind === 'end' ? 'the line ends' : `found ${quote(this.next.text)}`;
    return new EquationError(`Expected ${what}, but ${found}.`, this.next.span);
  }
}

function tooDeep(span: Span): EquationError {
  return new EquationError(
    `This nests more than ${LIMITS.nesting} deep. Give part of it a name on its own line.`,
    span,
  );
}
