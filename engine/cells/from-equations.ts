// Turns checked equations and a node's settings into a cell.
import type { CellDefinition, ParameterDefinition } from '../language/definition.ts';
import type { Parameter, Value } from '../program/program.ts';
import type { NodeOf } from '../project/schema.ts';
import type { Cell, Scope } from './cell.ts';
import { lowerInitial } from './initial-value.ts';
import { checkLengths, sized } from './lengths.ts';
import { entriesIn, entriesOf, Lowering, type Setting } from './lower.ts';
import { resolveOptions } from './options.ts';

type CellSettings = Pick<NodeOf<'cell'>, 'size' | 'options' | 'bias' | 'inputInit' | 'recurrentInit'>;

export function cellFromEquations(definition: CellDefinition, node: CellSettings): Cell {
  const options = resolveOptions(definition, node.options);
  const settingFor = (inputs: number): Setting => ({ units: node.size, inputs, options });
  return {
    outputWidth: node.size,
    states: (inputWidth) =>
      definition.states.map(({ name, shape: lengths }) => {
        const shape = sized(lengths, settingFor(inputWidth));
        return { name, shape, width: entriesIn(shape), reversed: false };
      }),
    step: (scope, x, state) => lowerStep(definition, node, settingFor(scope.builder.widthOf(x)), scope, x, state),
  };
}

function lowerStep(
  definition: CellDefinition,
  node: CellSettings,
  setting: Setting,
  scope: Scope,
  x: Value,
  state: Value[],
): { output: Value; state: Value[] } {
  checkLengths(definition, setting);
  const lowering = new Lowering(scope.builder, setting);
  const { names } = lowering;
  names.set('x', lowering.term(x, [setting.inputs]));
  for (const [index, { name, shape }] of definition.states.entries()) {
    names.set(name, lowering.term(state[index], sized(shape, setting)));
  }
  declareWeights(definition, node, setting, scope)(lowering);

  for (const { name, expression, shape: lengths } of definition.assignments) {
    const term = lowering.lower(expression);
    if (name.endsWith("'")) {
      const shape = sized(lengths, setting);
      names.set(name, lowering.term(term.at(entriesIn(shape)), shape));
    } else {
      names.set(name, term);
      scope.expose(name, 'intermediate', entriesOf(term), term.shape);
    }
  }
  return {
    output: lowering.named(definition.output).at(node.size),
    state: definition.states.map(({ name }) => entriesOf(lowering.named(`${name}'`))),
  };
}

/** Gives a function that makes the weights known by their names, for the equations or for an initial formula. */
function declareWeights(
  { parameters }: CellDefinition,
  node: CellSettings,
  setting: Setting,
  scope: Scope,
): (lowering: Lowering) => void {
  const isLeftOut = ({ role }: ParameterDefinition): boolean => role === 'bias' && node.bias === false;
  const introduce = (lowering: Lowering): void => {
    for (const parameter of parameters) {
      const [{ name }, shape] = [parameter, sized(parameter.shape, setting)];
      lowering.names.set(
        name,
        isLeftOut(parameter) ? lowering.constant(0, shape) : lowering.weight(scope.fullName(name), shape),
      );
    }
  };
  // The node's choice comes first, then the equations' own initial value, then the default.
  const initialiserFor = ({ role, initial, fixed }: ParameterDefinition, shape: number[]): Parameter['initialiser'] => {
    const chosen = { input: node.inputInit, recurrent: node.recurrentInit, bias: undefined, other: undefined }[role];
    if (chosen && !fixed) return chosen;
    if (initial) return lowerInitial(initial, shape, setting, introduce);
    return role === 'bias' ? 'zeros' : 'glorot-uniform';
  };
  for (const parameter of parameters.filter((each) => !isLeftOut(each))) {
    const shape = sized(parameter.shape, setting);
    scope.learn(parameter.name, shape, initialiserFor(parameter, shape), parameter.fixed);
  }
  return introduce;
}
