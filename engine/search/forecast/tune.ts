// A small search over a few settings with a handful of values each.

const SWEEPS = 3;

/** Tries each setting's values in turn with the others held, starting from the first of each, until none helps. */
export function tune<Name extends string>(
  choices: Record<Name, number[]>,
  costOf: (settings: Record<Name, number>) => number,
): { settings: Record<Name, number>; cost: number } {
  const names = Object.keys(choices) as Name[];
  const first = Object.fromEntries(names.map((name) => [name, choices[name][0]])) as Record<Name, number>;
  let best = { settings: first, cost: costOf(first) };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const before = best;
    for (const name of names) {
      for (const value of choices[name]) {
        if (value === best.settings[name]) continue;
        const settings = { ...best.settings, [name]: value };
        const cost = costOf(settings);
        if (cost < best.cost) best = { settings, cost };
      }
    }
    if (best === before) break;
  }
  return best;
}

/** Twice the negative log-likelihood of normal errors, up to a constant. */
export function costOfErrors(errors: Float64Array, from: number): number {
  let squares = 1e-18;
  for (let step = from; step < errors.length; step++) squares += errors[step] ** 2;
  return Math.max(0, errors.length - from) * Math.log(squares);
}
