// A model as one ES module. Each line gives the formula of unit k, so that it keeps the operators of its equation.
import type { Weight } from '../../project/schema.ts';
import { arithmetic, commented, indent, list, literal, passName } from '../code.ts';
import type { WholeProject } from '../json.ts';
import type { Expression, Operator } from '../listing/expression.ts';
import { type Listing, listingOf, type Pass } from '../listing/listing.ts';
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
  const weights = listing.weights.flatMap(({ identifier, name }) => weightLines(identifier, project.weights[name]));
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
    weights: `const weights = ${block('{}', weights)};`,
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

function passFunction(pass: Pass, name: string, listing: Listing, project: WholeProject): string {
  const unpack = (names: string[], from: string): string[] =>
    names.length > 0 ? [`const { ${names.join(', ')} } = ${from};`] : [];
  const body = [
    ...unpack(pass.takes, 'now'),
    ...unpack(
      pass.states.map(({ identifier }) => identifier),
      'state',
    ),
    ...commented(pass.lines, project, '//', ({ identifier, value }) =>
      assignment(`const ${identifier}`, identifier, value, listing),
    ),
    '',
    ...pass.states.flatMap(({ identifier, next }) => assignment(`state.${identifier}`, identifier, next, listing)),
    ...pass.gives.map((identifier) => `now.${identifier} = ${identifier};`),
  ];
  return `function ${name}(now, state${listing.fedBack.length > 0 ? ', measured' : ''}) ${block('{}', body)}`;
}

function functionName(operator: Operator): string {
  return ['sigmoid', 'relu', 'softplus'].includes(operator) ? operator : `Math.${operator}`;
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
      case 'weight':
        return `weights.${expression.weight.identifier}${expression.weight.shape.length > 0 ? '[k]' : ''}`;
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
