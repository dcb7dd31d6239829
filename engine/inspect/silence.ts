// Holds units at zero inside the recurrence. It works on a copy of the program, so training never sees it.
import { groupBy, range } from '../collections.ts';
import type { Operation, Program, Value } from '../program/program.ts';

/** One unit of a named value, counting from 0. */
export interface Unit {
  signal: string;
  unit: number;
}

export function valueHolding({ signals, operations }: Program, { signal, unit }: Unit): Value | undefined {
  const found = signals.find(({ name }) => name === signal);
  return found && unit < operations[found.value].width ? found.value : undefined;
}

/** Whatever reads a silenced value, at this step or a later one, reads a masked copy of it instead. */
export function silence(program: Program, silenced: Unit[]): Program {
  const unitsOf = groupBy(silenced, (unit) => valueHolding(program, unit));
  const operations: Operation[] = [];
  const emit = (operation: Operation): Value => operations.push(operation) - 1;
  const constant = (value: number, width: number): Value => emit({ kind: 'constant', value, width, args: [] });

  const masked = (value: Value, units: number[]): Value => {
    const { width } = operations[value];
    const passes = (unit: number): number => Number(!units.includes(unit));
    const starts = range(width).filter((unit) => unit === 0 || passes(unit) !== passes(unit - 1));
    const runs = starts.map((start, index) => constant(passes(start), (starts[index + 1] ?? width) - start));
    const mask = runs.length > 1 ? emit({ kind: 'concat', width, args: runs }) : runs[0];
    return emit({ kind: 'elementwise', name: 'select', width, args: [mask, value, constant(0, width)] });
  };

  const moved: Value[] = [];
  for (const [value, operation] of program.operations.entries()) {
    const copy = emit({ ...operation, args: operation.args.map((arg) => moved[arg]) });
    const units = unitsOf.get(value)?.map(({ unit }) => unit);
    moved.push(units ? masked(copy, units) : copy);
  }
  return {
    ...program,
    operations,
    states: program.states.map((state) => ({ ...state, next: moved[state.next] })),
    signals: program.signals.map((signal) => ({ ...signal, value: moved[signal.value] })),
    outputs: program.outputs.map((output) => ({ ...output, value: moved[output.value] })),
  };
}
