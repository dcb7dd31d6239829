// A listing's expressions as C statements. Each is a loop over the formula of unit k, as in its equation.
// Every name that comes from the user gets a prefix, so that none can be a keyword, a macro or a name from math.h.
import { arithmetic } from '../code.ts';
import { type Expression, type NamedWeight, type Operator, partsOf } from '../listing/expression.ts';
import type { Identifiers } from '../listing/identifiers.ts';
import type { NamedState } from '../listing/listing.ts';
import { float } from './literals.ts';

const FUNCTIONS: Partial<Record<Operator, string>> = {
  abs: 'fabsf',
  min: 'minimum',
  max: 'maximum',
  relu: 'relu',
  select: 'choose',
  sigmoid: 'sigmoid',
  softplus: 'softplus',
  spike: 'heaviside',
  step: 'heaviside',
};

export const valueName = (identifier: string): string => `v_${identifier}`;
export const weightName = ({ identifier }: NamedWeight): string => `w_${identifier}`;

/** A single unit needs no loop. */
export function loop(width: number, statement: string): string {
  if (width === 1) return statement.replaceAll(' + k]', ']').replace(/\bk\b/g, '0');
  return `for (int k = 0; k < ${width}; k++) ${statement}`;
}

/** An array, from one of its entries on. */
interface View {
  array: string;
  start: number;
}

const entry = ({ array, start }: View, index: string): string => `${array}[${start > 0 ? `${start} + ` : ''}${index}]`;
const address = ({ array, start }: View): string => (start > 0 ? `${array} + ${start}` : array);

/** Writes the statements of one function, and counts what they cost. */
export class Statements {
  /** How many floats its local arrays hold. */
  locals = 0;
  multiplications = 0;
  /** For each output that is fed back, the array that holds its measured value. */
  readonly measured = new Map<string, string>();
  private readonly identifiers: Identifiers;
  private readonly owners: Map<string, string>;
  private written: string[] = [];
  /** What temporary arrays are named after. */
  private stem = '';

  /** `owners` says which variables lie in a struct instead of on the stack, and gives the pointer to that struct. */
  constructor(identifiers: Identifiers, owners: Map<string, string>) {
    this.identifiers = identifiers;
    this.owners = owners;
  }

  arrayOf(identifier: string): string {
    const owner = this.owners.get(identifier);
    return owner ? `${owner}->${valueName(identifier)}` : valueName(identifier);
  }

  declare(identifier: string, width: number): string[] {
    if (this.owners.has(identifier)) return [];
    this.locals += width;
    return [`float ${valueName(identifier)}[${width}];`];
  }

  assign(identifier: string, value: Expression): string[] {
    this.stem = identifier;
    this.define(identifier, value);
    return this.written.splice(0);
  }

  /** States are changed in place, so any new value that is computed from an old one is first set aside. */
  advance(states: NamedState[]): string[] {
    const own = new Set(states.map(({ identifier }) => identifier));
    const isOld = (part: Expression): boolean => part.kind === 'variable' && own.has(part.identifier);
    const updates = states.map((state) => {
      this.stem = state.identifier;
      const { parts, kept } = splitShift(state);
      return { state, kept, parts: parts.map((part) => (partsOf(part).some(isOld) ? this.setAside(part) : part)) };
    });
    for (const { state, kept, parts } of updates) {
      this.stem = state.identifier;
      const [array, fresh] = [this.arrayOf(state.identifier), state.width - kept];
      if (kept > 0) this.written.push(`for (int k = ${kept - 1}; k >= 0; k--) ${array}[${fresh} + k] = ${array}[k];`);
      this.storeAll({ array, start: 0 }, parts);
    }
    return this.written.splice(0);
  }

  private define(identifier: string, value: Expression): void {
    this.written.push(...this.declare(identifier, value.width));
    this.store({ array: this.arrayOf(identifier), start: 0 }, value);
  }

  private setAside(value: Expression): Expression & { kind: 'variable' } {
    const identifier = this.identifiers.claim(`${this.stem} in`);
    this.define(identifier, value);
    return { kind: 'variable', identifier, width: value.width, args: [], isBatched: true };
  }

  private storeAll({ array, start }: View, parts: Expression[]): void {
    let at = start;
    for (const part of parts) {
      this.store({ array, start: at }, part);
      at += part.width;
    }
  }

  private store(target: View, value: Expression): void {
    const write = (width: number, statement: string): unknown => this.written.push(loop(width, statement));
    if (value.kind === 'concat') this.storeAll(target, value.args);
    else if (value.kind === 'fold') {
      const [terms] = value.args;
      const [term, total] = [this.unit(terms), entry(target, shortIndex(value))];
      write(value.width, `${entry(target, 'k')} = ${float(value.by === 'max' ? Number.NEGATIVE_INFINITY : 0)};`);
      write(terms.width, value.by === 'max' ? `${total} = maximum(${total}, ${term});` : `${total} += ${term};`);
    } else write(value.width, `${entry(target, 'k')} = ${this.unit(value)};`);
  }

  /** A whole vector that a unit's formula needs is computed on a line before it, rather than again for every unit. */
  private view(value: Expression): View {
    if (value.kind === 'variable') return { array: this.arrayOf(value.identifier), start: 0 };
    if (value.kind === 'weight' && value.weight.shape.length > 0) return { array: weightName(value.weight), start: 0 };
    if (value.kind === 'spread') return this.view(value.args[0]);
    if (value.kind !== 'slice') return this.view(this.setAside(value));
    const { array, start } = this.view(value.args[0]);
    return { array, start: start + value.start };
  }

  private unit(value: Expression): string {
    const { args, width } = value;
    switch (value.kind) {
      case 'number':
        return float(value.value);
      case 'weight':
        return `${weightName(value.weight)}${value.weight.shape.length > 0 ? '[k]' : ''}`;
      case 'repeat':
        return entry(this.view(args[0]), shortIndex(value));
      case 'apply':
        if (value.operator === 'multiply') this.multiplications += width;
        return arithmetic(
          value,
          (arg) => this.unit(arg),
          (operator) => FUNCTIONS[operator] ?? `${operator}f`,
        );
      case 'product': {
        this.multiplications += width * args[0].width;
        const operands = `${weightName(value.weight)}, k, ${address(this.view(args[0]))}, ${args[0].width}`;
        return value.transposed ? `dot_column(${operands}, ${width})` : `dot(${operands})`;
      }
      case 'feedback':
        return `feed_back(${this.measured.get(value.output)}[k], ${this.unit(args[0])})`;
      case 'spread':
      case 'dropout':
        return this.unit(args[0]);
      default:
        return entry(this.view(value), 'k');
    }
  }
}

/** The entry of a short vector that belongs with entry k of the long one. */
function shortIndex({ pattern, length, copies }: Expression & { kind: 'repeat' | 'fold' }): string {
  if (length === 1) return '0';
  return pattern === 'each' ? `k / ${copies}` : `k % ${length}`;
}

/** The parts that a state's next value starts with, and how many of its own entries move along behind them. */
function splitShift({ identifier, next }: NamedState): { parts: Expression[]; kept: number } {
  const parts = next.kind === 'concat' ? next.args : [next];
  const last = parts[parts.length - 1];
  const [whole] = last.args;
  const isShift =
    last.kind === 'slice' && last.start === 0 && whole.kind === 'variable' && whole.identifier === identifier;
  return isShift ? { parts: parts.slice(0, -1), kept: last.width } : { parts, kept: 0 };
}
