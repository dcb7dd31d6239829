// How a name in the equations is written in print. The typeset lines and the gate diagram share it.
import { childrenOf, type Expression, type Statement } from '../../../engine/language/syntax.ts';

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

/** Knows which of a cell's names change from step to step, and which are plain numbers. */
export class Names {
  private readonly times = new Map<string, Notation['time']>([['x', 't']]);
  private readonly scalars = new Set<string>();

  constructor(statements: Statement[]) {
    for (const statement of statements) {
      if (statement.kind === 'state') for (const { text } of statement.names) this.times.set(text, 't−1');
      if (statement.kind === 'option') this.scalars.add(statement.name.text);
      if (statement.kind === 'learn' && statement.scalar)
        for (const { text } of statement.names) this.scalars.add(text);
      if (statement.kind !== 'assign') continue;
      const { name, expression } = statement;
      if (name.text.endsWith("'") || this.varies(expression)) this.times.set(name.text, 't');
      else if (this.isScalar(expression)) this.scalars.add(name.text);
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
    return childrenOf(expression).some((child) => this.varies(child));
  }

  isScalar(expression: Expression): boolean {
    if (expression.kind === 'name') return this.scalars.has(expression.name);
    return expression.kind !== 'product' && childrenOf(expression).every((child) => this.isScalar(child));
  }
}

export function functionName(callee: string): string {
  return callee === 'sigmoid' ? 'σ' : spell(callee);
}

function spell(part: string): string {
  return GREEK.get(part) ?? (part.length > LONGEST_PART ? `${part.slice(0, LONGEST_PART - 1)}…` : part);
}
