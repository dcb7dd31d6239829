// A model as one ES module. Each line gives the formula of unit k, so that it keeps the operators of its equation.
import type { Weight } from '../../project/schema.ts';
import { arithmetic, commented, indent, list, literal, passName } from '../code.ts';
import { derivedWeights, type WholeProject } from '../json.ts';
import type { Expression, Operator } from '../listing/expression.ts';
import { type Line, type Listing, listingOf, type Pass } from '../listing/listing.ts';
import type { NamedPort } from '../listing/ports.ts';
import { fillSlots } from '../slots.ts';
import { RUNTIME } from './runtime.generated.ts';

export function javascriptModule(project: WholeProject): string {
  const listing = listingOf(project);
  const { passes } = listing;
  const states = passes
    .flatMap((pass) => pass.states)
    .map(({ identifier, initial, width }) => {
      return `${identifier}: ${initial ? `weights.${initial.identifier}` : `vector(${width}, () => 0)`},`;
    });
  const order = passes.map(
    ({ backwards }, index) => `{ compute: ${passName(index, passes.length)}, backwards: ${backwards} },`,
  );
  const values = { ...project.weights, ...derivedWeights(project) };
  const weights = listing.weights.flatMap(({ identifier, name }) => weightLines(identifier, values[name]));
  return fillSlots(RUNTIME['model.js'], {
    heading: `// Exported from Unroll: ${literal(project.name ?? 'Untitled')}. Numbers go in and come out in the data's own units.`,
    columns: [
      `export const inputs = ${list(listing.inputRow)};`,
      `export const outputs = ${list(listing.outputRow)};`,
      `export const measuredColumns = ${list(listing.measuredRow)};`,
    ].join('\n'),
    warmup: `export const warmup = ${project.training?.warmup ?? 0};`,
    model: [
      `const INPUT_NODES = ${block('[]', listing.inputs.map(portLine))};`,
      `const OUTPUT_NODES = ${block('[]', listing.outputs.map(portLine))};`,
      `const PASSES = ${block('[]', order)};`,
      `function initialState() {\n  return ${block('{}', states, 2)};\n}`,
      ...passes.map((pass, index) => passFunction(pass, passName(index, passes.length), listing, project)),
    ].join('\n\n'),
    weights: `const weights = ${block('{}', weights)};${steadyValues(listing, project)}`,
  });
}

function block([open, close]: string, lines: string[], margin = 0): string {
  return lines.length === 0 ? open + close : `${open}\n${indent(lines, margin + 2)}\n${' '.repeat(margin)}${close}`;
}

function portLine({ identifier, positions, scales, classes }: NamedPort): string {
  const coding = classes
    ? `classes: ${list(classes)}`
    : `mean: ${list(scales.map(({ mean }) => mean))}, deviation: ${list(scales.map(({ deviation }) => deviation))}`;
  return `{ name: ${literal(identifier)}, positions: ${list(positions)}, ${coding} },`;
}

function weightLines(identifier: string, weight: Weight): string[] {
  if (!Array.isArray(weight)) return [`${identifier}: ${weight},`];
  if (!Array.isArray(weight[0])) return [`${identifier}: ${list(weight as number[])},`];
  return [`${identifier}: [`, ...(weight as number[][]).map((row) => `  ${list(row)},`), '],'];
}

function steadyValues(listing: Listing, project: WholeProject): string {
  const { lines, gives } = listing.steady;
  if (lines.length === 0) return '';
  const body = [...printLines(lines, listing, project).slice(1), `return { ${gives.join(', ')} };`];
  return `\n\n// What depends on the weights alone.\nconst steady = (() => ${block('{}', body)})();`;
}

function printLines(lines: Line[], listing: Listing, project: WholeProject): string[] {
  return commented(lines, project, '//', ({ identifier, value }) =>
    assignment(`const ${identifier}`, identifier, value, listing),
  );
}

function passFunction(pass: Pass, name: string, listing: Listing, project: WholeProject): string {
  const unpack = (names: string[], from: string): string[] =>
    names.length > 0 ? [`const { ${names.join(', ')} } = ${from};`] : [];
  const isSteady = (identifier: string): boolean => listing.steady.gives.includes(identifier);
  const body = [
    ...unpack(pass.takes.filter(isSteady), 'steady'),
    ...unpack(
      pass.takes.filter((identifier) => !isSteady(identifier)),
      'now',
    ),
    ...unpack(
      pass.states.map(({ identifier }) => identifier),
      'state',
    ),
    ...printLines(pass.lines, listing, project),
    '',
    ...pass.states.flatMap(({ identifier, next }) => assignment(`state.${identifier}`, identifier, next, listing)),
    ...pass.gives.map((identifier) => `now.${identifier} = ${identifier};`),
  ];
  return `function ${name}(now, state${listing.fedBack.length > 0 ? ', measured' : ''}) ${block('{}', body)}`;
}

function functionName(operator: Operator): string {
  if (operator === 'step' || operator === 'spike') return 'heaviside';
  return ['sigmoid', 'relu', 'softplus', 'select'].includes(operator) ? operator : `Math.${operator}`;
}

/** A whole vector that a unit's formula needs is computed on a line before it, rather than again for every unit. */
function assignment(target: string, stem: string, value: Expression, { identifiers }: Listing): string[] {
  const before: string[] = [];
  const named = (expression: Expression): string => {
    if (expression.kind === 'variable') return expression.identifier;
    const identifier = identifiers.claim(`${stem} in`);
    const code = whole(expression);
    before.push(`const ${identifier} = ${code};`);
    return identifier;
  };
  const whole = (expression: Expression): string => {
    const { args, width } = expression;
    switch (expression.kind) {
      case 'variable':
        return expression.identifier;
      case 'concat':
        return `concat(${args.map(whole).join(', ')})`;
      case 'slice':
        return `${whole(args[0])}.slice(${expression.start}, ${expression.start + width})`;
      case 'fold':
        return `fold(${whole(args[0])}, ${width}, "${expression.pattern}"${expression.by === 'max' ? ', Math.max' : ''})`;
      case 'feedback':
        return `feedBack(measured.${expression.output}, ${whole(args[0])})`;
      default:
        return `vector(${width}, (k) => ${unit(expression)})`;
    }
  };
  const unit = (expression: Expression): string => {
    switch (expression.kind) {
      case 'number':
        return String(expression.value);
      case 'weight': {
        const { identifier, shape } = expression.weight;
        return `weights.${identifier}${['', '[k]', `[Math.floor(k / ${shape[1]})][k % ${shape[1]}]`][shape.length]}`;
      }
      case 'repeat': {
        const { pattern, length, copies, args } = expression;
        const at = pattern === 'each' ? `Math.floor(k / ${copies})` : `k % ${length}`;
        return `${named(args[0])}[${length === 1 ? 0 : at}]`;
      }
      case 'apply':
        return arithmetic(expression, unit, functionName);
      case 'product': {
        const [matrix, operand] = [`weights.${expression.weight.identifier}`, named(expression.args[0])];
        return expression.transposed ? `dotColumn(${matrix}, k, ${operand})` : `dot(${matrix}[k], ${operand})`;
      }
      case 'spread':
      case 'dropout':
        return unit(expression.args[0]);
      default:
        return `${named(expression)}[k]`;
    }
  };
  const code = whole(value);
  return [...before, `${target} = ${code};`];
}
