// How a name in the equations is written in print. The typeset lines and the gate diagram share it.
import { CONSTANTS, childrenOf, type Expression, type Statement } from '../../../engine/language/syntax.ts';

/** `g_y`, where it changes at every step, is the base `g` with the index `y` at time `t`. */
export interface Notation {
  base: string;
  index?: string;
  time?: 't' | 't−1';
}

const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega ' +
  'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega';
const GREEK = new Map(GREEK_NAMES.split(' ').map((name, at) => [name, 'αβγδεζηθικλμνξπρστφχψωΓΔΘΛΞΠΣΦΨΩ'[at]]));
const LONGEST_PART = 18;

/** Knows which of a cell's names change from step to step, and which are numbers, vectors or matrices. */
export class Names {
  private readonly times = new Map<string, Notation['time']>([['x', 't']]);
  private readonly ranks = new Map<string, number>(CONSTANTS.map((name) => [name, 0]));
  private readonly options = new Set<string>();

  constructor(statements: Statement[]) {
    for (const statement of statements) {
      if (statement.kind === 'state' || statement.kind === 'learn') {
        const usual = statement.kind === 'learn' && statement.scalar ? 0 : 1;
        for (const { text, lengths } of statement.names) this.ranks.set(text, lengths?.length ?? usual);
      }
      if (statement.kind === 'state') for (const { text } of statement.names) this.times.set(text, 't−1');
      if (statement.kind === 'option') {
        this.ranks.set(statement.name.text, 0);
        if (typeof statement.value !== 'number') this.options.add(statement.name.text);
      }
      if (statement.kind !== 'assign') continue;
      const { name, expression } = statement;
      const isState = name.text.endsWith("'");
      if (isState || this.varies(expression)) this.times.set(name.text, 't');
      this.ranks.set(name.text, isState ? (this.ranks.get(name.text.slice(0, -1)) ?? 1) : this.rankOf(expression));
    }
  }

  notation(name: string): Notation {
    const bare = name.replace(/'$/, '');
    const [, base = bare, index] = /^([^_]+)_([^_]+)$/.exec(bare) ?? /^([A-Za-z])(\d+)$/.exec(bare) ?? [];
    return { base: spell(base), index: index && spell(index), time: bare === name ? this.times.get(name) : 't' };
  }

  /** Whether it depends on the input or on a state. */
  varies(expression: Expression): boolean {
    if (expression.kind === 'name') return this.times.has(expression.name);
    return this.isVaryingProduct(expression) || childrenOf(expression).some((child) => this.varies(child));
  }

  /** Whether the matrix left of `@` changes with time, as a matrix state does. */
  isVaryingProduct(expression: Expression): boolean {
    return expression.kind === 'product' && this.times.has(expression.matrix);
  }

  isScalar(expression: Expression): boolean {
    return this.rankOf(expression) === 0;
  }

  /** The function of the language that it calls, if any. A function option of the same name takes its place. */
  builtIn(expression: Expression): string | undefined {
    return expression.kind === 'call' && !this.options.has(expression.callee) ? expression.callee : undefined;
  }

  /** A sum or a mean of a matrix works on each row, and its name says so. */
  calleeName(call: Expression & { kind: 'call' }): string {
    const isByRow = this.isReduction(call) && this.rankOf(call) === 1;
    return isByRow ? `row${call.callee}` : functionName(call.callee);
  }

  private isReduction(expression: Expression): boolean {
    return ['sum', 'mean'].includes(this.builtIn(expression) ?? '');
  }

  /** 0 for a number, 1 for a vector and 2 for a matrix. It answers even for equations with mistakes. */
  private rankOf(expression: Expression): number {
    if (expression.kind === 'name') return this.ranks.get(expression.name) ?? 1;
    if (expression.kind === 'product') return 1;
    if (this.builtIn(expression) === 'dot') return 0;
    if (this.builtIn(expression) === 'outer') return 2;
    const highest = Math.max(0, ...childrenOf(expression).map((child) => this.rankOf(child)));
    return this.isReduction(expression) ? Math.max(0, highest - 1) : highest;
  }
}

export function functionName(callee: string): string {
  return callee === 'sigmoid' ? 'σ' : spell(callee);
}

function spell(part: string): string {
  return GREEK.get(part) ?? (part.length > LONGEST_PART ? `${part.slice(0, LONGEST_PART - 1)}…` : part);
}
