// Simulated rigs, each with an input `u` and a noisy measured output `y` that answers one step later.
import type { Random } from '../../random.ts';
import { type DataGenerator, ROWS, U_TO_Y } from './generator.ts';

interface Plant {
  id: string;
  title: string;
  description: string;
  input: { low: number; high: number; longestHold: number };
  window: number;
  warmup: number;
  /** Puts the plant at rest. The function applies an input for one step and gives the next output. */
  start: () => (u: number) => number;
}

/** Random levels held for random times, which excite both slow and fast behaviour. */
function randomSteps(length: number, { low, high, longestHold }: Plant['input'], random: Random): Float64Array {
  const u = new Float64Array(length);
  for (let step = 0; step < length; ) {
    const end = step + 1 + random.below(longestHold);
    u.fill(random.uniform(low, high), step, end);
    step = end;
  }
  return u;
}

function generatorOf({ input, window, warmup, start, ...about }: Plant): DataGenerator<'length' | 'noise'> {
  return {
    ...about,
    settings: { length: ROWS, noise: { label: 'Noise', initial: 0.01, min: 0, max: 1, step: 0.01 } },
    task: () => ({ ...U_TO_Y, window, warmup }),
    sequence({ length, noise }, random) {
      const u = randomSteps(length, input, random);
      const advance = start();
      return { u, y: u.map((_, step) => (step === 0 ? 0 : advance(u[step - 1])) + noise * random.normal()) };
    },
  };
}

export const plant = generatorOf({
  id: 'plant',
  title: 'Nonlinear plant',
  description: 'A saturating actuator drives a lightly damped second-order system.',
  input: { low: -2, high: 2, longestHold: 20 },
  window: 64,
  warmup: 10,
  start() {
    let [y, previous] = [0, 0];
    return (u) => {
      [y, previous] = [1.4 * y - 0.65 * previous + 0.3 * Math.tanh(1.2 * u), y];
      return y;
    };
  },
});

export const tanks = generatorOf({
  id: 'tanks',
  title: 'Two tanks',
  description: 'A pump fills a tank that drains into another. Both can overflow, and only the lower is measured.',
  input: { low: 0, high: 1.4, longestHold: 60 },
  window: 128,
  warmup: 30,
  start() {
    let [upper, lower] = [0, 0];
    const level = (height: number): number => Math.min(1, Math.max(0, height));
    return (u) => {
      upper = level(upper + 0.08 * (u - Math.sqrt(upper)));
      lower = level(lower + 0.08 * (1.05 * Math.sqrt(upper) - Math.sqrt(lower)));
      return lower;
    };
  },
});

export const duffing = generatorOf({
  id: 'duffing',
  title: 'Stiffening spring',
  description: 'A mass on a spring that stiffens as it stretches (a Duffing oscillator), pushed by a force.',
  input: { low: -1.5, high: 1.5, longestHold: 8 },
  window: 64,
  warmup: 10,
  start() {
    const [substeps, dt] = [10, 0.04];
    let [position, speed] = [0, 0];
    return (force) => {
      for (let substep = 0; substep < substeps; substep++) {
        speed += dt * (force - 0.5 * speed - position - 0.5 * position ** 3);
        position += dt * speed;
      }
      return position;
    };
  },
});

export const backlash = generatorOf({
  id: 'backlash',
  title: 'Gear with backlash',
  description: 'The load follows the motor only once the slack is taken up, so it remembers the last direction.',
  input: { low: -1, high: 1, longestHold: 15 },
  window: 64,
  warmup: 15,
  start() {
    const slack = 0.2;
    let [motor, load] = [0, 0];
    return (u) => {
      motor += 0.3 * (u - motor);
      load = Math.min(motor + slack, Math.max(motor - slack, load));
      return load;
    };
  },
});
