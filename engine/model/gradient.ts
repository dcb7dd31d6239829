// The loss of a batch and its gradient, on whichever back end the network has.
import type { Feed } from '../backends/backend.ts';
import { checkMemory } from '../backends/memory.ts';
import { sum } from '../collections.ts';
import type { Job } from '../program/job.ts';
import type { Value } from '../program/program.ts';
import { Batch, type FeedOptions, type Window } from './batch.ts';
import { countScored } from './loss.ts';
import type { Network } from './network.ts';
import { type Cut, cutOut, pasteIn, rowCost, type Shard, type Share, shardSizes } from './shards.ts';
import { finishHere, type Order, type Work } from './work.ts';

export interface GradientOptions extends FeedOptions {
  steps: number;
  /** Parameters to leave at zero gradient. */
  frozen?: string[];
  units?: 'model' | 'data';
  states?: Feed['states'];
  /** Values to record besides the outputs. */
  record?: Value[];
}

/** Its arrays are reused by the next call of the same shape. */
export interface LossAndGradient extends Share {
  batch: Batch;
}

export function lossAndGradient(network: Network, windows: Window[], options: GradientOptions): LossAndGradient {
  return finishHere(gradientWork(network, windows, options));
}

export function* gradientWork(network: Network, windows: Window[], options: GradientOptions): Work<LossAndGradient> {
  const results: LossAndGradient[] = [];
  yield gradientOrder(network, network.weights, [windows], options, (result) => results.push(result));
  return results[0];
}

/** For batches of one size, at any weights. `take` gets each batch's result in turn, and must not keep its arrays. */
export function gradientOrder(
  network: Network,
  weights: Float32Array,
  batches: Window[][],
  options: GradientOptions,
  take: (result: LossAndGradient) => void,
): Order {
  const { program, ports, backend } = network;
  const { steps, frozen, units, states = [], record = [] } = options;
  const examples = batches[0].length;
  const outputs = program.outputs.map(({ value }) => value);
  const job = { steps, batch: examples, record: [...outputs, ...record], gradient: { outputs, frozen } };
  // A GPU spreads a batch over its own cores, and is quickest when given all of it.
  const sizes = backend.name === 'wasm' ? shardSizes(program, steps, examples) : [examples];
  const count = batches.length * sizes.length;
  const cost = batches.length * examples * steps * rowCost(program);
  const filled = (batch: Batch, index: number): Shard => {
    batch.fill(ports, batches[index], options);
    batch.states = states;
    return { job, ports: ports.outputs, units, streams: batch.streams, states, targets: batch.targets };
  };

  if (sizes.length === 1) {
    const { batch } = network.workspace(job);
    return {
      network,
      weights,
      count,
      cost,
      shard: (index) => filled(batch, index),
      receive: (_, { loss, gradient, recorded }) => take({ loss, gradient, recorded, batch }),
    };
  }
  const total = totalFor(network, job, record);
  const cuts = sizes.map((size, index): Cut => ({ first: sum(sizes.slice(0, index)), size, of: examples }));
  let whole: Shard;
  return {
    network,
    weights,
    count,
    cost,
    shard(index) {
      if (index % cuts.length === 0) {
        whole = filled(total.batch, index / cuts.length);
        whole.scored = countScored(whole.ports, whole.targets);
      }
      return shardOf(network, whole, cuts[index % cuts.length]);
    },
    receive(index, share) {
      addShare(total, share, cuts[index % cuts.length]);
      if ((index + 1) % cuts.length === 0) take(total);
    },
  };
}

function shardOf({ program }: Network, whole: Shard, cut: Cut): Shard {
  const part = (sequence: Float32Array): Float32Array => cutOut(sequence, whole.job.steps, cut);
  return {
    ...whole,
    job: { ...whole.job, batch: cut.size, partOf: cut.of },
    streams: whole.streams.map(part),
    targets: whole.targets.map(part),
    states: whole.states.map((state, index) => state && cutOut(state, program.states[index].depth, cut)),
  };
}

function addShare(total: LossAndGradient, { loss, gradient, recorded }: Share, cut: Cut): void {
  const summed = total.gradient;
  total.loss = cut.first === 0 ? loss : total.loss + loss;
  if (cut.first === 0) summed.set(gradient);
  else for (let at = 0; at < summed.length; at++) summed[at] += gradient[at];
  for (const [index, part] of recorded.entries()) pasteIn(part, total.recorded[index], total.batch.steps, cut);
}

const totals = new WeakMap<Network, { key: string; total: LossAndGradient }>();

/** The whole batch that shards are cut from, and the buffers in which their shares are put together. */
function totalFor(network: Network, job: Omit<Job, 'program'>, record: Value[]): LossAndGradient {
  const key = JSON.stringify(job);
  const kept = totals.get(network);
  if (kept?.key === key) return kept.total;
  const { program, weights } = network;
  const rows = job.steps * job.batch;
  const widths = record.map((value) => program.operations[value].width);
  checkMemory(4 * rows * sum([...widths, ...program.streams.map(({ width }) => width)]), job);
  const total = {
    loss: 0,
    gradient: new Float32Array(weights.length),
    recorded: widths.map((width) => new Float32Array(rows * width)),
    batch: new Batch(program, job.steps, job.batch),
  };
  totals.set(network, { key, total });
  return total;
}
