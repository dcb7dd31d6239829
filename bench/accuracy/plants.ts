// Simulated plants of kinds that the measured suite lacks. Each gives a record to search and a fresh one to test on.
import { range } from '../../engine/collections.ts';
import { Random } from '../../engine/random.ts';

type Signal = (random: Random) => () => number;
/** Makes a plant at rest, as a function from one step's inputs to its outputs. */
type Dynamics = (random: Random) => (inputs: number[]) => number[];

export interface Plant {
  rows: number;
  warmup: number;
  inputs: Signal[];
  /** The deviation of the sensor's noise. */
  noise: number;
  /** The share of the training record's readings that are wild. */
  glitches?: number;
  start: Dynamics;
}

/** Jumps to a new level after `hold` steps on average. */
function steps(hold: number, low = -1, high = 1): Signal {
  return (random) => {
    let level = random.uniform(low, high);
    return () => {
      if (random.next() < 1 / hold) level = random.uniform(low, high);
      return level;
    };
  };
}

/** Noise of deviation 1 that is smoothed over `memory` steps. */
function smooth(memory: number): Signal {
  const kept = 1 - 1 / memory;
  return (random) => {
    let value = 0;
    return () => {
      value = kept * value + Math.sqrt(1 - kept ** 2) * random.normal();
      return value;
    };
  };
}

function lag(time: number, value = 0): (input: number) => number {
  let state = value;
  return (input) => {
    state += (input - state) / time;
    return state;
  };
}

function delay(length: number): (input: number) => number {
  const line = range(length).map(() => 0);
  return (input) => {
    line.push(input);
    return line.shift() ?? 0;
  };
}

/** A unit mass, moved by the force that `law` gives, in ten small steps for each sample. */
function mass(
  interval: number,
  law: (position: number, speed: number, input: number) => number,
): (input: number) => number {
  let [position, speed] = [0, 0];
  return (input) => {
    const sampled = position;
    for (const _ of range(10)) {
      speed += (interval / 10) * law(position, speed, input);
      position += (interval / 10) * speed;
    }
    return sampled;
  };
}

function single(make: (random: Random) => (input: number) => number): Dynamics {
  return (random) => {
    const plant = make(random);
    return ([input]) => [plant(input)];
  };
}

function chain(...parts: ((input: number) => number)[]): (input: number) => number {
  return (input) => parts.reduce((value, part) => part(value), input);
}

export const PLANTS: Record<string, Plant> = {
  'valve-and-dead-time': {
    rows: 1500,
    warmup: 50,
    inputs: [steps(25, 0, 1)],
    noise: 0.01,
    start: single(() => chain((opening) => opening ** 2, delay(37), lag(12), lag(4))),
  },
  'force-to-position': {
    rows: 3000,
    warmup: 30,
    inputs: [smooth(8)],
    noise: 0.005,
    start: single(() => mass(0.1, (_, speed, force) => force - 0.5 * speed - 0.3 * Math.tanh(10 * speed))),
  },
  'two-light-modes': {
    rows: 4000,
    warmup: 40,
    inputs: [smooth(1)],
    noise: 0.05,
    start: single(() => {
      const modes = [0.35, 1.1].map((rate) => mass(rate, (position, speed, force) => force - position - 0.01 * speed));
      return (force) => modes[0](force) - 0.5 * modes[1](force);
    }),
  },
  'slow-heating': {
    rows: 4000,
    warmup: 50,
    inputs: [steps(80, 0, 1)],
    noise: 0.005,
    start: single(() => {
      let [core, wall] = [0.5, 0.4];
      return (power) => {
        core += (power ** 2 - 2 * (core - wall) - 0.3 * core ** 4) / 25;
        wall += (core - wall - 0.25 * wall) / 200;
        return core;
      };
    }),
  },
  pendulum: {
    rows: 1000,
    warmup: 20,
    inputs: [steps(6, -0.65, 0.65)],
    noise: 0.01,
    start: single(() => mass(0.3, (angle, speed, torque) => torque - Math.sin(angle) - 0.5 * speed)),
  },
  hysteresis: {
    rows: 8000,
    warmup: 50,
    inputs: [smooth(10)],
    noise: 0.005,
    start: single(() => {
      let friction = 0;
      return mass(0.3, (position, speed, force) => {
        friction += 0.03 * (2 * speed - 2.5 * Math.abs(speed) * friction);
        return force - 0.5 * position - 0.3 * speed - friction;
      });
    }),
  },
  'mixing-tank': {
    rows: 2000,
    warmup: 30,
    inputs: [steps(20, 0.1, 1), steps(30, 0.1, 1), smooth(5)],
    noise: 0.005,
    start: () => {
      let [level, heat] = [1, 0.5];
      const pipe = delay(9);
      // The third input does nothing.
      return ([cold, valve]) => {
        const hot = pipe(valve);
        heat += (hot * (1 - heat) - cold * heat) / (12 * level);
        level += (hot + cold - Math.sqrt(level)) / 12;
        return [level, heat];
      };
    },
  },
  backlash: {
    rows: 600,
    warmup: 20,
    inputs: [smooth(6)],
    noise: 0.02,
    start: single(() => {
      let follower = 0;
      const gear = (drive: number): number => {
        follower = Math.min(drive + 0.4, Math.max(drive - 0.4, follower));
        return follower;
      };
      return chain(gear, lag(3));
    }),
  },
  'short-saturating': {
    rows: 150,
    warmup: 10,
    inputs: [steps(4)],
    noise: 0.03,
    start: single(() => chain(delay(2), lag(4), (value) => Math.tanh(3 * value))),
  },
  'short-disturbed': {
    rows: 300,
    warmup: 10,
    inputs: [steps(5)],
    noise: 0.02,
    start: single((random) => {
      const [drift, response] = [smooth(20)(random), chain(delay(1), lag(5), lag(2))];
      return (input) => response(input) + 0.08 * drift();
    }),
  },
  'nine-inputs': {
    rows: 1200,
    warmup: 30,
    inputs: range(9).map((index) => (index % 2 ? smooth(10) : steps(15))),
    noise: 0.02,
    start: () => {
      const [first, second, third] = [lag(6), chain(delay(12), lag(3)), lag(20)];
      // Only three of the inputs act.
      return (u) => [first(Math.tanh(2 * u[0])) + 0.3 * second(u[3]) + third(u[0] * u[6])];
    },
  },
  'glitching-sensor': {
    rows: 1500,
    warmup: 20,
    inputs: [steps(12)],
    noise: 0.01,
    glitches: 0.01,
    start: single(() => chain(lag(5), (value) => value + 0.6 * value ** 2, lag(3))),
  },
  'distillation-column': {
    rows: 2000,
    warmup: 40,
    inputs: [steps(30), steps(30)],
    noise: 0.02,
    start: () => {
      const paths = [
        chain(delay(3), lag(16)),
        chain(delay(14), lag(20)),
        chain(delay(25), lag(10)),
        chain(delay(8), lag(14)),
      ];
      return ([reflux, steam]) => [paths[0](reflux) - 1.5 * paths[1](steam), 0.5 * paths[2](reflux) - paths[3](steam)];
    },
  },
  'overflowing-basin': {
    rows: 900,
    warmup: 40,
    inputs: [steps(45, 0.15, 1)],
    noise: 0.01,
    start: single(() => {
      const levels = [0.4, 0.4];
      return (pump) => {
        const [upper, lower] = levels.map(Math.sqrt);
        levels[0] = Math.max(0, Math.min(0.8, levels[0] + (pump - upper) / 25));
        levels[1] = Math.max(0, Math.min(0.7, levels[1] + (upper - lower) / 25));
        return 3 * levels[1];
      };
    }),
  },
  reactor: {
    rows: 3000,
    warmup: 40,
    inputs: [steps(30, 0.3, 1), steps(40)],
    noise: 0.003,
    start: () => {
      let [feed, product, heat] = [0.5, 0.3, 0];
      const analyser = delay(20);
      return ([flow, jacket]) => {
        const reaction = 0.8 * feed * Math.exp(heat);
        feed += (flow * (1 - feed) - reaction) / 10;
        product += (reaction - flow * product - 0.5 * product ** 2) / 10;
        heat += (reaction + 0.7 * jacket - (1 + flow) * heat) / 15;
        return [heat, analyser(product)];
      };
    },
  },
};

/** Named columns. The plant has been running for a while before the first row. */
export function recordOf(
  { inputs, noise, glitches = 0, start }: Plant,
  rows: number,
  seed: number,
): Record<string, number[]> {
  const random = new Random(seed, 'plant');
  const misreading = (): number => (glitches > 0 && random.next() < glitches ? 200 : 1) * noise * random.normal();
  const [sources, plant] = [inputs.map((signal) => signal(random)), start(random)];
  const all = range(rows + 200).map(() => {
    const u = sources.map((next) => next());
    return { u, y: plant(u).map((value) => value + misreading()) };
  });
  const kept = all.slice(-rows);
  const columns = (['u', 'y'] as const).flatMap((side) =>
    kept[0][side].map((_, index): [string, number[]] => [`${side}${index + 1}`, kept.map((row) => row[side][index])]),
  );
  return Object.fromEntries(columns);
}
