// Gives a cell's named lengths their numbers, and finds the mistakes that only show then.
import { UnrollError } from '../errors.ts';
import type { CellDefinition } from '../language/definition.ts';
import { describeShape, type Meeting, nameOfLength, type Shape } from '../language/shapes.ts';
import type { Span } from '../language/syntax.ts';
import { LIMITS } from '../limits.ts';
import { entriesIn, type Setting } from './lower.ts';

/** The equations are sound in themselves, but not with this node's size, input or options. */
export class LengthError extends UnrollError {
  readonly span: Span;

  constructor(text: string, span: Span) {
    super(`line ${span.line} of its equations ${text}`);
    this.span = span;
  }
}

export function sized(shape: Shape, setting: Setting): number[] {
  return shape.map((length) =>
    length === 'units' || length === 'inputs' ? setting[length] : Number(setting.options.get(nameOfLength(length))),
  );
}

/** Throws a LengthError at the first misfit. Nothing has been allocated by then. */
export function checkLengths({ meetings, matrices }: CellDefinition, setting: Setting): void {
  for (const meeting of meetings) {
    const [a, b] = sized(meeting.lengths, setting);
    if (a !== b) throw new LengthError(describeMisfit(meeting, setting), meeting.span);
  }
  for (const { shape, span, isInitial } of matrices) {
    const limit = isInitial ? LIMITS.parameters : LIMITS.matrix;
    if (entriesIn(sized(shape, setting)) <= limit) continue;
    const names = [...new Set(shape.map(nameOfLength))].join(' or ');
    const text = `makes ${describeSized(shape, setting)}, and the limit is ${limit.toLocaleString('en')} entries. Reduce ${names}.`;
    throw new LengthError(text, span);
  }
}

/** Whether two lengths are the cell's size and the input's width, in either order. */
export function tiesInputToSize({ lengths }: Meeting): boolean {
  return lengths.includes('units') && lengths.includes('inputs');
}

function describeMisfit(meeting: Meeting, setting: Setting): string {
  const [first, second] = meeting.shapes.map((shape) => describeSized(shape, setting));
  const { units, inputs } = setting;
  if (tiesInputToSize(meeting)) {
    return (
      `needs the input to be as wide as the cell, but the input is ${inputs} wide and the size is ${units}. ` +
      `Put a dense layer of size ${units} in front, or change the size. There, ${first} meets ${second}.`
    );
  }
  const [a, b] = meeting.lengths.map(nameOfLength);
  return `has ${first} where it meets ${second}. Make ${a} equal to ${b}, or change that line.`;
}

function describeSized(shape: Shape, setting: Setting): string {
  return `${describeShape(shape)} of ${sized(shape, setting).join(' × ')}`;
}
