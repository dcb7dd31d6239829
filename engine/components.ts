/**
 * Splits vertices 0 to count - 1 into strongly connected components: sets in which each vertex depends on every
 * other, which is what a loop is. Components come after those they depend on, each sorted by vertex.
 * This is Tarjan's algorithm, with an explicit stack so that long chains cannot overflow the call stack.
 */
export function components(count: number, dependenciesOf: (vertex: number) => readonly number[]): number[][] {
  const UNSEEN = -1;
  const DONE = Number.POSITIVE_INFINITY;
  const order = new Array<number>(count).fill(UNSEEN);
  const lowest = new Array<number>(count).fill(0);
  const open: number[] = [];
  const found: number[][] = [];
  const path: { vertex: number; remaining: number[] }[] = [];
  let seen = 0;

  const enter = (vertex: number): void => {
    order[vertex] = lowest[vertex] = seen++;
    open.push(vertex);
    path.push({ vertex, remaining: dependenciesOf(vertex).toReversed() });
  };

  for (let root = 0; root < count; root++) {
    if (order[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const { vertex, remaining } = path[path.length - 1];
      const next = remaining.pop();
      if (next !== undefined) {
        if (order[next] === UNSEEN) enter(next);
        else lowest[vertex] = Math.min(lowest[vertex], order[next]);
        continue;
      }
      path.pop();
      const parent = path.at(-1)?.vertex;
      if (parent !== undefined) lowest[parent] = Math.min(lowest[parent], lowest[vertex]);
      if (lowest[vertex] !== order[vertex]) continue;
      const component = open.splice(open.lastIndexOf(vertex));
      for (const member of component) order[member] = DONE;
      found.push(component.sort((a, b) => a - b));
    }
  }
  return found;
}

/** A component is a loop if it has several vertices, or one that depends on itself. */
export function isLoop(component: readonly number[], dependenciesOf: (vertex: number) => readonly number[]): boolean {
  return component.length > 1 || dependenciesOf(component[0]).includes(component[0]);
}
