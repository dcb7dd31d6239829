// A weight's initial formula, as a small program of its own. engine/model/initialise.ts runs it.
import { type Expression, INITIAL_FUNCTIONS, isOneOf, literalIn } from '../language/syntax.ts';
import { Builder } from '../program/builder.ts';
import type { Formula, FormulaSource, InitialRange, Value } from '../program/program.ts';
import { entriesIn, entriesOf, Lowering, type Setting, type Term } from './lower.ts';

/** `declare` gives the formula the weights that it may read. */
export function lowerInitial(
  expression: Expression,
  shape: number[],
  setting: Setting,
  declare: (lowering: Lowering) => void,
): InitialRange | Formula {
  const isUniform = expression.kind === 'call' && expression.callee === 'uniform';
  const [low, high] = (isUniform ? expression.args : [expression, expression]).map(literalIn);
  if (low !== undefined && high !== undefined) return { low, high };
  const lowering = new FormulaLowering(shape, setting);
  declare(lowering);
  return lowering.formula(expression);
}

class FormulaLowering extends Lowering {
  private readonly shape: number[];
  private readonly sources: FormulaSource[] = [];

  constructor(shape: number[], setting: Setting) {
    super(new Builder(), setting);
    this.shape = shape;
  }

  formula(expression: Expression): Formula {
    const result = this.lower(expression).at(entriesIn(this.shape));
    return { operations: this.b.program.operations, sources: this.sources, result };
  }

  protected override call(callee: string, args: Term[]): Term {
    if (!isOneOf(INITIAL_FUNCTIONS, callee)) return super.call(callee, args);
    const { b, shape } = this;
    const between = (low: Value, high: Value, share: Value): Value =>
      b.add(low, b.multiply(b.subtract(high, low), share));
    switch (callee) {
      case 'uniform':
      case 'linspace':
        return this.entrywise([...args, this.source({ kind: callee }, shape)], between);
      case 'normal':
        return this.entrywise([...args, this.source({ kind: callee }, shape)], (mean, deviation, draw) =>
          b.add(mean, b.multiply(deviation, draw)),
        );
      case 'with_radius': {
        const [matrix, wanted] = args;
        const radius = this.source({ kind: 'radius', of: entriesOf(matrix) }, []);
        const scale = this.entrywise([wanted, radius], (p, q) => b.apply('divide', p, q));
        return this.entrywise([matrix, scale], (p, q) => b.multiply(p, q));
      }
      default:
        return this.source({ kind: callee, of: entriesOf(args[0]) }, shape);
    }
  }

  private source(source: FormulaSource, shape: number[]): Term {
    const stream = this.sources.push(source) - 1;
    return this.term(this.b.emit({ kind: 'stream', stream, width: entriesIn(shape), args: [] }), shape);
  }
}
