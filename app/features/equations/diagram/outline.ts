// A coarser figure, for a cell with too many operations to follow: one box for each line that changes with time.
import { required } from '../../../../engine/collections.ts';
import type { CellDefinition } from '../../../../engine/language/definition.ts';
import { childrenOf, type Expression } from '../../../../engine/language/syntax.ts';
import type { Names } from '../notation.ts';
import { joinLabels, nameLabel, plain } from './labels.ts';
import type { Part } from './parts.ts';

export function outlineOf({ states, assignments, parameters, output }: CellDefinition, names: Names): Part[] {
  const named = new Map<string, Part>();
  for (const name of [...states.map((state) => state.name).reverse(), 'x']) {
    named.set(name, { shape: 'source', label: nameLabel(name, names), inputs: [], name, carriesState: name !== 'x' });
  }
  const steady = new Set(parameters.map(({ name }) => name));
  for (const { name, expression } of assignments) {
    const isState = name.endsWith("'");
    if (!names.varies(expression) && !isState && name !== output) {
      steady.add(name);
      continue;
    }
    const read = [...new Set(namesIn(expression))];
    const weights = read.filter((each) => steady.has(each)).map((each) => nameLabel(each, names));
    const inputs = read.flatMap((each) => named.get(each) ?? []).map((from) => ({ from }));
    const part = { label: nameLabel(name, names), inputs, name, line: name, carriesState: isState };
    named.set(
      name,
      weights.length > 0
        ? { ...part, shape: 'layer', detail: joinLabels(weights, ', ') }
        : { ...part, shape: 'function' },
    );
  }
  const from = required(named.get(output), output);
  const sink: Part = { shape: 'sink', label: plain('output'), inputs: [{ from }], line: output, carriesState: false };
  return [...named.values(), sink];
}

function namesIn(expression: Expression): string[] {
  if (expression.kind === 'name') return [expression.name];
  return [...(expression.kind === 'product' ? [expression.matrix] : []), ...childrenOf(expression).flatMap(namesIn)];
}
