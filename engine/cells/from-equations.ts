// Turns checked equations and a node's settings into a cell.
import { lookUp, required } from '../collections.ts';
import { quote, suggest, UnrollError } from '../errors.ts';
import type { CellDefinition, ParameterDefinition, VectorWidth } from '../language/definition.ts';
import { ACTIVATIONS, type Activation, type Expression, isOneOf, type PairFunction } from '../language/syntax.ts';
import type { Parameter, Value } from '../program/program.ts';
import type { NodeOf } from '../project/schema.ts';
import type { Cell, Scope } from './cell.ts';

type CellSettings = Pick<NodeOf<'cell'>, 'size' | 'options' | 'bias' | 'inputInit' | 'recurrentInit'>;
type Options = Map<string, number | Activation>;

const OPERATORS = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide' } as const;

export function cellFromEquations(definition: CellDefinition, settings: CellSettings): Cell {
  const options = resolveOptions(definition, settings.options);
  const { size } = settings;
  return {
    outputWidth: size,
    states: (inputWidth) =>
      definition.states.map(({ name, width }) => ({
        name,
        width: width === 'size' ? size : inputWidth,
        reversed: false,
      })),
    step: (scope, x, state) => lowerStep(definition, settings, options, scope, x, state),
  };
}

/** The cell's defaults, replaced by what the node gives. */
export function resolveOptions(definition: CellDefinition, given: CellSettings['options'] = {}): Options {
  const names = definition.options.map(({ name }) => name);
  for (const name of Object.keys(given)) {
    if (names.includes(name)) continue;
    const fix = suggest(name, names) || (names.length > 0 ? ` It has: ${names.join(', ')}.` : ' Remove it.');
    throw new UnrollError(`this cell has no option ${quote(name)}.${fix}`);
  }
  return new Map(
    definition.options.map(({ name, value: preset }): [string, number | Activation] => {
      const value = lookUp(given, name) ?? preset;
      const wantsNumber = typeof preset === 'number';
      if (typeof value === 'number' && wantsNumber && Number.isFinite(Math.fround(value))) return [name, value];
      if (typeof value === 'string' && !wantsNumber && isOneOf(ACTIVATIONS, value)) return [name, value];
      const wanted = wantsNumber ? 'a number below 3.4e38' : `one of ${ACTIVATIONS.join(', ')}`;
      throw new UnrollError(`option ${quote(name)} must be ${wanted}, not ${quote(String(value))}.`);
    }),
  );
}

function lowerStep(
  definition: CellDefinition,
  settings: CellSettings,
  options: Options,
  scope: Scope,
  x: Value,
  state: Value[],
): { output: Value; state: Value[] } {
  const b = scope.builder;
  const { size } = settings;
  const widths: Record<VectorWidth, number> = { size, input: b.widthOf(x) };
  if (definition.equalWidthsLine !== undefined && widths.input !== size) {
    throw new UnrollError(
      `line ${definition.equalWidthsLine} of its equations needs the input to be as wide as the cell, but the input ` +
        `is ${widths.input} wide and the size is ${size}. Put a dense layer of size ${size} in front, or change the size.`,
    );
  }

  // A name stands for a function of the width, because a number stretches to fit wherever it is used.
  const names = new Map<string, (width: number) => Value>([['x', () => x]]);
  const named = (name: string, width: number): Value => required(names.get(name), name)(width);
  const operandWidths = new Map<string, number>();
  for (const [index, { name }] of definition.states.entries()) names.set(name, () => state[index]);
  for (const [name, value] of options)
    if (typeof value === 'number') names.set(name, (width) => b.constant(value, width));
  for (const parameter of definition.parameters) {
    if (parameter.role === 'bias' && settings.bias === false) {
      names.set(parameter.name, (width) => b.constant(0, width));
      continue;
    }
    const columns = widths[parameter.columns ?? 'size'];
    const shape = { matrix: [size, columns], vector: [size], scalar: [] }[parameter.form];
    const fullName = scope.learn(parameter.name, shape, initialiserFor(parameter, settings));
    if (parameter.form === 'matrix') operandWidths.set(parameter.name, columns);
    else names.set(parameter.name, (width) => b.parameter(fullName, width));
  }

  const lower = (expression: Expression, width: number): Value => {
    switch (expression.kind) {
      case 'number':
        return b.constant(expression.value, width);
      case 'name':
        return named(expression.name, width);
      case 'negate':
        return b.apply('negate', lower(expression.operand, width));
      case 'binary':
        return b.apply(OPERATORS[expression.operator], lower(expression.left, width), lower(expression.right, width));
      case 'call': {
        const name = (options.get(expression.callee) ?? expression.callee) as Activation | PairFunction;
        return b.apply(name, ...expression.args.map((arg) => lower(arg, width)));
      }
      case 'product': {
        const { matrix, transposed, operand } = expression;
        const value = lower(operand, required(operandWidths.get(matrix), matrix));
        return b.product({ name: scope.fullName(matrix), transposed }, value, size);
      }
    }
  };

  for (const { name, expression, width } of definition.assignments) {
    const ownWidth = width === 'input' ? widths.input : size;
    const value = lower(expression, ownWidth);
    const besideInput = width === 'scalar' ? lower(expression, widths.input) : value;
    names.set(name, (wanted) => (wanted === ownWidth ? value : besideInput));
    if (!name.endsWith("'")) scope.expose(name, 'intermediate', value);
  }
  return {
    output: named(definition.output, size),
    state: definition.states.map(({ name, width }) => named(`${name}'`, widths[width])),
  };
}

/** The node's choice comes first, then the equations' own initial value, then the default. */
function initialiserFor({ role, initial }: ParameterDefinition, settings: CellSettings): Parameter['initialiser'] {
  const chosen = { input: settings.inputInit, recurrent: settings.recurrentInit, bias: undefined, other: undefined }[
    role
  ];
  return chosen ?? initial ?? (role === 'bias' ? 'zeros' : 'glorot-uniform');
}
