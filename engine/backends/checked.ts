// A GPU can compute wrongly without any error, and only for some models. So each job that is compiled for it is first
// run on the CPU as well, and the two must agree on its values, from which the loss is computed, and on its gradient.

import type { Job } from '../program/job.ts';
import { Random } from '../random.ts';
import { type Backend, BackendRefusedError, type Executable, type Feed } from './backend.ts';

/** Everything that one forward and backward pass depends on. */
interface Case {
  weights: Float32Array;
  feed: Feed;
  seeds: Float32Array[];
}

/** Relative errors that pass. Rounding in saturated gates is allowed for in the model as it is, but not once calmed. */
const TOLERANCE = { asItIs: 2e-2, calmed: 1e-3 };
/** The relative size of a nudge: about a hundred roundings. */
const NUDGE = 1e-5;
/** An error must be this many times the effect of a nudge before the GPU is blamed for it. */
const MARGIN = 10;
/** Values below the first are lost in the rounding of a gate. Near the second, the order of a sum decides an overflow. */
const [SMALLEST, LARGEST] = [1e-3, 1e30];

/** The same back end, whose first `forward` of each job throws a BackendRefusedError if it disagrees with `cpu`. */
export function checked(gpu: Backend, cpu: Backend): Backend {
  return {
    ...gpu,
    compile(job) {
      const executable = gpu.compile(job);
      let isTrusted = false;
      return {
        forward(weights, feed) {
          if (!isTrusted) check(job, executable, cpu, weights, feed);
          isTrusted = true;
          return executable.forward(weights, feed);
        },
        backward: (seeds) => executable.backward(seeds),
        dispose: () => executable.dispose(),
      };
    },
  };
}

function check(job: Job, suspect: Executable, cpu: Backend, weights: Float32Array, feed: Feed): void {
  const random = new Random(0, 'check');
  const seeds = (job.gradient?.outputs ?? []).map((value) =>
    new Float32Array(job.steps * job.batch * job.program.operations[value].width).map(() => random.uniform(-1, 1)),
  );
  const asItIs = { weights, feed, seeds };
  const reference = cpu.compile(job);

  const errorsOn = (inputs: Case): { expected: Float32Array[]; errors: number[] } => {
    const expected = run(job, reference, inputs);
    return { expected, errors: distances(run(job, suspect, inputs), expected) };
  };
  const compare = (inputs: Case, tolerance: number): void => {
    const first = errorsOn(inputs);
    if (first.errors.every((error) => error <= tolerance)) return;
    // Chaos magnifies rounding, and so does a value that lands on a kink such as relu's. But chaos magnifies a nudge
    // just as much, and a nudge moves the value off the kink, whereas a fault stays.
    const second = errorsOn(changed(inputs, (value) => value * (1 + random.uniform(-NUDGE, NUDGE))));
    const effects = distances(second.expected, first.expected);
    for (const [part, effect] of effects.entries()) {
      const error = Math.min(first.errors[part], second.errors[part]);
      if (error > tolerance + MARGIN * effect) throw refusal(part < job.record.length ? 'values' : 'gradient', error);
    }
  };

  try {
    compare(asItIs, TOLERANCE.asItIs);
    compare(calmed(job, asItIs, random), TOLERANCE.calmed);
  } finally {
    reference.dispose();
  }
}

/** The same shaders with small weights and inputs, so that neither chaos nor weights of zero can hide a fault. */
function calmed({ program }: Job, inputs: Case, random: Random): Case {
  const tame = changed(inputs, (value) => Math.max(-2, Math.min(value, 2)));
  for (const { offset, size, shape } of program.parameters) {
    const limit = 0.5 / Math.sqrt(shape[1] ?? 1);
    for (let at = offset; at < offset + size; at++) tame.weights[at] = random.uniform(-limit, limit);
  }
  return tame;
}

function changed({ weights, feed, seeds }: Case, change: (value: number) => number): Case {
  const streams = feed.streams.map((stream) => stream.map(change));
  const states = feed.states.map((state) => state?.map(change));
  return { weights: weights.map(change), feed: { streams, states }, seeds };
}

/** Copies of the recorded values, followed by the gradients. */
function run(job: Job, executable: Executable, { weights, feed, seeds }: Case): Float32Array[] {
  const values = executable.forward(weights, feed).map((sequence) => sequence.slice());
  if (!job.gradient) return values;
  const gradients = executable.backward(seeds);
  return [...values, ...[gradients.weights, ...gradients.watched].map((gradient) => gradient.slice())];
}

/** How far each array is from the expected one, relative to its size. It is NaN, which blames nobody, after an overflow. */
function distances(actual: Float32Array[], expected: Float32Array[]): number[] {
  return expected.map((right, part) => {
    let [error, size] = [0, 0];
    for (let at = 0; at < right.length; at++) {
      error += (actual[part][at] - right[at]) ** 2;
      size += right[at] ** 2;
    }
    if (!(size < LARGEST ** 2)) return Number.NaN;
    return Number.isNaN(error)
      ? Number.POSITIVE_INFINITY
      : Math.sqrt(error / (size + right.length * SMALLEST ** 2 || 1));
  });
}

function refusal(what: string, error: number): BackendRefusedError {
  const amount = error < 10 ? `by ${Number((100 * error).toPrecision(2))}%` : 'entirely';
  return new BackendRefusedError(`The GPU was refused: on this model, it and the CPU differ ${amount} in the ${what}.`);
}
