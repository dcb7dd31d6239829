// The expressions that exports print, and the constructors that keep them tidy.
import { sum } from '../../collections.ts';
import type { ElementwiseName } from '../../program/elementwise.ts';
import type { Parameter, Pattern } from '../../program/program.ts';

/** In a listing, `identifier` is always safe as a name in code, while `name` and `node` are the user's own text. */
export interface NamedWeight extends Parameter {
  identifier: string;
}

/** The builder never keeps an `identity`. */
export type Operator = Exclude<ElementwiseName, 'identity'>;

type Form =
  | { kind: 'number'; value: number }
  | { kind: 'weight'; weight: NamedWeight }
  | { kind: 'variable'; identifier: string }
  | { kind: 'apply'; operator: Operator }
  | Repetition
  | Structure;

/** The program's `spread` and `fold`, between `length` entries and `copies` times as many. */
export type Repetition = { pattern: Pattern; length: number; copies: number } & (
  | { kind: 'repeat' }
  | { kind: 'fold'; by: 'sum' | 'max' }
);

/** These work on whole rows, so their arguments are always batched. */
type Structure =
  | { kind: 'product'; weight: NamedWeight; transposed: boolean }
  | { kind: 'concat' }
  | { kind: 'slice'; start: number }
  | { kind: 'dropout'; rate: number }
  /** The measured value of this output where there is one, else the argument. */
  | { kind: 'feedback'; output: string }
  /** Repeats an argument that is not batched for every unit and example. */
  | { kind: 'spread' };

/** What is computed from numbers and weights alone is not batched: it lacks the row for each example. */
export type Expression = Form & { width: number; args: Expression[]; isBatched: boolean };

export function leaf(form: Form, width: number, isBatched = false): Expression {
  return { ...form, width, args: [], isBatched };
}

export function variable(identifier: string, width: number, isBatched = true): Expression {
  return leaf({ kind: 'variable', identifier }, width, isBatched);
}

export function batched(value: Expression): Expression {
  return value.isBatched ? value : { kind: 'spread', width: value.width, args: [value], isBatched: true };
}

export function structure(form: Structure, args: Expression[], width = args[0].width): Expression {
  return { ...form, width, args: args.map(batched), isBatched: true };
}

export function apply(operator: Operator, given: Expression[]): Expression {
  // Numbers alone are left unfolded only when the result is not finite, which Python would refuse to compute.
  const args = given.every(({ kind }) => kind === 'number') ? given.map(batched) : given;
  return { kind: 'apply', operator, width: args[0].width, args, isBatched: args.some((arg) => arg.isBatched) };
}

export function repetition(form: Repetition, given: Expression): Expression {
  const arg = given.kind === 'number' ? batched(given) : given;
  const width = form.kind === 'fold' ? form.length : form.length * form.copies;
  return { ...form, width, args: [arg], isBatched: arg.isBatched };
}

export function slice(whole: Expression, start: number, width: number): Expression {
  return width === whole.width ? whole : structure({ kind: 'slice', start }, [whole], width);
}

/** Neighbouring slices are joined again, so that taps 1, 2 and 3 of a delay line read as the line itself. */
export function concat(given: Expression[]): Expression {
  const parts: Expression[] = [];
  for (const part of given.flatMap((each) => (each.kind === 'concat' ? each.args : [each]))) {
    const last = parts.at(-1);
    const continues =
      last?.kind === 'slice' &&
      part.kind === 'slice' &&
      last.args[0] === part.args[0] &&
      last.start + last.width === part.start;
    if (continues) parts[parts.length - 1] = slice(last.args[0], last.start, last.width + part.width);
    else if (part.width > 0) parts.push(part);
  }
  return parts.length === 1 ? parts[0] : structure({ kind: 'concat' }, parts, sum(parts.map(({ width }) => width)));
}

/** The expression and everything inside it. */
export function partsOf(expression: Expression): Expression[] {
  return [expression, ...expression.args.flatMap(partsOf)];
}
