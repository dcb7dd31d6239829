// model.py: a model as an `nn.Module`, with one line for each line of its equations.
import { compile } from '../../graph/compile.ts';
import { arithmetic, commented, indent, list, literal, passName } from '../code.ts';
import type { WholeProject } from '../json.ts';
import type { Expression, Operator } from '../listing/expression.ts';
import type { Line, Listing, Pass } from '../listing/listing.ts';
import type { NamedPort } from '../listing/ports.ts';
import { fillSlots } from '../slots.ts';
import { RUNTIME } from './runtime.generated.ts';

const FUNCTIONS: Partial<Record<Operator, string>> = {
  min: 'minimum',
  max: 'maximum',
  softplus: 'F.softplus',
  select: 'select',
  step: 'heaviside',
  spike: 'spike',
};

export function modelFile(project: WholeProject, listing: Listing): string {
  const { passes } = listing;
  const sources = compile(project).parameters.flatMap(({ name, fixed }) => (fixed === 'saved' ? name : []));
  const parameters = listing.weights.map(({ identifier, name, node, shape, fixed }) => {
    if (!fixed) return `self.${identifier} = self.learn(${literal(name)}, ${list(shape)}, node=${literal(node)})`;
    const value =
      fixed === 'saved'
        ? `fixed(${literal(name)}, ${list(shape)})`
        : `derived(${literal(name)}, sources=${list(sources)})`;
    return `self.register_buffer("${identifier}", self.${value})`;
  });
  const steady = [
    ...printLines(listing.steady.lines, project).slice(1),
    `return ${block(
      '{}',
      listing.steady.gives.map((identifier) => `"${identifier}": ${identifier},`),
      8,
    )}`,
  ];
  const order = passes.map(
    ({ backwards }, index) => `(self.${passName(index, passes.length)}, ${backwards ? 'True' : 'False'}),`,
  );
  const states = passes
    .flatMap((pass) => pass.states)
    .map(({ name, initial, width }) => {
      const value = initial ? `self.${initial.identifier}.expand(batch, -1)` : `self.zero.expand(batch, ${width})`;
      return `${literal(name)}: ${value},`;
    });
  return fillSlots(RUNTIME['model.py'], {
    columns: [
      `INPUTS = ${list(listing.inputRow)}`,
      `OUTPUTS = ${list(listing.outputRow)}`,
      `MEASURED = ${list(listing.measuredRow)}`,
      '',
      `INPUT_NODES = ${block('[]', listing.inputs.map(portLine), 0)}`,
      `OUTPUT_NODES = ${block('[]', listing.outputs.map(portLine), 0)}`,
    ].join('\n'),
    parameters: indent(parameters, 8),
    states: indent([`return ${block('{}', states, 8)}`], 8),
    steady: indent(steady, 8),
    order: indent([`return ${block('[]', order, 8)}`], 8),
    passes: passes.map((pass, index) => passMethod(pass, passName(index, passes.length), project)).join('\n\n'),
  });
}

function block([open, close]: string, lines: string[], margin: number): string {
  return lines.length === 0 ? open + close : `${open}\n${indent(lines, margin + 4)}\n${' '.repeat(margin)}${close}`;
}

function portLine({ identifier, positions, classes, scoresLastOnly }: NamedPort): string {
  const fields = [`"name": ${literal(identifier)}`, `"positions": ${list(positions)}`];
  if (classes) fields.push(`"classes": ${list(classes)}`);
  if (scoresLastOnly) fields.push('"scored": "last"');
  return `{${fields.join(', ')}},`;
}

function passMethod({ takes, gives, states, lines }: Pass, name: string, project: WholeProject): string {
  const next = states.map((state) => `${literal(state.name)}: ${print(state.next)},`);
  const body = [
    ...takes.map((identifier) => `${identifier} = now["${identifier}"]`),
    ...states.map((state) => `${state.identifier} = state[${literal(state.name)}]`),
    ...printLines(lines, project),
    '',
    ...gives.map((identifier) => `now["${identifier}"] = ${identifier}`),
    `return ${block('{}', next, 8)}`,
  ];
  return `    def ${name}(self, now, state, measured):\n${indent(body, 8)}`;
}

function printLines(lines: Line[], project: WholeProject): string[] {
  return commented(lines, project, '#', ({ identifier, value }) => [`${identifier} = ${print(value)}`]);
}

function print(expression: Expression): string {
  const { args, width } = expression;
  switch (expression.kind) {
    case 'number':
      // With a point, since PyTorch refuses a whole number beyond 64 bits.
      return String(expression.value).replace(/^-?\d{10,}$/, '$&.0');
    case 'weight':
      return `self.${expression.weight.identifier}${expression.weight.shape.length === 2 ? '.flatten()' : ''}`;
    case 'repeat':
    case 'fold': {
      const { kind, length, copies, pattern } = expression;
      const largest = expression.kind === 'fold' && expression.by === 'max' ? ', largest=True' : '';
      return `${kind}(${print(args[0])}, ${length}, ${copies}, "${pattern}"${largest})`;
    }
    case 'variable':
      return expression.identifier;
    case 'apply':
      return arithmetic(expression, print, (operator) => FUNCTIONS[operator] ?? `torch.${operator}`);
    case 'product':
      return `F.linear(${print(args[0])}, self.${expression.weight.identifier}${expression.transposed ? '.T' : ''})`;
    case 'concat':
      return `torch.cat([${args.map(print).join(', ')}], 1)`;
    case 'slice': {
      const whole = args[0].kind === 'apply' ? `(${print(args[0])})` : print(args[0]);
      return `${whole}[:, ${expression.start}:${expression.start + width}]`;
    }
    case 'dropout':
      return `F.dropout(${print(args[0])}, ${expression.rate}, self.training)`;
    case 'feedback':
      return `feed_back(measured.get("${expression.output}"), ${print(args[0])})`;
    case 'spread':
      return `spread(now, ${print(args[0])}, ${width})`;
  }
}
