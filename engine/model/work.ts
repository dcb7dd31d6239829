// A training step is written once, as a generator that stops wherever it needs gradients and yields an order for them.
// Whoever drives it decides where they are computed: on this thread, below, or on several (engine/session/crew.ts).
import type { Network } from './network.ts';
import { computeShare, type Shard, type Share } from './shards.ts';

export interface Order {
  network: Network;
  weights: Float32Array;
  /** How many shards there are, and what they cost together, as `rowCost` counts it. */
  count: number;
  cost: number;
  /** Ask for them in turn. A shard's arrays may be reused for the next one. */
  shard(index: number): Shard;
  /** Give the shares in turn as well, since the order of a sum decides its rounding. */
  receive(index: number, share: Share): void;
}

export type Work<Result> = Generator<Order, Result, void>;

export function shareHere({ network, weights }: Order, shard: Shard): Share {
  return computeShare(network.workspace(shard.job).executable, weights, shard);
}

export function fulfilHere(order: Order): void {
  for (let index = 0; index < order.count; index++) order.receive(index, shareHere(order, order.shard(index)));
}

export function finishHere<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    fulfilHere(next.value);
  }
}
