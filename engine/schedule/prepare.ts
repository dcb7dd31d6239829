// Rewrites a program into the form that scheduling wants: nothing dead, sums of products merged, and everything that
// must be in memory computed by an operation that can put it there.
import { groupBy, required } from '../collections.ts';
import { components } from '../components.ts';
import { dependenciesOf, type Operation, type Program, reachable, type State, type Value } from '../program/program.ts';

/** Multiplying an operand this narrow inside the time loop costs less than reading a hoisted result back. */
const NARROW = 8;

export interface Prepared {
  operations: Operation[];
  states: State[];
  /** For each operation, whether it belongs to the backward pass. */
  isBackward: boolean[];
  /** The new number of each of the roots. */
  roots: Map<Value, Value>;
}

/** `roots` are the values needed afterwards. Operations from `firstBackward` on are the backward pass. */
export function prepare(program: Program, roots: Value[], firstBackward: number): Prepared {
  const live = [...reachable(roots, (value) => dependenciesOf(program, value))].sort((a, b) => a - b);
  const sums = findSums(program, live, roots);
  const absorbed = new Set([...sums.values()].flatMap((sum) => sum.absorbed));

  const operations: Operation[] = [];
  const isBackward: boolean[] = [];
  const renamed = new Map<Value, Value>();
  const rename = (old: Value): Value => required(renamed.get(old), `value ${old}`);
  const emit = (operation: Operation, backward: boolean): Value => {
    isBackward.push(backward);
    return operations.push(operation) - 1;
  };
  const copy = (value: Value): Value =>
    emit({ kind: 'elementwise', name: 'identity', width: operations[value].width, args: [value] }, isBackward[value]);
  const stored = (old: Value): Value =>
    ['constant', 'parameter'].includes(program.operations[old].kind) ? copy(rename(old)) : rename(old);

  for (const old of live.filter((value) => !absorbed.has(value))) {
    const operation = program.operations[old];
    const { width } = operation;
    const backward = old >= firstBackward;
    const sum = sums.get(old);
    if (!sum) {
      const args = operation.args.map(operation.kind === 'elementwise' ? rename : stored);
      renamed.set(old, emit({ ...operation, args }, backward));
      continue;
    }
    const products = sum.products.map((group) => {
      const args = group.flatMap((product) => product.args.map(stored));
      return emit({ kind: 'product', width, args, matrices: group.flatMap(({ matrices }) => matrices) }, backward);
    });
    const add = (a: Value, b: Value): Value =>
      emit({ kind: 'elementwise', name: 'add', width, args: [a, b] }, backward);
    renamed.set(old, [...products, ...sum.others.map(rename)].reduce(add));
  }

  // A state's starting value sits in the margin of its tape, so each state needs a tape of its own.
  const read = new Set(operations.flatMap((operation) => (operation.kind === 'read' ? [operation.state] : [])));
  const claimed = new Set<Value>();
  const states = program.states.map((state, index) => {
    if (!read.has(index)) return { ...state, next: -1 };
    const written = rename(state.next);
    const next = isComputed(operations[written]) && !claimed.has(written) ? written : copy(written);
    claimed.add(next);
    return { ...state, next };
  });
  return { operations, states, isBackward, roots: new Map(roots.map((root) => [root, stored(root)])) };
}

/** Whether a kernel has to compute it. The rest are views, leaves, or fed in by the host. */
export function isComputed({ kind }: Operation): boolean {
  return ['elementwise', 'product', 'concat', 'spread', 'fold'].includes(kind);
}

type Product = Operation & { kind: 'product' };

/** A chain of additions, flattened. Each group of products becomes one product with several operands. */
interface Sum {
  products: Product[][];
  others: Value[];
  absorbed: Value[];
}

function findSums(program: Program, live: Value[], roots: Value[]): Map<Value, Sum> {
  const { operations } = program;
  const uses = groupBy([...roots, ...live.flatMap((value) => dependenciesOf(program, value))], (value) => value);
  const loopOf = new Map(
    components(operations.length, (value) => dependenciesOf(program, value)).flatMap((members) =>
      members.map((member) => [member, members]),
    ),
  );
  const isAddition = (operation: Operation): boolean => operation.kind === 'elementwise' && operation.name === 'add';
  const sums = new Map<Value, Sum>();
  const visited = new Set<Value>();

  for (const root of live.toReversed()) {
    if (visited.has(root) || !isAddition(operations[root])) continue;
    const found: { value: Value; product: Product }[] = [];
    const others: Value[] = [];
    const absorbed: Value[] = [];
    const pending = operations[root].args.toReversed();
    for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
      const operation = operations[value];
      const isOwn = uses.get(value)?.length === 1;
      if (isOwn && operation.kind === 'product') found.push({ value, product: operation });
      else if (isOwn && isAddition(operation)) pending.push(...operation.args.toReversed());
      else others.push(value);
      if (others.at(-1) !== value) absorbed.push(value);
    }
    // A wide product that does not depend on this loop's state stays apart, so that it can leave the loop.
    const staysWithRoot = ({ value, product }: (typeof found)[number]): boolean =>
      loopOf.get(value) === loopOf.get(root) || operations[product.args[0]].width <= NARROW;
    const products = [...groupBy(found, staysWithRoot).values()].map((group) => group.map(({ product }) => product));
    for (const value of absorbed) visited.add(value);
    sums.set(root, { products, others, absorbed });
  }
  return sums;
}
