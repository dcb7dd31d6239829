import { numberColumn } from '../../engine/data/table.ts';
import { Random } from '../../engine/random.ts';

export function tableOf(columns: Record<string, ArrayLike<number>>) {
  const list = Object.entries(columns).map(([name, values]) => numberColumn(name, Float64Array.from(values)));
  return { name: 'rig.csv', rowCount: list[0].values.length, columns: list };
}

/** A first-order lag behind a dead time and a static function, driven by random steps. */
export function lag(rows: number, { deadTime = 1, bend = (x: number) => x, noise = 0.01, seed = 1 } = {}) {
  const random = new Random(seed);
  const [u, y]: number[][] = [[], []];
  for (let step = 0, state = 0; step < rows; step++) {
    u.push(step === 0 || random.next() < 0.3 ? random.uniform(-1, 1) : u[step - 1]);
    state += 0.3 * (bend(u[step - deadTime] ?? 0) - state);
    y.push(5 + state + noise * random.normal());
  }
  return { u, y };
}
