// Text to statements. Whether the names in them mean anything is left to check.ts.
import { quote } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import {
  childrenOf,
  type Declared,
  EquationError,
  type Expression,
  type Name,
  type Operator,
  OUTPUT,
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
  let count = 0;
  for (const [index, text] of source.split(/\r\n|\r|\n/).entries()) {
    try {
      const tokens = tokenise(text, index + 1);
      if (tokens[0].kind === 'end') continue;
      if (++count > LIMITS.statements) {
        errors.push(new EquationError(`A cell may have at most ${LIMITS.statements} statements.`, tokens[0].span));
        break;
      }
      statements.push(...new LineParser(tokens).statements());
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

  statements(): Statement[] {
    const statements = this.accept('output') ? this.output() : [this.statement()];
    if (this.next.kind !== 'end') throw this.expected('the end of the line, or an operator such as + or *');
    return statements;
  }

  private statement(): Statement {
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
    if (this.accept('learn')) return this.weights(false);
    // The word is not reserved, so `fixed = …` is an assignment.
    if (this.tokens[1].kind === 'name' && this.accept('fixed')) return this.weights(true);
    const name = this.name();
    this.expect('=');
    return { kind: 'assign', name, expression: this.sum() };
  }

  private weights(isFixed: boolean): Statement {
    const scalar = this.accept('scalar');
    const names = this.names();
    const hasValue = this.accept('=');
    if (isFixed && !hasValue) throw this.expected('"=" and the value that a fixed weight keeps');
    return { kind: 'learn', names, scalar, isFixed, initial: hasValue ? this.sum() : undefined };
  }

  /** Anything but a bare name is read as two statements: an assignment, and the output of what it assigns. */
  private output(): Statement[] {
    const { span } = this.tokens[0];
    const expression = this.sum();
    if (expression.kind === 'name') return [{ kind: 'output', name: { text: expression.name, span: expression.span } }];
    const name = { text: OUTPUT, span };
    return [
      { kind: 'assign', name, expression },
      { kind: 'output', name },
    ];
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

  private names(): Declared[] {
    const names = [this.declared()];
    while (this.accept(',')) names.push(this.declared());
    return names;
  }

  private declared(): Declared {
    const name = this.name();
    if (!this.accept('[')) return name;
    if (this.accept(']')) return { ...name, lengths: [] };
    const lengths = [this.length()];
    if (this.accept(',')) lengths.push(this.length());
    this.expect(']');
    return { ...name, lengths };
  }

  private length(): Name {
    if (this.next.kind !== 'name') throw this.expected('a length (units, inputs or the name of an option)');
    return this.name();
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
