// Decides when each operation runs: in which pass over time, and in which kernel of that pass.
import { groupBy, required } from '../collections.ts';
import { components, isLoop } from '../components.ts';
import type { Value } from '../program/program.ts';
import type { Pass } from './plan.ts';
import { isComputed, type Prepared } from './prepare.ts';

/** What lies behind a value once slices and state reads are looked through. */
export interface Source {
  value: Value;
  column: number;
  shift: number;
}

export function sourceOf({ operations, states }: Prepared, start: Value): Source {
  const source = { value: start, column: 0, shift: 0 };
  for (;;) {
    const operation = operations[source.value];
    if (operation.kind === 'slice') {
      source.column += operation.start;
      source.value = operation.args[0];
    } else if (operation.kind === 'read') {
      source.shift += states[operation.state].reversed ? operation.lag : -operation.lag;
      source.value = states[operation.state].next;
    } else return source;
  }
}

export interface OrderedPass {
  order: Pass['order'];
  /** Each group becomes one kernel. */
  groups: Value[][];
}

/** `user` needs `used`. They can share a kernel if both are elementwise and no view lies between them. */
interface Link {
  user: Value;
  used: Value;
  shift: number;
  fusable: boolean;
}

export function orderPasses(prepared: Prepared, backward: boolean): OrderedPass[] {
  const { operations, isBackward } = prepared;
  const belongs = (value: Value): boolean => isComputed(operations[value]) && isBackward[value] === backward;
  const isElementwise = (value: Value): boolean => operations[value].kind === 'elementwise';
  const needs = operations.map(({ args }, user) =>
    (belongs(user) ? args : []).flatMap((arg): Link[] => {
      const { value: used, shift } = sourceOf(prepared, arg);
      return belongs(used)
        ? [{ user, used, shift, fusable: used === arg && isElementwise(user) && isElementwise(used) }]
        : [];
    }),
  );
  const users = groupBy(needs.flat(), ({ used }) => used);
  const usedBy = (value: Value): Value[] => needs[value].map(({ used }) => used);
  const sorted = components(operations.length, usedBy).filter(([first]) => belongs(first));

  // Only operations that depend on themselves through time need a scan. Scans get odd numbers, and everything else
  // goes into the parallel pass, with an even number, that follows the last scan it needs.
  const passOf: number[] = [];
  const directions = new Map<number, Pass['order']>();
  for (const members of sorted) {
    const [first] = members;
    if (!isLoop(members, usedBy)) {
      passOf[first] = Math.max(0, ...usedBy(first).map((used) => passOf[used] + (passOf[used] % 2)));
      continue;
    }
    const pass = 2 * directions.size + 1;
    for (const member of members) passOf[member] = pass;
    const carried = members
      .flatMap((member) => needs[member])
      .find(({ used, shift }) => passOf[used] === pass && shift !== 0);
    directions.set(pass, required(carried, 'the state of a scan').shift < 0 ? 'forward' : 'reverse');
  }

  // An elementwise operation is cheaper to do where it is used than to store, so it joins its users if they agree.
  const values = sorted.flat();
  for (const value of values.toReversed()) {
    const links = users.get(value) ?? [];
    const target = passOf[links[0]?.user];
    const canJoin = links.length > 0 && links.every(({ user, fusable }) => fusable && passOf[user] === target);
    if (canJoin && !directions.has(passOf[value])) passOf[value] = target;
  }

  return [...groupBy(values, (value) => passOf[value])]
    .sort(([a], [b]) => a - b)
    .map(([pass, members]) => {
      const order = directions.get(pass) ?? 'parallel';
      // A scan has already finished the earlier steps; a parallel pass has not.
      const waits = ({ user, used, shift }: Link): boolean =>
        passOf[user] === pass && passOf[used] === pass && (order === 'parallel' || shift === 0);
      return {
        order,
        groups: groupKernels(prepared, members, members.flatMap((member) => needs[member]).filter(waits)),
      };
    });
}

/** Products run as early as they can, which lines up those that share operands; elementwise work as late as it can. */
function groupKernels({ operations }: Prepared, members: Value[], links: Link[]): Value[][] {
  const needs = groupBy(links, ({ user }) => user);
  const users = groupBy(links, ({ used }) => used);
  const gap = ({ fusable }: Link): number => (fusable ? 0 : 1);
  const stage: number[] = [];
  for (const value of members) {
    stage[value] = Math.max(0, ...(needs.get(value) ?? []).map((link) => stage[link.used] + gap(link)));
  }
  for (const value of members.toReversed()) {
    const later = users.get(value);
    if (later && operations[value].kind === 'elementwise') {
      stage[value] = Math.min(...later.map((link) => stage[link.user] - gap(link)));
    }
  }
  const kernelKey = (value: Value): string => {
    const { kind, width, args } = operations[value];
    return `${stage[value]} ${kind} ${kind === 'elementwise' ? width : kind === 'product' ? args : value}`;
  };
  return [...groupBy(members, kernelKey).values()].sort(([a], [b]) => stage[a] - stage[b]);
}
