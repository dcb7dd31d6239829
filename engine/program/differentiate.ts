// Back-propagation through time, done once on the program rather than on each run.
//
// The result is a longer program of the same kind. The only idea beyond the chain rule is this: reading a state from
// `lag` steps ago sends a gradient `lag` steps the other way, so it becomes another state that runs in reverse.
import { groupBy } from '../collections.ts';
import { Builder } from './builder.ts';
import { ELEMENTWISE } from './elementwise.ts';
import { dependenciesOf, type Operation, type Program, reachable, type Value } from './program.ts';

export interface GradientRequest {
  /** The values that the loss is computed from. */
  outputs: Value[];
  /** Parameters that need no gradient. */
  frozen?: string[];
  /** Values whose own gradient is wanted, step by step. */
  watch?: Value[];
}

/** Part of a parameter's gradient: the sum over steps and examples of `rows` times `columns` transposed. */
export interface GradientTerm {
  parameter: string;
  rows: Value;
  /** Absent for a weight that is used entry by entry, whose gradient is the plain sum of `rows`. */
  columns?: Value;
}

export interface Differentiated {
  /** The original operations, followed by those of the backward pass. It has one `seed` stream per output. */
  program: Program;
  terms: GradientTerm[];
  /** The gradient of each watched value. */
  watched: Value[];
}

export function differentiate(forward: Program, request: GradientRequest): Differentiated {
  const b = new Builder(forward);
  const frozen = new Set(request.frozen);
  for (const { name, fixed } of forward.parameters) if (fixed) frozen.add(name);
  const active = activeValues(forward, request, frozen);
  const terms: GradientTerm[] = [];
  const gradients = new Map<Value, Value>();
  const send = (value: Value, gradient: Value | undefined): void => {
    if (gradient === undefined || !active.has(value)) return;
    const earlier = gradients.get(value);
    gradients.set(value, earlier === undefined ? gradient : b.add(earlier, gradient));
  };

  for (const output of request.outputs) send(output, b.stream({ role: 'seed', node: '', width: b.widthOf(output) }));

  const carriers = new Map<Value, number>();
  for (const [value, operation] of forward.operations.entries()) {
    if (operation.kind !== 'read' || !active.has(value)) continue;
    const { name, node, width, reversed, next } = forward.states[operation.state];
    const carrier = b.declareState({ name: `∂${name}`, node, width, depth: operation.lag, reversed: !reversed });
    carriers.set(value, carrier);
    send(next, b.read(carrier, operation.lag));
  }

  for (let value = forward.operations.length - 1; value >= 0; value--) {
    const operation = forward.operations[value];
    const gradient = gradients.get(value);
    if (gradient === undefined) continue;
    terms.push(...parameterTerms(operation, gradient).filter(({ parameter }) => !frozen.has(parameter)));
    for (const [index, part] of argumentGradients(b, operation, value, gradient).entries()) {
      send(operation.args[index], part);
    }
  }

  const gradientOf = (value: Value): Value => gradients.get(value) ?? b.like(value, 0);
  for (const [value, carrier] of carriers) b.write(carrier, gradientOf(value));
  return { program: b.program, terms, watched: (request.watch ?? []).map(gradientOf) };
}

function argumentGradients(b: Builder, operation: Operation, result: Value, g: Value): (Value | undefined)[] {
  const widths = operation.args.map((arg) => b.widthOf(arg));
  switch (operation.kind) {
    case 'elementwise':
      return ELEMENTWISE[operation.name].gradient(b, g, result, ...operation.args);
    case 'product':
      return operation.matrices.map(({ name, transposed }, i) =>
        b.product({ name, transposed: !transposed }, g, widths[i]),
      );
    case 'concat': {
      let end = 0;
      return widths.map((width) => {
        end += width;
        return b.slice(g, end - width, width);
      });
    }
    case 'slice': {
      const after = widths[0] - operation.start - operation.width;
      return [b.concat([b.constant(0, operation.start), g, b.constant(0, after)])];
    }
    case 'spread':
      return [b.fold(g, operation.pattern, widths[0])];
    case 'fold':
      return operation.by === 'sum' ? [b.spread(g, operation.pattern, widths[0])] : [];
    default:
      return [];
  }
}

function parameterTerms(operation: Operation, gradient: Value): GradientTerm[] {
  if (operation.kind === 'parameter') return [{ parameter: operation.name, rows: gradient }];
  if (operation.kind !== 'product') return [];
  return operation.matrices.map(({ name, transposed }, index) => {
    const operand = operation.args[index];
    return { parameter: name, rows: transposed ? operand : gradient, columns: transposed ? gradient : operand };
  });
}

/** The values that lie on a path from something we want the gradient of to the loss. */
function activeValues(program: Program, { outputs, watch = [] }: GradientRequest, frozen: Set<string>): Set<Value> {
  const needed = [...reachable(outputs, (value) => dependenciesOf(program, value))];
  const uses = needed.flatMap((user) => dependenciesOf(program, user).map((used) => ({ user, used })));
  const usesOf = groupBy(uses, ({ used }) => used);
  const sources = needed.filter(
    (value) =>
      watch.includes(value) ||
      parameterTerms(program.operations[value], value).some(({ parameter }) => !frozen.has(parameter)),
  );
  return reachable(sources, (value) => usesOf.get(value)?.map(({ user }) => user) ?? []);
}
