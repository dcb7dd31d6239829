// The range that a value cannot leave, whatever the weights and the data: 0 to 1 for a gate, for example.
import { ELEMENTWISE, type ElementwiseName } from '../program/elementwise.ts';
import type { Operation } from '../program/program.ts';

export interface Bounds {
  low: number;
  high: number;
}

const ANY: Bounds = { low: Number.NEGATIVE_INFINITY, high: Number.POSITIVE_INFINITY };

/** For each operation, its bounds if it has both. They may be wider than need be, but never narrower. */
export function boundsOf(operations: Operation[]): (Bounds | undefined)[] {
  const known: Bounds[] = [];
  for (const operation of operations) {
    known.push(
      ofOperation(
        operation,
        operation.args.map((arg) => known[arg]),
      ),
    );
  }
  return known.map((bounds) =>
    Number.isFinite(bounds.high - bounds.low) && bounds.high > bounds.low ? bounds : undefined,
  );
}

function ofOperation(operation: Operation, args: Bounds[]): Bounds {
  switch (operation.kind) {
    case 'constant':
      return around([operation.value]);
    case 'slice':
    case 'spread':
    case 'concat':
      return around(args.flatMap(ends));
    case 'elementwise':
      return ofFunction(operation.name, args);
    default:
      return ANY;
  }
}

function ofFunction(name: ElementwiseName, args: Bounds[]): Bounds {
  const { evaluate } = ELEMENTWISE[name];
  const [first, second] = args.map(ends);
  switch (name) {
    case 'sin':
    case 'cos':
      return { low: -1, high: 1 };
    case 'abs':
      return around([0, ...first.map(Math.abs)]);
    case 'select':
      return around(args.slice(1).flatMap(ends));
    case 'divide':
      return ANY;
    case 'multiply':
      // Zero times an endless range is zero, not NaN.
      return around(first.flatMap((p) => second.map((q) => p * q || 0)));
    default:
      // The rest only rise or only fall with each argument, so their extremes lie at the ends.
      return around(first.flatMap((p) => (second ? second.map((q) => evaluate(p, q)) : evaluate(p))));
  }
}

function ends({ low, high }: Bounds): number[] {
  return [low, high];
}

function around(values: number[]): Bounds {
  // Adding 0 turns −0, which would be printed with its sign, into 0.
  return values.some(Number.isNaN) ? ANY : { low: Math.min(...values) + 0, high: Math.max(...values) + 0 };
}
