import { lookUp } from '../collections.ts';
import { quote, suggest, UnrollError } from '../errors.ts';
import type { CellDefinition, OptionDefinition } from '../language/definition.ts';
import { ACTIVATIONS, type Activation, isOneOf } from '../language/syntax.ts';
import { LIMITS } from '../limits.ts';
import type { NodeOf } from '../project/schema.ts';

export type Options = Map<string, number | Activation>;

/** The cell's defaults, replaced by what the node gives. */
export function resolveOptions(definition: CellDefinition, given: NodeOf<'cell'>['options'] = {}): Options {
  const names = definition.options.map(({ name }) => name);
  for (const name of Object.keys(given)) {
    if (names.includes(name)) continue;
    const fix = suggest(name, names) || (names.length > 0 ? ` It has: ${names.join(', ')}.` : ' Remove it.');
    throw new UnrollError(`this cell has no option ${quote(name)}.${fix}`);
  }
  return new Map(
    definition.options.map((option) => [option.name, accepted(option, lookUp(given, option.name) ?? option.value)]),
  );
}

function accepted({ name, value: preset, isLength }: OptionDefinition, value: number | string): number | Activation {
  const refusal = (wanted: string): UnrollError =>
    new UnrollError(`option ${quote(name)} must be ${wanted}, not ${quote(String(value))}.`);
  if (typeof preset === 'string') {
    if (typeof value === 'string' && isOneOf(ACTIVATIONS, value)) return value;
    throw refusal(`one of ${ACTIVATIONS.join(', ')}`);
  }
  if (typeof value !== 'number' || !Number.isFinite(Math.fround(value))) throw refusal('a number below 3.4e38');
  if (isLength && !(Number.isInteger(value) && value >= 1 && value <= LIMITS.size)) {
    throw refusal(`a whole number from 1 to ${LIMITS.size}, since it is a length`);
  }
  return value;
}
