// The C export: a header and a source file, with a self-test, an example, and what makes them an Arduino library.
import { UnrollError } from '../../errors.ts';
import type { Project } from '../../project/schema.ts';
import { indent, list, literal, passName } from '../code.ts';
import { derivedWeights, type WholeProject } from '../json.ts';
import { type Listing, listingOf, type Variable } from '../listing/listing.ts';
import type { NamedPort } from '../listing/ports.ts';
import { type Cost, costText } from './cost.ts';
import { type Functions, functionsOf } from './functions.ts';
import { float, floatArray } from './literals.ts';
import { DEFAULT_NAME, nameProblem } from './name.ts';
import { type Recording, record } from './recording.ts';
import { valueName, weightName } from './statements.ts';
import { helpersFor, Template } from './template.ts';

/** As in `example.c`. */
const EXAMPLE_STEPS = 5;

export function cCost(project: Project): Cost {
  return functionsOf(listingOf(project), project).cost;
}

/** File contents by path. */
export function cFolder(project: WholeProject, name = DEFAULT_NAME): Record<string, string> {
  const problem = nameProblem(name);
  if (problem) throw new UnrollError(problem);
  const listing = listingOf(project);
  const functions = functionsOf(listing, project);
  const recording = record(project, listing);
  const isStepping = listing.passes.length === 1;
  const template = new Template(name, isStepping ? 'stepping' : 'bidirectional');
  const input = indent(floatArray('const float input[]', recording.inputs.slice(0, isStepping ? 1 : EXAMPLE_STEPS)), 2);
  const cost = costText(functions.cost).map((line) => `- ${line}`);
  return {
    'README.md': template.fill('README.md', { cost: cost.join('\n') }),
    [`${name}.h`]: header(template, listing, functions, project),
    [`${name}.c`]: source(template, listing, functions, project),
    [`${name}_test.c`]: selfTest(template, listing, recording),
    'example.c': template.fill('example.c', { input }),
    'library.properties': template.fill('library.properties'),
    'examples/SelfTest/SelfTest.ino': template.fill('SelfTest.ino', isStepping ? { input } : {}),
  };
}

function header(template: Template, listing: Listing, { state, frame }: Functions, project: Project): string {
  const macro = (name: string, value: number): string => `#define ${template.name.toUpperCase()}_${name} ${value}`;
  const row = (name: string, columns: string[], ports: NamedPort[] = []): string[] => [
    macro(name, columns.length),
    ...columns.map((column, at) => {
      const classes = ports.find((port) => port.classes && port.positions[0] === at)?.classes;
      return `//   ${at}: ${literal(column)}${classes ? `, one of ${list(classes)}` : ''}`;
    }),
  ];
  return template.fill('model.h', {
    columns: [
      ...row('INPUTS', listing.inputRow, listing.inputs),
      ...row('OUTPUTS', listing.outputRow),
      ...row('MEASURED', listing.measuredRow, listing.outputs),
    ].join('\n'),
    warmup: macro('WARMUP', project.training?.warmup ?? 0),
    state: members(state),
    ...(template.kind === 'bidirectional' && { frame: members(frame) }),
  });
}

function members(all: Variable[]): string {
  const lines = all.map(({ identifier, width }) => `float ${valueName(identifier)}[${width}];`);
  return indent(lines.length > 0 ? lines : ['char unused; // C has no empty structs.'], 2);
}

function source(template: Template, listing: Listing, { reset, passes }: Functions, project: WholeProject): string {
  const values = { ...project.weights, ...derivedWeights(project) };
  const weights = listing.weights.flatMap((weight) => {
    const [value, declaration] = [values[weight.name], `static const float ${weightName(weight)}`];
    if (!Array.isArray(value)) return `${declaration} = ${float(value)};`;
    const rows = (weight.shape.length === 2 ? value : [value]) as number[][];
    return floatArray(`${declaration}[${weight.shape.join(' * ')}]`, rows);
  });
  const shared = {
    helpers: helpersFor([reset, ...passes].flat().join('\n')),
    weights: weights.join('\n'),
    reset: body(reset, ['state']),
  };
  const rows = ['input', 'measured', 'output'];
  if (template.kind === 'stepping') {
    return template.fill('model.c', { ...shared, step: body(passes[0], ['state', ...rows]) });
  }
  const names = passes.map((_, index) => passName(index, passes.length));
  const { name } = template;
  const parameters = `${name}_state *state, ${name}_frame *now, const float *input, const float *measured, float *output`;
  return template.fill('model.c', {
    ...shared,
    passes: passes
      .map(
        (lines, index) => `static void ${names[index]}(${parameters}) {\n${body(lines, ['state', 'now', ...rows])}\n}`,
      )
      .join('\n\n'),
    order: `  static pass *const passes[] = {${names.join(', ')}};`,
  });
}

/** A parameter that the lines do not use is cast to void, which tells the compiler that this is no mistake. */
function body(lines: string[], parameters: string[]): string {
  const words = new Set(lines.flatMap((line) => line.replace(/\/\/.*/, '').match(/\w+/g) ?? []));
  const all = [...parameters.filter((name) => !words.has(name)).map((name) => `(void)${name};`), ...lines];
  return indent(all[0] === '' ? all.slice(1) : all, 2);
}

function selfTest(template: Template, listing: Listing, { inputs, measured, outputs }: Recording): string {
  const deviations = listing.outputs.flatMap(
    ({ classes, scales }) => classes?.map(() => 1) ?? scales.map(({ deviation }) => deviation),
  );
  const arrays = Object.entries({ inputs, measured, expected: outputs, deviations: [deviations] });
  return template.fill('model_test.c', {
    recording: [
      `#define STEPS ${outputs.length}`,
      ...arrays.flatMap(([name, rows]) => floatArray(`static const float ${name}[]`, rows)),
    ].join('\n'),
  });
}
