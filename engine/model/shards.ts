// A large batch is computed in shards, each a few of its examples, so that several cores can share it. Rounding depends
// on the order of a sum, so the shards depend on the batch's shape alone, and never on how many cores there are.
import type { Executable, Feed } from '../backends/backend.ts';
import { copyRows } from '../backends/packing.ts';
import { range, sum } from '../collections.ts';
import type { Job } from '../program/job.ts';
import type { Program } from '../program/program.ts';
import { lossOf } from './loss.ts';
import type { Port } from './ports.ts';

/** All that is needed, besides the program and its weights, to compute some examples' part of a loss. */
export interface Shard extends Feed {
  job: Omit<Job, 'program'>;
  ports: Port[];
  targets: Float32Array[];
  units?: 'model' | 'data';
  /** How many values are scored in the whole batch, so that the shares only have to be added up. */
  scored?: number;
}

export interface Share {
  loss: number;
  gradient: Float32Array;
  /** What the job records besides the outputs. */
  recorded: Float32Array[];
}

const MOST_SHARDS = 16;
/** The kernels use each weight for this many examples at once. */
const LEAST_EXAMPLES = 4;
/** Every shard has a whole gradient to add up, which must be little beside the work on its rows. */
const LEAST_ROWS = 512;
/** About a third of a millisecond. Less than this is done sooner than it is sent to another thread. */
export const LEAST_COST = 8e6;
/** A batch is split on one core too, where cutting out a shard smaller than this would slow training noticeably. */
const LEAST_SHARD_COST = 2 * LEAST_COST;

const rowCosts = new WeakMap<Program, number>();

/** Roughly what one example's timestep costs, forward and backward, in multiply-adds. */
export function rowCost(program: Program): number {
  const { operations } = program;
  const cost =
    rowCosts.get(program) ??
    sum(
      operations.map(({ kind, width, args }) => {
        if (kind === 'product') return 3 * width * sum(args.map((arg) => operations[arg].width));
        return kind === 'elementwise' ? 8 * width : 0;
      }),
    );
  rowCosts.set(program, cost);
  return cost;
}

/** The examples in each shard. Their number is a power of two, which divides evenly among most machines' cores. */
export function shardSizes(program: Program, steps: number, examples: number): number[] {
  const rows = steps * examples;
  const most = Math.min(
    MOST_SHARDS,
    examples / LEAST_EXAMPLES,
    rows / LEAST_ROWS,
    (rows * rowCost(program)) / LEAST_SHARD_COST,
  );
  const count = most < 2 ? 1 : 2 ** Math.floor(Math.log2(most));
  return range(count).map((index) => Math.floor((examples + index) / count));
}

const seedBuffers = new WeakMap<Executable, Float32Array[]>();

/** The share's arrays belong to the executable, which overwrites them when it next runs. */
export function computeShare(executable: Executable, weights: Float32Array, shard: Shard): Share {
  const { ports, targets, units, scored } = shard;
  const seeds = seedBuffers.get(executable) ?? targets.map(({ length }) => new Float32Array(length));
  seedBuffers.set(executable, seeds);
  const recorded = executable.forward(weights, shard);
  const loss = lossOf(ports, recorded, targets, seeds, units, scored);
  return { loss, gradient: executable.backward(seeds).weights, recorded: recorded.slice(ports.length) };
}

/** Some neighbouring examples of a batch that holds `of`. */
export interface Cut {
  first: number;
  size: number;
  of: number;
}

/** A copy of those examples of a sequence, which has `steps` steps. */
export function cutOut(whole: Float32Array, steps: number, { first, size, of }: Cut): Float32Array {
  const width = whole.length / steps / of;
  const part = new Float32Array(steps * size * width);
  const from = { data: whole, start: first * width, stride: of * width };
  copyRows(from, { data: part, start: 0, stride: size * width }, steps, size * width);
  return part;
}

export function pasteIn(part: Float32Array, whole: Float32Array, steps: number, { first, size, of }: Cut): void {
  const width = whole.length / steps / of;
  const to = { data: whole, start: first * width, stride: of * width };
  copyRows({ data: part, start: 0, stride: size * width }, to, steps, size * width);
}
