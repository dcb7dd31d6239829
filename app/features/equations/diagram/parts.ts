// From equations to the parts of a textbook figure. A weighted sum and its activation become one box, and whatever
// stays the same from step to step is written on a box instead of being wired into it.
import { groupBy, required } from '../../../../engine/collections.ts';
import type { CellDefinition } from '../../../../engine/language/definition.ts';
import type { Expression } from '../../../../engine/language/syntax.ts';
import type { Names } from '../notation.ts';
import { formulaLabel, joinLabels, type Label, matrixLabel, nameLabel, plain } from './labels.ts';

export interface Part {
  /** A `layer` has weights, a `function` has none, an `operator` combines wires, and a `bundle` only gathers them. */
  shape: 'source' | 'sink' | 'layer' | 'function' | 'operator' | 'bundle';
  label: Label;
  /** A layer's weights. */
  detail?: Label;
  inputs: Input[];
  /** The name in the equations of the value that it gives, if that has one. */
  name?: string;
  /** That name as it is written on the wire. */
  tag?: Label;
  /** The name assigned by the line that it comes from. */
  line?: string;
  /** Whether state reaches it without passing through a layer. */
  carriesState: boolean;
}

export interface Input {
  from: Part;
  isNegated?: boolean;
}

/** One operand of a chain such as `a - b + c` or `a * b / c`; it is inverted where it is subtracted, or divides. */
interface Term {
  expression: Expression;
  isInverted: boolean;
}

/** Every part comes after those that feed it, except for bundles. */
export function partsOf(definition: CellDefinition, names: Names): Part[] {
  return new Figure(names).draw(definition);
}

class Figure {
  private readonly names: Names;
  private readonly parts: Part[] = [];
  private readonly named = new Map<string, Part>();
  private line?: string;

  constructor(names: Names) {
    this.names = names;
  }

  draw({ states, assignments, output }: CellDefinition): Part[] {
    for (const name of [...states.map((state) => state.name).reverse(), 'x']) {
      const source = this.add('source', nameLabel(name, this.names), []);
      this.named.set(name, Object.assign(source, { name, carriesState: name !== 'x' }));
    }
    for (const { name, expression } of assignments) this.assign(name, expression);
    for (const name of new Set([...states.map((state) => `${state.name}'`).reverse(), output])) {
      this.line = name;
      const from = required(this.named.get(name), name);
      const label = [...nameLabel(name, this.names), ...(name === output ? plain(' output') : [])];
      const sink = this.add('sink', label, [{ from }]);
      sink.carriesState = name.endsWith("'");
      if (from.name !== name) sink.name = name;
      else if (!this.parts.some((part) => part !== sink && part.inputs.some((input) => input.from === from))) {
        from.tag = undefined;
      }
    }
    this.bundle();
    return this.parts;
  }

  private assign(name: string, expression: Expression): void {
    this.line = name;
    let part = this.part(expression);
    const isState = name.endsWith("'");
    if (part.name !== undefined && !isState) part = this.add('function', plain('='), [{ from: part }]);
    if (part.name === undefined) {
      part.name = name;
      part.tag = nameLabel(name, this.names);
      part.carriesState ||= isState;
    }
    this.named.set(name, part);
  }

  private part(expression: Expression): Part {
    if (expression.kind === 'name' && this.named.has(expression.name)) {
      return required(this.named.get(expression.name), expression.name);
    }
    if (expression.kind === 'number' || expression.kind === 'name' || !this.names.varies(expression)) {
      return this.add('function', this.formula(expression), []);
    }
    if (expression.kind === 'call') return this.call(expression);
    if (expression.kind === 'binary' && '*/'.includes(expression.operator)) return this.product(expression);
    if (expression.kind === 'product' && this.names.isVaryingProduct(expression)) return this.lookUp(expression);
    const terms = termsOf(expression, '+-');
    return terms.some((term) => this.isWeighted(term.expression)) ? this.layer('linear', terms) : this.sum(terms);
  }

  /** A matrix that changes with time is no weight, so it arrives on a wire like the vector that it multiplies. */
  private lookUp({ matrix, transposed, operand }: Expression & { kind: 'product' }): Part {
    const inputs = [required(this.named.get(matrix), matrix), this.part(operand)].map((from) => ({ from }));
    return Object.assign(this.add('operator', plain(transposed ? 'ᵀ@' : '@'), inputs), { carriesState: false });
  }

  private call(call: Expression & { kind: 'call' }): Part {
    const { args } = call;
    const title = this.names.calleeName(call);
    const terms = termsOf(args[0], '+-');
    if (this.names.builtIn(call) === 'dot' && this.isWeighted(call)) return this.layer('linear', termsOf(call, '+-'));
    const hasWeights = terms.some(({ expression }) => this.isWeighted(expression) || this.isFixed(expression));
    if (args.length === 1 && hasWeights) return this.layer(title, terms);
    const fixed = args.filter((arg) => this.isFixed(arg)).map((arg) => this.formula(arg));
    const inputs = args.filter((arg) => !this.isFixed(arg)).map((arg) => ({ from: this.part(arg) }));
    return this.add('function', joinLabels([plain(title), ...fixed], ' with '), inputs);
  }

  private layer(title: string, terms: Term[]): Part {
    const weights: Label[] = [];
    const inputs: Input[] = [];
    for (const { expression, isInverted } of terms) {
      const { weight, operand } = this.weighted(expression);
      if (weight) weights.push(isInverted ? [...plain('−'), ...weight] : weight);
      if (!operand) continue;
      const from = this.part(operand);
      if (!weight || !inputs.some((input) => input.from === from))
        inputs.push({ from, isNegated: !weight && isInverted });
    }
    const layer = this.add('layer', plain(title), inputs);
    return Object.assign(layer, { detail: joinLabels(weights, ', '), carriesState: false });
  }

  /** Splits `W @ v` or `w * v` into its weight and its operand. A bias has no operand, and other terms no weight. */
  private weighted(term: Expression): { weight?: Label; operand?: Expression } {
    if (this.isFixed(term)) return { weight: this.formula(term) };
    if (this.isWeighted(term)) {
      if (term.kind === 'product') return { weight: matrixLabel(term, this.names), operand: term.operand };
      if (term.kind === 'call') return { weight: this.formula(term.args[0]), operand: term.args[1] };
    }
    if (term.kind === 'binary' && term.operator === '*' && this.isFixed(term.left)) {
      return { weight: this.formula(term.left), operand: term.right };
    }
    return { operand: term };
  }

  private sum(terms: Term[]): Part {
    const fixed = terms.filter(({ expression }) => this.isFixed(expression));
    const inputs = terms
      .filter((term) => !fixed.includes(term))
      .map(({ expression, isInverted }) => ({ from: this.part(expression), isNegated: isInverted }));
    const offset = joinLabels(
      fixed.map(({ expression, isInverted }) => [...plain(isInverted ? '−' : ''), ...this.formula(expression)]),
      ' + ',
    );
    const [{ from, isNegated }] = inputs;
    if (inputs.length === 1) return this.add('function', [...offset, ...plain(isNegated ? ' −' : ' +')], [{ from }]);
    const total = this.add('operator', plain('+'), inputs);
    return fixed.length > 0 ? this.add('function', [...offset, ...plain(' +')], [{ from: total }]) : total;
  }

  private product(expression: Expression): Part {
    const terms = termsOf(expression, '*/');
    const fixed = terms.filter((term) => this.isFixed(term.expression));
    const inputs = terms
      .filter((term) => !fixed.includes(term))
      .map((term) => {
        const from = this.part(term.expression);
        return { from: term.isInverted ? this.add('function', plain('1 ÷'), [{ from }]) : from };
      });
    const from = inputs.length > 1 ? this.add('operator', plain('×'), inputs) : inputs[0].from;
    const factors = fixed.map((term) => [...plain(term.isInverted ? '÷ ' : '× '), ...this.formula(term.expression)]);
    return fixed.length > 0 ? this.add('function', joinLabels(factors, ' '), [{ from }]) : from;
  }

  /** Layers that read the same few values get them along one wire, as `[x, h]` in a textbook. */
  private bundle(): void {
    const direct = (part: Part): Part[] =>
      part.inputs.flatMap(({ from, isNegated }) => (from.name === undefined || isNegated ? [] : [from]));
    const layers = this.parts.filter((part) => part.shape === 'layer' && direct(part).length > 1);
    for (const group of groupBy(layers, (layer) =>
      String(
        direct(layer)
          .slice(0, 2)
          .map(({ name }) => name),
      ),
    ).values()) {
      if (group.length < 2) continue;
      const shared = direct(group[0]).filter((from) => group.every((layer) => direct(layer).includes(from)));
      const bundle: Part = {
        shape: 'bundle',
        label: [],
        inputs: shared.map((from) => ({ from })),
        carriesState: false,
      };
      this.parts.push(bundle);
      for (const layer of group) {
        layer.inputs = [
          { from: bundle },
          ...layer.inputs.filter(({ from, isNegated }) => isNegated || !shared.includes(from)),
        ];
      }
    }
  }

  /** Whether it is `W @ v` or `dot(w, v)`, with weights that stay the same from step to step. */
  private isWeighted(term: Expression): boolean {
    if (term.kind === 'product') return !this.names.isVaryingProduct(term);
    return term.kind === 'call' && this.names.builtIn(term) === 'dot' && this.isFixed(term.args[0]);
  }

  private isFixed(expression: Expression): boolean {
    return !this.names.varies(expression) && !(expression.kind === 'name' && this.named.has(expression.name));
  }

  private formula(expression: Expression): Label {
    return formulaLabel(expression, this.names);
  }

  private add(shape: Part['shape'], label: Label, inputs: Input[]): Part {
    const part = { shape, label, inputs, line: this.line, carriesState: inputs.some(({ from }) => from.carriesState) };
    this.parts.push(part);
    return part;
  }
}

function termsOf(expression: Expression, operators: '+-' | '*/', isInverted = false): Term[] {
  if (expression.kind === 'negate' && operators === '+-') return termsOf(expression.operand, operators, !isInverted);
  if (expression.kind !== 'binary' || !operators.includes(expression.operator)) return [{ expression, isInverted }];
  return [
    ...termsOf(expression.left, operators, isInverted),
    ...termsOf(expression.right, operators, isInverted !== (expression.operator === operators[1])),
  ];
}
