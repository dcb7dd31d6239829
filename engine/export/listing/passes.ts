// Divides a step among passes over the sequence. Even passes run forwards and odd ones backwards, so a model without
// a bidirectional cell has pass 0 alone.
import type { Program, Value } from '../../program/program.ts';

/** The pass of each live value. `needs` gives what a value is computed from, or for a read, what is written. */
export function assignPasses(program: Program, live: Value[], needs: (value: Value) => Value[]): Map<Value, number> {
  const { operations, states } = program;
  const passes = new Map<Value, number>();
  const passOf = (value: Value): number => passes.get(value) ?? 0;

  // First as early as possible: no sooner than what it needs, and for a state, in a pass that runs its way.
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const value of live) {
      const operation = operations[value];
      let pass = Math.max(0, ...needs(value).map(passOf));
      if (operation.kind === 'read' && states[operation.state].reversed !== (pass % 2 === 1)) pass++;
      hasChanged ||= pass !== passOf(value);
      passes.set(value, pass);
    }
  }

  // Then everything but the states waits for its first use, which keeps the lines of a cell together.
  const last = Math.max(...passes.values());
  const firstUse = new Map<Value, number>();
  const use = (user: Value): void => {
    for (const value of needs(user)) firstUse.set(value, Math.min(firstUse.get(value) ?? last, passOf(user)));
  };
  const isRead = (value: Value): boolean => operations[value].kind === 'read';
  for (const value of live.filter(isRead)) use(value);
  for (const value of live.filter((each) => !isRead(each)).reverse()) {
    passes.set(value, firstUse.get(value) ?? last);
    use(value);
  }
  return passes;
}
